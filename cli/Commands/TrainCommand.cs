using System.Text;

namespace CompiledTagger.Tool;

internal sealed class TrainCommand : ToolCommand
{
    private readonly Argument<string[]> _corpora;
    private readonly Option<string> _output, _dev;
    private readonly Option<int?> _folds;
    private readonly Option<string[]> _weights;
    private readonly Option<bool> _force;
    private readonly CorpusArguments _reading;
    private readonly TrainArguments _training;

    public TrainCommand(Terminal terminal)
        : base("train", "Trains a model on one or more corpora.", terminal)
    {
        _corpora = Operand<string[]>(
            "CORPUS",
            "A file or folder of labelled text: a labelling tool's export, a data set, CoNLL-U or columns.",
            ArgumentArity.ZeroOrMore);
        _output = OutputOption();
        _dev = Value<string>("--dev", "Held-out sentences to score. A CRF stops early on them, and chooses its gate.");
        _folds = Value<int?>("--folds", "Report k-fold cross-validation. A model is then written only if -o names one.");
        _weights = Value<string[]>(
            "--weight", "CRF: how much a corpus counts, as CORPUS=NUMBER. By default 1. Try 0.1 for model-labelled text.");
        _force = Value<bool>("--force", "Train even where the corpus seems to have been misread.");
        _reading = new CorpusArguments(this);
        _training = new TrainArguments(this);
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] paths = parsed.GetValue(_corpora) ?? [];
        string? devPath = parsed.GetValue(_dev);
        bool writes = parsed.GetValue(_folds) is null || parsed.GetValue(_output) is not null;
        string? output = writes ? CheckOutput(parsed.GetValue(_output), [.. paths, devPath, .. _training.InputFiles(parsed)]) : null;
        TrainingOptions options = _training.Read(parsed, hasCorpus: paths.Length > 0);
        if (paths.Length == 0
            && options is CrfOptions { Initial: { } earlier, Rules: null } kept
            && (devPath is not null || kept.ChoosesOnlyGate))
        {
            _training.RefuseAllButGate(parsed, _folds, _weights);
            kept = kept with { Dev = devPath is null ? null : _reading.Read(parsed, devPath, "dev", earlier) };
            TaggerModel gated = Trainer.Train(new Corpus([]), kept, cancellation);
            DescribeGate(gated);
            Save(gated, output!);
            return;
        }

        if (paths.Length == 0)
        {
            if (output is null || options is { Rules: null, Joined: null or [] })
            {
                throw new InputException("Name a corpus to train on, or --rules or --join and a model to write.");
            }

            if (devPath is not null)
            {
                throw new InputException("--dev does not apply, since there is no corpus to train on.");
            }

            Save(Trainer.Train(new Corpus([]), options, cancellation), output);
            return;
        }

        TaggerModel? initial = (options as CrfOptions)?.Initial;
        Corpus[] corpora = [.. ReadCorpora(parsed, paths, options).Select(read => read.For(options.Padding))];
        Corpus corpus = new(corpora.SelectMany(sentences => sentences));
        Corpus? dev = devPath is null ? null : _reading.Read(parsed, devPath, "dev", initial);
        options = options is CrfOptions crf ? crf with { Dev = dev } : options with { OfLayers = options.OfLayers! with { Dev = dev } };
        CorpusView.Show(corpus, Terminal.Error);
        Array.ForEach(parsed.GetValue(_force) ? [] : corpora, CorpusView.Check);
        options = _training.WithText(parsed, options, cancellation);
        DescribeKnowledge(corpus, options);
        if (options is CrfOptions tried && RecipeChoice.Suits(corpus, tried))
        {
            Terminal.Error.WriteLine("Choosing by cross-validation how to use it.");
        }

        if (parsed.GetValue(_folds) is { } folds)
        {
            Report(CrossValidate(corpus, folds, options, cancellation));
        }

