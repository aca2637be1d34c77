using System.Globalization;
using System.Text;

namespace CompiledTagger.Tool;

internal enum TrainingKind
{
    Crf,
    Hmm,
    Baseline,
    BaumWelch,
    Neural,
}

/// <summary>The options that say what to train, and the kinds of model that each applies to.</summary>
internal sealed class TrainArguments(ToolCommand command)
{
    private static readonly CrfOptions s_defaults = new();

    private readonly Option<TrainingKind?> _kind = command.Choice<TrainingKind>(
        "--kind", "What to train. By default a CRF; neural is one with a small network, and baum-welch fits an HMM to unlabelled text.");
    private readonly Option<string> _templates = command.Value<string>(
        "--templates", "CRF: pos, entities, fields, comparison, or a template file of this tool, CRF++ or Wapiti.");
    private readonly Option<string[]> _lists = command.Value<string[]>("--list", "CRF: a word list, as NAME=FILE, with a phrase a line.");
    private readonly Option<string> _knowledge = command.Value<string>(
        "--knowledge", "CRF: what is known of words apart from the corpus: english, or a .words file from 'learn'.");
    private readonly Option<string[]> _texts = command.Value<string[]>(
        "--text", "CRF: unlabelled text of the corpus's kind, to learn more of its words from. Repeat it for each file.");
    private readonly Option<double?> _recase = command.Value<double?>(
        "--recase", "CRF: also train on lower, upper and title case, as a share of the corpus. Try 0.3.");
    private readonly Option<string[]> _bias = command.Value<string[]>(
        "--bias", "CRF: find more or less of a tag or span type, as in ORG=0.5 or O=-1.");
    private readonly Option<string> _lexicon = command.Value<string>(
        "--lexicon", "CRF, Baum-Welch: a word and its possible tags a line; or a .tagger file to take them from.");
    private readonly Option<bool> _noTransitions = command.Value<bool>("--no-transitions", "CRF: train a sliding-window classifier.");
    private readonly Option<CrfAlgorithm?> _algorithm = command.Choice<CrfAlgorithm>(
        "--algorithm", "CRF: how to fit the weights. By default sgd.");
    private readonly Option<int?> _iterations = command.Value<int?>(
        "--iterations", "CRF, Baum-Welch: the most passes over the corpus.", "--epochs");
    private readonly Option<double?> _c1 = command.Value<double?>("--c1", $"CRF: the L1 penalty. By default {s_defaults.C1}.");
    private readonly Option<double?> _c2 = command.Value<double?>("--c2", $"CRF: the L2 penalty. By default {s_defaults.C2}.");
    private readonly Option<double?> _dropout = command.Value<double?>(
        "--dropout", "CRF: the chance that a feature is hidden each time that it is met.");
    private readonly Option<int?> _minCount = command.Value<int?>("--min-count", "CRF: leave out features seen less often.");
    private readonly Option<string> _maxSize = command.Value<string>(
        "--max-size", "CRF: prune the model to a file size, such as 2MB or 500KB.");
    private readonly Option<int?> _grid = command.Value<int?>(
        "--grid", "CRF: round weights to multiples of 1 over this power of two; 0 for no rounding. By default 16.");
    private readonly Option<double?> _gateLoss = command.Value<double?>(
        "--gate-loss", $"CRF or network: the points of accuracy or F1 that a gate may lose. By default {s_defaults.GateLoss}.");
    private readonly Option<bool> _noGate = command.Value<bool>("--no-gate", "CRF or network: run the whole model at every token.");
    private readonly Option<string> _initial = command.Value<string>("--init", "CRF, Baum-Welch: a model to go on from.");
    private readonly Option<NetworkForm?> _network = command.Choice<NetworkForm>(
        "--network", "Neural: the hidden layer. By default bi-gru; window is the fastest.");
    private readonly Option<int?> _width = command.Value<int?>(
        "--width", "Neural: the numbers that each feature has. By default 64, or 48 for a window.");
    private readonly Option<int?> _hidden = command.Value<int?>("--hidden", "Neural: the hidden units in each direction. By default 64.");
    private readonly Option<int?> _order = command.Value<int?>(
        "--order", "HMM: how many earlier tags count. 1 is a bigram model, 2 a trigram model.");
    private readonly Option<Smoothing?> _smoothing = command.Choice<Smoothing>(
        "--smoothing", "HMM: the smoothing of transitions. By default deleted-interpolation.");
    private readonly Option<double?> _k = command.Value<double?>("--k", "HMM: what add-k adds. By default 1.");
    private readonly Option<string[]> _rules = command.Value<string[]>(
        "--rules", "What must always be found: TYPE=FILE with a phrase or pattern a line, a file of [matches], or one of spaCy's.");
    private readonly Option<string> _judge = command.Value<string>(
        "--judge", "A corpus of spans, from which each judge that a pattern names learns which matches to keep.");
    private readonly Option<string[]> _joined = command.Value<string[]>(
        "--join", "A model to put together with this one: of entities, or a tagger such as english to add layers to.");
    private readonly Option<bool> _noParser = command.Value<bool>(
        "--no-parser", "Leave out the parser that --column all learns from trees, or that a joined model has.");
    private readonly Option<string[]> _once = command.Value<string[]>(
        "--once", "Tags or span types that a sentence has at most once, as in ZIP,STATE.");
    private readonly Option<TokenizerKind?> _tokenizer = command.Choice<TokenizerKind>(
        "--tokenizer", "How the model splits raw text. By default, whichever fits the corpus.");
    private readonly Option<string> _tokenizerOf = command.Value<string>(
        "--tokenizer-of", "Split raw text just as this model does, and learn nothing about that.");
    private readonly Option<LineBreaks?> _lineBreaks = command.LineBreaksOption("what suits the corpus");
    private readonly Option<bool> _redact = command.Value<bool>(
        "--redact", "Keep e-mail addresses, links, user names and long numbers out of the model.");
    private readonly Option<string> _credit = command.Value<string>("--credit", "Whom to credit for the data, for the model's header.");
    private readonly Option<string> _licence = command.Value<string>(
        "--licence", "The data's licence, for the model's header.", "--license");
    private readonly Option<int?> _seed = command.Value<int?>("--seed", "Decides the order of sentences and the dropout. By default 1.");
    private readonly Option<int?> _threads = command.Value<int?>("--threads", "The most threads. It does not change the model.");

