using System.Text.Json;
using System.Text.Json.Serialization;

namespace CompiledTagger.Tool;

internal sealed class EvalCommand : ToolCommand
{
    private const int MostConfusions = 10;

    private static readonly JsonSerializerOptions s_json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly Argument<string> _model, _corpus;
    private readonly Option<bool> _json, _raw, _errors;
    private readonly CorpusArguments _reading;

    public EvalCommand(Terminal terminal)
        : base("eval", "Scores a model's compiled tagger on a corpus.", terminal)
    {
        _model = ModelOperand();
        _corpus = Operand<string>("CORPUS", "Sentences with their right tags.");
        _raw = Value<bool>(
            "--raw", "Tokenize and tag the '# text' lines of a corpus, and score words, sentences and tags by their offsets.");
        _errors = Value<bool>("--errors", "List the wrong sentences, the most confident first: those are often wrong labels.");
        _json = Value<bool>("--json", "Write JSON, with ratios from 0 to 1, in place of tables.");
        _reading = new CorpusArguments(this);
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        TaggerModel model = OpenModel(parsed.GetRequiredValue(_model));
        Corpus corpus = _reading.Read(parsed, parsed.GetRequiredValue(_corpus), "test", model);
        ITagger<int> tagger = model.Compile(Terminal.CacheFolder);
        if (parsed.GetValue(_raw))
        {
            var raw = RawEvaluation.Run(tagger, corpus);
            if (raw.Respelt is [var first, ..])
            {
                string cause =
                    $"warning: The '# text' line of {raw.Respelt.Count} sentence(s), the first of them here, "
                        + "is missing or is not the words.";
                Terminal.Error.WriteLine(first.Fault(cause + " Their words were taken for their text.").Message);
            }

            KeyValuePair<string, Matches>[] tags = Evaluation.IsForEntityLayers(tagger, corpus) ? [] : [new("Tags", raw.Tags)];
            KeyValuePair<string, Matches>[] spans = raw.Spans is { } matches ? [new("Spans", matches)] : [];
            KeyValuePair<string, Matches>[] arcs = raw is { UnlabeledAttachment: { } heads, LabeledAttachment: { } relations }
                ? [new(LayerScores.HeadsTitle, heads), new(LayerScores.RelationsTitle, relations)]
                : [];
            Write(
                parsed,
                raw,
                () => Scores("From raw text", [new("Words", raw.Words), new("Sentences", raw.Sentences), .. tags, .. arcs, .. spans]));
            return;
        }

        if (parsed.GetValue(_errors))
        {
            List<WrongSentence> errors = Evaluation.IsForEntityLayers(tagger, corpus)
                ? throw new InputException(
                    "--errors lists the mistakes of a model's main tagger. For entities, give it the entity model before that is joined.")
                : WrongSentence.Find(model, tagger, corpus);
            Write(
                parsed,
                new { Errors = errors },
                () => errors.ForEach(error =>
                    Terminal.Output.WriteLine($"{error.File}({error.Line}): {Percent(error.Confidence)}% {error.Marked()}")));
            Terminal.Error.WriteLine(
                $"{errors.Count} of {corpus.Count} sentences are wrong. A mistake is shown as [words: the corpus's tags → the model's].");
            return;
        }

        var result = Evaluation.Run(model, corpus, tagger);
        if (result.Tokens.Correct == 0)
        {
            Terminal.Error.WriteLine("No tag was right. Is the right --column chosen?");
        }

        (double Share, int Tokens)? open = OpenShare(model.Definition, corpus);
        var report = new
        {
            Accuracy = result.Tokens.Ratio,
            result.Tokens,
            result.KnownWords,
            result.UnknownWords,
            result.AmbiguousWords,
            result.Sentences,
            result.Perplexity,
            OpenShare = open?.Share,
            result.Layers,
            Spans = result.Spans is null ? null : new
            {
                Scheme = result.SchemeName,
                Lenient = result.Spans,
                Strict = result.StrictSpans,

                // The name that scripts written for release 0.1.0 know the lenient scores by.
                Conlleval = result.Spans,
            },
            Tags = result.ByTag,
            Confusions = result.Confusions
                .Take(MostConfusions)
                .Select(confusion => new { confusion.Gold, confusion.Predicted, confusion.Count }),
        };
        Write(parsed, report, () => WriteTables(result));
        if (open is (var share, var tokens) && !parsed.GetValue(_json))
        {
            Terminal.Output.WriteLine($"The gate leaves {Percent(share)}% of the first {tokens} tokens open.");
        }
    }

    // The compiled code does not tell, and summing the templates from their text is slow.
    private static (double Share, int Tokens)? OpenShare(ModelDefinition model, Corpus corpus)
    {
        const int MostTokens = 30_000;
        if (model.GateMargin is not { } margin)
        {
            return null;
        }

        var explainer = new Explainer(model);
        Corpus sample = corpus.For(model.Padding).Head(MostTokens);
        return (GateLead.OpenShare(sample.SelectMany(explainer.LeadsOf), margin), sample.TokenCount);
    }

    private void Write(ParseResult parsed, object report, Action writeTables)
    {
        if (parsed.GetValue(_json))
        {
            Terminal.Output.WriteLine(JsonSerializer.Serialize(report, s_json));
        }
        else
        {
            writeTables();
        }
    }

    private void WriteTables(Evaluation result)
    {
        (string Name, Accuracy Value)[] accuracies =
            [
                ("All tokens", result.Tokens),
                ("Known words", result.KnownWords),
                ("Unknown words", result.UnknownWords),
                ("Ambiguous words", result.AmbiguousWords),
                ("Whole sentences", result.Sentences),
                .. result.Layers?.OfWords ?? [],
        ];
        Terminal.Table(
            ["Accuracy", "%", "Right", "Of"],
            accuracies
                .Where(row => row.Value.Total > 0)
                .Select(row => new[] { row.Name, Percent(row.Value.Ratio), $"{row.Value.Correct}", $"{row.Value.Total}" }));
        Terminal.Output.Write(result.Perplexity is { } perplexity ? $"Perplexity per word: {perplexity:F2}\n\n" : "");
        if (result is { Spans: { } lenient, StrictSpans: { } strict })
        {
            bool conllevalReadsIt = result.SchemeName is not ("BIOES" or "BILOU");
            Scores(conllevalReadsIt ? "Spans, as conlleval counts" : "Spans, lenient", [.. lenient.ByType, new("all", lenient.Overall)]);
            Scores($"Spans, strict {result.SchemeName}", [.. strict.ByType, new("all", strict.Overall)]);
        }

        if (result.Layers?.OfSpans.FindAll(row => row.Value.Gold > 0) is [_, ..] ofLayers)
        {
            Scores("Spans", ofLayers);
        }

        Scores("Tag", result.ByTag);
        if (result.Confusions.Count > 0)
        {
            Terminal.Table(
                ["Right tag", "Taken for", "Times"],
                result.Confusions.Take(MostConfusions).Select(row => new[] { row.Gold, row.Predicted, $"{row.Count}" }),
                textColumns: 2);
        }
    }

    private void Scores(string heading, IEnumerable<KeyValuePair<string, Matches>> rows) => Terminal.Table(
        [heading, "Precision %", "Recall %", "F1 %", "In corpus"],
        rows.Select(row =>
            new[] { row.Key, Percent(row.Value.Precision), Percent(row.Value.Recall), Percent(row.Value.F1), $"{row.Value.Gold}" }));
}