        if (output is not null)
        {
            TaggerModel model = WithProgress(options, shown => Trainer.Train(corpus, shown, cancellation));
            if (dev is not null && options is not CrfOptions)
            {
                Terminal.Error.WriteLine(
                    $"Dev accuracy: {Percent(Evaluation.Run(model, dev, model.Compile(Terminal.CacheFolder)).Tokens.Ratio)}%");
            }

            // A joined model brings the notes of its own training.
            foreach (string measured in options is CrfOptions ? NotesOf(model, ChosenRecipe.Note) : [])
            {
                Terminal.Error.WriteLine($"Cross-validation gave {measured}.");
            }

            DescribeGate(model);
            TokenizerReport.Write(model, corpus, Terminal.Error);
            cancellation.ThrowIfCancellationRequested();
            Save(model, output);
        }
    }

    private static IEnumerable<string> NotesOf(TaggerModel model, string name) =>
        model.Definition.Notes.Where(note => note.Name == name).Select(note => note.Value);

    private void DescribeGate(TaggerModel model)
    {
        foreach (string measured in NotesOf(model, GateLearner.Note))
        {
            Terminal.Error.WriteLine($"The gate {measured}.");
        }
    }

    // Files of one weight are read together, since they may be parts of one export.
    private IEnumerable<Corpus> ReadCorpora(ParseResult parsed, string[] paths, TrainingOptions training)
    {
        CorpusOptions options = _reading.OptionsOf(parsed, "train", (training as CrfOptions)?.Initial) with
        {
            Unlabeled = training is BaumWelchOptions,
            RefusesStrayTags = !parsed.GetValue(_force),
        };
        return
            from files in paths.Zip(WeightsOf(paths, parsed.GetValue(_weights) ?? [])).GroupBy(file => file.Second, file => file.First)
            from read in _reading.Read(parsed, files, options)
            orderby Array.IndexOf(paths, read.Path)
            select read.Corpus.WithWeight(files.Key);
    }

    private void Save(TaggerModel model, string output)
    {
        model.Warnings.ToList().ForEach(Terminal.Error.WriteLine);
        model.Save(output);
        Terminal.Error.WriteLine($"Wrote {output} ({Encoding.UTF8.GetByteCount(model.ToString()):N0} bytes).");
    }

    // A corpus can be named by its path, or by its file's name alone.
    private static double[] WeightsOf(string[] paths, string[] pairs)
    {
        double[] weights = Array.ConvertAll(paths, _ => 1.0);
        foreach (string pair in pairs)
        {
            (string name, double weight) = NamedNumber(pair, "--weight takes CORPUS=NUMBER");
            int[] named = [.. Enumerable.Range(0, paths.Length)
                .Where(index => Path.GetFileName(paths[index]) == name || RealPath.AreSame(paths[index], name))];
            if (named.Length == 0)
            {
                throw new InputException(
                    $"--weight names {Fields.Show(name)}, which is not one of the corpora.{Suggestion.For(name, paths)}");
            }

            Array.ForEach(named, index => weights[index] = weight);
        }

        return weights;
    }

    private void DescribeKnowledge(Corpus corpus, TrainingOptions options)
    {
        if (options is CrfOptions { Knowledge: { } table })
        {
            Terminal.Error.WriteLine(
                $"The table {table.Name} knows {Percent(KnowledgeSetUp.Coverage(corpus, table))}% of the corpus's words.");
        }
        else if (options is CrfOptions { Initial: null, Joined: null or [] }
            && Prose.IsEnglish(corpus.SelectMany(sentence => sentence.WordArray)))
        {
            Terminal.Error.WriteLine(
                "The corpus looks English. Try --knowledge english, so that the model knows words that the corpus lacks.");
        }
    }

    // The losses of models that are thrown away tell nobody anything, so a log gets a line for each fold.
    private List<Evaluation> CrossValidate(Corpus corpus, int folds, TrainingOptions options, CancellationToken cancellation) =>
        Terminal.WithProgress(Terminal.IsInteractive, show =>
        {
            var results = new List<Evaluation>();
            foreach (Evaluation result in Trainer.Folds(corpus, folds, options, cancellation))
            {
                results.Add(result);
                show($"fold {results.Count}/{folds}", (double)results.Count / folds);
            }

            return results;
        });

    private void Report(List<Evaluation> folds)
    {
        int columns = folds.All(fold => fold.Spans is not null) ? 3 : 2;
        string[] headings = ["Fold", "Accuracy %", "Span F1 %"];
        Terminal.Table(headings[..columns], [.. folds.Select((fold, index) => Row($"{index + 1}", [fold])), Row("mean", folds)]);

        string[] Row(string name, IReadOnlyList<Evaluation> some) =>
            new[]
            {
                name,
                Percent(some.Average(fold => fold.Tokens.Ratio)),
                Percent(some.Average(fold => fold.Spans?.Overall.F1 ?? 0)),
            }[..columns];
    }

    // A person gets a bar. A log gets a line for each pass, and so does Baum-Welch, whose likelihoods are a result.
    private T WithProgress<T>(TrainingOptions options, Func<TrainingOptions, T> train)
    {
        string Describe(TrainingProgress pass) =>
            $"pass {pass.Iteration}/{pass.Iterations}  "
            + $"{(options is BaumWelchOptions ? $"log likelihood {-pass.Loss:F4}" : $"loss {pass.Loss:F1}")}"
            + (pass.DevScore is { } score ? $"  dev {Percent(score)}%" : "");

        return Terminal.WithProgress(hasBar: Terminal.IsInteractive && options is not BaumWelchOptions, show => train(options with
        {
            Progress = new Reporter<TrainingProgress>(pass => show(Describe(pass), (double)pass.Iteration / pass.Iterations)),
        }));
    }
}