    private Option[] MainOptions =>
    [
        _kind, _order, _smoothing, _templates, _lists, _lexicon, _initial, _bias, _recase, _noTransitions,
        _algorithm, _iterations, _c1, _c2, _dropout, _minCount, _grid,
    ];

    /// <summary>The files that the options name, but for models: the new model may take the place of one that it grew from.</summary>
    public IEnumerable<string?> InputFiles(ParseResult parsed)
    {
        string? templates = parsed.GetValue(_templates), lexicon = parsed.GetValue(_lexicon);
        return
        [
            templates is null || FeatureTemplates.Preset(templates) is not null ? null : templates,
            lexicon is null || WordList.IsModel(lexicon) ? null : lexicon,
            parsed.GetValue(_knowledge),
            .. parsed.GetValue(_texts) ?? [],
            parsed.GetValue(_judge),
            .. (parsed.GetValue(_lists) ?? []).Concat(parsed.GetValue(_rules) ?? []).Select(list => ToolCommand.NamedFile(list).Value),
        ];
    }

    public TrainingOptions Read(ParseResult parsed, bool hasCorpus)
    {
        TrainingKind kind = parsed.GetValue(_kind)
            ?? (parsed.GetValue(_order) > 1 || parsed.GetValue(_smoothing) is not null ? TrainingKind.Hmm : TrainingKind.Crf);
        Allow(kind is TrainingKind.Crf, _algorithm, _c1, _c2, _grid);
        Allow(kind is TrainingKind.Crf or TrainingKind.Neural, _gateLoss, _noGate);
        if (parsed.GetValue(_noGate) && parsed.GetValue(_gateLoss) is not null)
        {
            throw new InputException("Choose only one of --gate-loss and --no-gate.");
        }

        Allow(
            kind is TrainingKind.Crf or TrainingKind.Neural,
            _templates,
            _lists,
            _knowledge,
            _texts,
            _recase,
            _bias,
            _noTransitions,
            _dropout,
            _minCount,
            _maxSize);
        Allow(kind is TrainingKind.Crf or TrainingKind.Neural or TrainingKind.BaumWelch, _lexicon, _iterations);
        Allow(kind is TrainingKind.Crf or TrainingKind.BaumWelch, _initial);
        Allow(kind is TrainingKind.Neural, _network, _width, _hidden);
        Allow(kind is TrainingKind.Hmm or TrainingKind.BaumWelch || parsed.GetValue(_order) == 1, _order);
        Allow(kind is TrainingKind.Hmm, _smoothing, _k);

        TaggerModel[]? joined = parsed.GetValue(_joined)?.Select(path => ToolCommand.OpenModel(path)).ToArray();
        if (joined?.Any(LayerTrainer.IsTagger) == true)
        {
            RefuseMainOptions(parsed, hasCorpus);
        }

        Encoding? encoding = command.EncodingOf(parsed);
        TaggerModel? initial = parsed.GetValue(_initial) is { } model ? TaggerModel.Load(model) : null;
        IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>>? lexicon = parsed.GetValue(_lexicon) is { } path
            ? WordList.ReadLexicon(path, encoding)
            : null;
        TrainingOptions options = kind switch
        {
            TrainingKind.Hmm =>
                new HmmOptions
                {
                    Order = parsed.GetValue(_order) ?? 1,
                    Smoothing = parsed.GetValue(_smoothing) ?? default,
                    K = parsed.GetValue(_k) ?? 1,
                },
            TrainingKind.BaumWelch =>
                new BaumWelchOptions
                {
                    Initial = initial,
                    Lexicon = lexicon,
                    Order = parsed.GetValue(_order) ?? 1,
                    Iterations = parsed.GetValue(_iterations) ?? new BaumWelchOptions().Iterations,
                },
            TrainingKind.Baseline => new BaselineOptions(),
            TrainingKind.Neural => ReadCrf(parsed, encoding) with { Network = ReadNetwork(parsed), Lexicon = lexicon },
            _ => ReadCrf(parsed, encoding) with { Initial = initial, Lexicon = lexicon },
        };
        return options with
        {
            Tokenizer = parsed.GetValue(_tokenizer),
            TokenizerOf = parsed.GetValue(_tokenizerOf) is { } other ? ToolCommand.OpenModel(other) : null,
            Rules = parsed.GetValue(_rules) is { Length: > 0 } files ? Array.ConvertAll(files, file => RulesIn(file, encoding)) : null,
            JudgeCorpus = parsed.GetValue(_judge) is { } judged ? Corpus.Read(judged, new CorpusOptions { Encoding = encoding }) : null,
            Joined = joined,
            HasParser = !parsed.GetValue(_noParser),
            OfLayers = options is CrfOptions ? null : ReadCrf(parsed, encoding),
            Once = parsed.GetValue(_once)?.SelectMany(types => types.Split(',', StringSplitOptions.TrimEntries)).ToArray(),
            LineBreaks = parsed.GetValue(_lineBreaks),
            Redact = parsed.GetValue(_redact),
            Credit = parsed.GetValue(_credit),
            Licence = parsed.GetValue(_licence),
        };

        void Allow(bool applies, params Option[] some)
        {
            if (!applies && ToolCommand.FirstGiven(parsed, some) is { } stray)
            {
                throw new InputException($"{stray.Name} does not apply to --kind {OptionNames.Of(kind)}.");
            }
        }
    }

