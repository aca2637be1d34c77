using System.Numerics.Tensors;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Expectation maximisation for an HMM of any order.</summary>
/// <remarks>
/// Words of the starting model that the text lacks keep their probabilities, and the text's words share what is left of
/// each tag. That is still a maximisation step, so the likelihood never falls, and no vocabulary is lost.
/// </remarks>
internal sealed class BaumWelch
{
    private readonly ModelDefinition _model;
    private readonly Corpus _corpus;
    private readonly int _tagCount;
    private readonly int[][] _sentences;
    private readonly List<string> _words;

    // Words by tags, and for each tag the probability that the text's words share.
    private readonly double[][] _emissions;
    private readonly double[] _shares;
    private readonly bool _hasEnd;

    private BaumWelch(ModelDefinition model, Corpus corpus)
    {
        (_model, _corpus, _tagCount) = (model, corpus, model.Tags.Count);
        var lookup = new EmissionLookup(model);
        _words = [.. corpus.SelectMany(sentence => sentence.WordArray).Distinct().Select(lookup.Spelling).Distinct()];
        Dictionary<string, int> numbers = _words.Select((word, number) => (word, number)).ToDictionary();
        _sentences = [.. corpus.Select(sentence => Array.ConvertAll(sentence.WordArray, word => numbers[lookup.Spelling(word)]))];
        _emissions = [.. _words.Select(word => Array.ConvertAll(lookup.Of(word).Scores, Math.Exp))];
        _hasEnd = model.Transitions.Any(row => row.Scores.Any(score => score.Tag == model.Boundary));

        model.Emissions.RemoveAll(row => numbers.ContainsKey(row.Key));
        ToProbabilities(model.Transitions);
        ToProbabilities(model.Emissions);
        ToProbabilities(model.Suffixes);
        ToProbabilities(model.OtherCase);
        model.Scale = ScoreScale.Probability;

        // A start whose probabilities add up to more than 1 would have a likelihood that no true model can match.
        model.Transitions.ForEach(row => Divide(row.Scores, _ => Math.Max(1, row.Scores.Sum(score => score.Score))));
        double[] absent = new double[_tagCount], totals = new double[_tagCount];
        model.Emissions.ForEach(row => Array.ForEach(row.Scores, score => absent[score.Tag] += score.Score));
        Array.ForEach([absent, .. _emissions], row => TensorPrimitives.Add(totals, row, totals));
        TensorPrimitives.Max(totals, 1, totals);
        Array.ForEach([absent, .. _emissions], row => TensorPrimitives.Divide(row, totals, row));
        model.Emissions.ForEach(row => Divide(row.Scores, tag => totals[tag]));
        _shares = Array.ConvertAll(absent, share => 1 - share);
    }

    public static ModelDefinition Train(Corpus corpus, BaumWelchOptions options, CancellationToken cancellation)
    {
        options.Check();
        ModelDefinition model = options.Initial?.Copy() ?? FromLexicon(corpus, options);
        ModelSetUp.AddNotes(model, corpus, options, $"--kind baum-welch --iterations {options.Iterations}");
        var trainer = new BaumWelch(model, corpus);
        double previous = double.NegativeInfinity;
        for (int iteration = 1; iteration <= options.Iterations; iteration++)
        {
            double likelihood = trainer.Step(cancellation);
            options.Progress?.Report(new TrainingProgress(iteration, options.Iterations, -likelihood));
            if (likelihood - previous <= options.Tolerance * Math.Abs(likelihood))
            {
                break;
            }

            previous = likelihood;
        }

        model.Emissions.InsertRange(
            0,
            trainer._words
                .Zip(
                    trainer._emissions,
                    (word, row) => new Row<string>(word, [.. HmmTrainer.RowOf(row).OrderByDescending(score => score.Score)]))
                .Where(row => !(options.Redact && PersonalWords.Is(row.Key))));
        return model;
    }

    // Every step is equally likely, and each word's frequency is shared evenly among its possible tags.
    private static ModelDefinition FromLexicon(Corpus corpus, BaumWelchOptions options)
    {
        var model = new ModelDefinition
        {
            Kind = ModelKind.Hmm,
            Order = options.Order,
            Tokenizer = TokenizerLearner.Learn(corpus, options),
        };
        model.Tags.AddRange(options.Lexicon!.SelectMany(entry => entry.Value).Distinct().Order(StringComparer.Ordinal));
        if (model.Tags.Count is 0 or > Limits.Tags)
        {
            throw new InputException(
                $"The lexicon must give its words from 1 to {Limits.Tags} different tags: each line is a word and then its possible tags.");
        }

        new HmmOptions { Order = options.Order }.Check(model.Tags.Count);
        model.Transitions.Add(
            new(
                [.. Enumerable.Repeat(ModelDefinition.AnyTag, options.Order)],
                HmmTrainer.RowOf(Enumerable.Repeat(1.0 / (model.Boundary + 1), model.Boundary + 1))));
        ILookup<string, string> anchors = options.Lexicon!
            .SelectMany(entry => entry.Value, (entry, tag) => (entry.Key, tag))
            .ToLookup(pair => Words.Normalize(pair.Key), pair => pair.tag);
        IEnumerable<string> words = corpus.SelectMany(sentence => sentence.WordArray).Select(Words.Normalize).ToList();
        double total = corpus.TokenCount + anchors.Count;
        foreach (IGrouping<string, string> word in words.Concat(anchors.Select(anchor => anchor.Key).Except(words)).GroupBy(word => word))
        {
            string[] tags = anchors.Contains(word.Key) ? [.. anchors[word.Key].Distinct()] : [.. model.Tags];
            model.Emissions.Add(
                new(word.Key, Array.ConvertAll(tags, tag => new TagScore(model.Tags.IndexOf(tag), word.Count() / total / tags.Length))));
        }

        return model;
    }