    /// <summary>The options with what the unlabelled text teaches, if there is any. That is long work, so it follows the checks.</summary>
    public TrainingOptions WithText(ParseResult parsed, TrainingOptions options, CancellationToken cancellation)
    {
        if (options is not CrfOptions crf || parsed.GetValue(_texts) is not { Length: > 0 } texts)
        {
            return options;
        }

        if (crf.Initial is not null)
        {
            throw new InputException($"{_texts.Name} does not apply, since a model that goes on from another keeps its knowledge.");
        }

        crf.Check();
        var reading = new KnowledgeOptions { Tokenizer = crf.Tokenizer, Encoding = command.EncodingOf(parsed), Threads = crf.Threads };
        Knowledge own = Knowledge.Learn(texts, reading, cancellation);
        return crf with { Knowledge = crf.Knowledge?.With(own) ?? own };
    }

    /// <summary>Refuses all but the options for choosing the gate of a model that is not trained any further.</summary>
    public void RefuseAllButGate(ParseResult parsed, params Option[] others)
    {
        Option[] unheeded = [.. MainOptions.Except([_initial]), _knowledge, _texts, _seed, _maxSize, _joined, _tokenizer, _tokenizerOf];
        unheeded = [.. unheeded, _lineBreaks, _redact, _credit, _licence, _judge, _noParser];
        if (ToolCommand.FirstGiven(parsed, [.. unheeded, .. others]) is { } stray)
        {
            throw new InputException($"{stray.Name} does not apply, since with no corpus only the gate is chosen.");
        }
    }