    private static void Divide(TagScore[] row, Func<int, double> divisor)
    {
        double[] divisors = Array.ConvertAll(row, score => divisor(score.Tag));
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = row[index] with { Score = row[index].Score / divisors[index] };
        }
    }

    private void ToProbabilities<TKey>(List<Row<TKey>> rows)
    {
        for (int index = 0; index < rows.Count && _model.Scale != ScoreScale.Probability; index++)
        {
            rows[index] = rows[index] with
            {
                Scores = Array.ConvertAll(rows[index].Scores, score => score with { Score = Math.Exp(_model.Ln(score.Score)) }),
            };
        }
    }

    // Re-estimates the model, and returns the log likelihood of the text before that.
    private double Step(CancellationToken cancellation)
    {
        var matrix = new TransitionMatrix(_model);
        var table = new TransitionTable(
            _tagCount, _model.Order, [.. matrix.Rows.SelectMany(row => row)], [.. matrix.Rows.Select(row => row[^1])], matrix.RowOfContext);
        double[][] logEmissions = Array.ConvertAll(_emissions, row => Array.ConvertAll(row, probability => Math.Log(probability)));
        double[][] uses = Array.ConvertAll(_emissions, row => new double[row.Length]);
        var steps = new SortedDictionary<int, double[]>();
        double likelihood = 0;
        for (int index = 0; index < _sentences.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            likelihood += Expect(_sentences[index], table, logEmissions, steps, uses);
            if (double.IsNegativeInfinity(likelihood))
            {
                throw _corpus[index].Fault(
                    "The starting model gives this sentence probability 0, so it cannot learn from it. Start from a smoothed model.");
            }
        }

        // A tag or a context that the text never reaches keeps what it had.
        for (int tag = 0; tag < _tagCount; tag++)
        {
            double total = uses.Sum(row => row[tag]);
            for (int word = 0; word < uses.Length && total > 0; word++)
            {
                _emissions[word][tag] = _shares[tag] * uses[word][tag] / total;
            }
        }

        Row<int[]>[] learned = [.. steps
            .Where(step => step.Value.Sum() > 0)
            .Select(step => new Row<int[]>(Digits(step.Key), Normalized(step.Value)))];
        HashSet<string> replaced = [.. learned.Select(row => string.Join(' ', row.Key))];
        _model.Transitions.RemoveAll(row => replaced.Contains(string.Join(' ', row.Key)));
        _model.Transitions.InsertRange(0, learned);
        return likelihood;
    }

    private static TagScore[] Normalized(double[] counts)
    {
        double total = counts.Sum();
        return HmmTrainer.RowOf(counts.Select(count => count / total), digits: 15);
    }

    private int[] Digits(int context) =>
        [.. Enumerable.Range(1, _model.Order)
            .Select(place => context / (int)Math.Pow(_tagCount + 1, _model.Order - place) % (_tagCount + 1))];

    private double Expect(
        int[] words, TransitionTable table, double[][] logEmissions, SortedDictionary<int, double[]> steps, double[][] uses)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        var scores = new SentenceScores(table, words.Length, scratch.Take<double>((long)words.Length * _tagCount), default);
        for (int position = 0; position < words.Length; position++)
        {
            logEmissions[words[position]].CopyTo(scores.At(position));
        }

        var lattice = new Lattice(scores, allTags: false, ref scratch);
        var sums = new ForwardBackward(lattice, ref scratch);
        for (int position = 0; position <= words.Length; position++)
        {
            for (int previous = lattice.First(position); previous < lattice.First(position + 1); previous++)
            {
                double[] counts = steps.TryGetValue(lattice.ContextOf(previous), out double[]? row)
                    ? row
                    : steps[lattice.ContextOf(previous)] = new double[_tagCount + 1];
                if (position == words.Length)
                {
                    counts[_tagCount] += _hasEnd ? sums.Of(previous) : 0;
                    continue;
                }

                (int state, int step) = lattice.Successors(position, previous);
                foreach (int tag in lattice.Candidates(position))
                {
                    double expected = sums.Of(position, previous, state);
                    counts[tag] += expected;
                    uses[words[position]][tag] += expected;
                    state += step;
                }
            }
        }

        scratch.Dispose();
        return sums.LogTotal;
    }
}