    private static RuleFile RulesIn(string pair, Encoding? encoding) =>
        pair.Split('=', 2) is [var type, var path] && !File.Exists(pair)
            ? RuleFile.Load(path, type, encoding)
            : RuleFile.Load(pair, null, encoding);

    private static long SizeOf(string text)
    {
        string number = text.TrimEnd('k', 'K', 'm', 'M', 'b', 'B');
        int unit = text[number.Length..].ToUpperInvariant() switch
        {
            "" or "B" => 1,
            "K" or "KB" => 1000,
            "M" or "MB" => 1_000_000,
            _ => 0,
        };
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double size) && size * unit is >= 1 and < 1e15
            ? (long)(size * unit)
            : throw new InputException($"{Fields.Show(text)} is not a size. Write one such as 2MB or 500KB.");
    }

    private void RefuseMainOptions(ParseResult parsed, bool hasCorpus)
    {
        Option[] ofLayers = hasCorpus ? [] : [_knowledge, _seed];
        if (ToolCommand.FirstGiven(parsed, [.. MainOptions, _texts, _gateLoss, _noGate, .. ofLayers]) is { } stray)
        {
            throw new InputException($"{stray.Name} does not apply, since the main tagger is joined and not trained.");
        }
    }

    private NetworkOptions ReadNetwork(ParseResult parsed) =>
        new() { Form = parsed.GetValue(_network) ?? default, Width = parsed.GetValue(_width), Hidden = parsed.GetValue(_hidden) };

    private CrfOptions ReadCrf(ParseResult parsed, Encoding? encoding) => new()
    {
        Templates = parsed.GetValue(_templates) is { } name ? FeatureTemplates.Preset(name) ?? FeatureTemplates.Load(name, encoding) : null,
        Lists = (parsed.GetValue(_lists) ?? [])
            .Select(ToolCommand.NamedFile)
            .ToDictionary(list => list.Key, list => WordList.Read(list.Value, encoding)),
        Knowledge = parsed.GetValue(_knowledge) is { } table ? ToolCommand.LoadKnowledge(table, encoding) : null,
        Recase = parsed.GetValue(_recase) ?? s_defaults.Recase,
        Bias = parsed.GetValue(_bias)?.Select(pair => ToolCommand.NamedNumber(pair, "--bias takes TAG=NUMBER"))
            .DistinctBy(bias => bias.Key)
            .ToDictionary(),
        Transitions = !parsed.GetValue(_noTransitions),
        Algorithm = parsed.GetValue(_algorithm) ?? s_defaults.Algorithm,
        Iterations = parsed.GetValue(_iterations),
        C1 = parsed.GetValue(_c1) ?? s_defaults.C1,
        C2 = parsed.GetValue(_c2) ?? s_defaults.C2,
        Dropout = parsed.GetValue(_dropout),
        MinCount = parsed.GetValue(_minCount) ?? s_defaults.MinCount,
        MaxSize = parsed.GetValue(_maxSize) is { } size ? SizeOf(size) : null,
        Grid = parsed.GetValue(_grid),
        GateLoss = parsed.GetValue(_noGate) ? null : parsed.GetValue(_gateLoss) ?? s_defaults.GateLoss,
        Seed = parsed.GetValue(_seed) ?? s_defaults.Seed,
        Threads = parsed.GetValue(_threads) ?? s_defaults.Threads,
    };
}
