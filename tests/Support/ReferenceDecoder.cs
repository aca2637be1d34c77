namespace CompiledTagger.Tests;

/// <summary>How good a path is: fewer impossible steps first, then a higher score.</summary>
internal readonly record struct Merit(int Impossible, double Score)
{
    public double LogProbability => Impossible > 0 ? double.NegativeInfinity : Score;

    public Merit Plus(double score) =>
        double.IsNegativeInfinity(score) ? this with { Impossible = Impossible + 1 } : this with { Score = Score + score };

    public int Beats(Merit other) =>
        Impossible != other.Impossible ? other.Impossible - Impossible
            : Math.Abs(Score - other.Score) < 1e-9 ? 0 : Math.Sign(Score - other.Score);
}

/// <summary>The meaning of a model file, written as plainly as possible, with none of the generator's tables.</summary>
internal sealed class ReferenceDecoder
{
    private readonly ModelDefinition _model;
    private readonly int _tags, _length;
    private readonly double[][] _emissions;
    private readonly int[][] _inputs;
    private readonly Dictionary<(int Position, int Previous, int Tag), double> _pairs = [];
    private readonly Dictionary<string, Dictionary<int, double>> _transitions;
    private readonly bool _hasEnd, _hasSpans;

    public ReferenceDecoder(ModelDefinition model, LabeledSentence sentence)
        : this(model, sentence, model.Templates.Where(weights => model.Network is null || !weights.IsInGate))
    {
        int[] settled = Settled(model, sentence);
        if (model is { Network: { } network, GateMargin: not null })
        {
            double[][] ofOpen = NetworkScores.Of(network, _inputs, isOpen: Array.ConvertAll(settled, tag => tag < 0));
            _emissions = [.. settled.Select((tag, token) => tag < 0 ? ofOpen[token] : _emissions[token])];
        }

        for (double rise = 0.25; settled.Any(tag => tag >= 0); rise *= 1.25)
        {
            int[] path = Viterbi().Path;
            int[] lacked = [.. Enumerable.Range(0, _length).Where(token => settled[token] >= 0 && settled[token] != path[token])];
            Array.ForEach(lacked, token => _emissions[token][settled[token]] += rise);
            if (lacked.Length == 0)
            {
                break;
            }
        }
    }

    /// <summary>As if the model had only these templates, and no gate.</summary>
    public ReferenceDecoder(ModelDefinition model, LabeledSentence sentence, IEnumerable<TemplateWeights> templates)
    {
        (_model, _tags, _length) = (model, model.Tags.Count, sentence.Length);
        _transitions = model.Transitions.ToDictionary(
            row => string.Join(' ', row.Key.Where(tag => tag >= 0)),
            row => row.Scores.ToDictionary(score => score.Tag, score => model.Ln(score.Score)));
        _hasEnd = _transitions.Values.Any(row => row.ContainsKey(_tags));
        _hasSpans = model.StrictSpans && model.Tags.All(tag => tag is "O" or ['B' or 'I' or 'E' or 'S', '-', ..]);
        var lookup = new EmissionLookup(model);
        _emissions = [.. sentence.Words.Select(word => model.Kind == ModelKind.Hmm ? lookup.Of(word).Scores : new double[_tags])];
        var values = new ReadingValues(model);
        bool isNeural = model.Network is not null && !templates.Any(weights => weights.IsInGate);
        _emissions = !isNeural ? _emissions : Array.ConvertAll(_emissions, _ => new double[model.Network.Width]);
        foreach ((Template template, List<Row<Feature>> rows) in templates)
        {
            string[][] readings = [.. template.Atoms.Select(atom =>
                values.Along(atom.Reading, [.. sentence.Column(atom.Reading.Column).Select(values.Cell)]))];
            ILookup<Feature, Row<Feature>> byValues = rows.ToLookup(row => row.Key with { PreviousTag = 0 });
            for (int position = 0; position < _length; position++)
            {
                string[] feature = [.. template.Atoms.Select((atom, index) => atom.IndexAt(position, _length) is var at && at < 0
                        ? values.Outside(atom.Reading, at)
                    : at >= _length ? values.Outside(atom.Reading, at - _length + 1) : readings[index][at])];
                foreach ((Feature key, TagScore weight) in byValues[new Feature(feature)].SelectMany(
                    row => row.Scores, (row, weight) => (row.Key, weight)))
                {
                    if (template.OnTagPairs)
                    {
                        _pairs[(position, key.PreviousTag, weight.Tag)] = _pairs.GetValueOrDefault((position, key.PreviousTag, weight.Tag))
                            + weight.Score;
                    }
                    else
                    {
                        _emissions[position][weight.Tag] += weight.Score;
                    }
                }
            }
        }

        if (isNeural)
        {
            _inputs = Array.ConvertAll(_emissions, sums => Array.ConvertAll(sums, sum => (int)sum));
            _emissions = NetworkScores.Of(model.Network, _inputs);
        }

        for (int position = 0; position < _length && sentence.Items is not null; position++)
        {
            foreach ((string name, double value) in sentence.Items[position])
            {
                Array.ForEach(
                    model.Attributes.Find(row => row.Key == name).Scores ?? [],
                    weight => _emissions[position][weight.Tag] += value * weight.Score);
            }
        }
    }

    /// <summary>For each token, the tag that the gate settles, or -1.</summary>
    public static int[] Settled(ModelDefinition model, LabeledSentence sentence)
    {
        if (model.GateMargin is not { } margin)
        {
            return [];
        }

        var gate = new ReferenceDecoder(model, sentence, model.Templates.Where(weights => weights.IsInGate));
        int[] leaders = Array.ConvertAll(gate._emissions, scores =>
        {
            int[] near = [.. Enumerable.Range(0, scores.Length).Where(tag => scores[tag] >= scores.Max() - margin - 1e-9)];
            return near is [var alone] && (!gate._hasSpans || model.Tags[alone] == "O") ? alone : -1;
        });
        bool HasDoubtBeside(int token) => leaders.Where((_, other) => Math.Abs(other - token) == 1).Contains(-1);
        return [.. leaders.Select((tag, token) => gate._hasSpans && HasDoubtBeside(token) ? -1 : tag)];
    }

    public double[] EmissionsAt(int position) => _emissions[position];

    public Merit MeritOf(int[] path) => path.Select((tag, position) => (tag, position))
        .Aggregate(default(Merit), (merit, step) => Extend(merit, path[..step.position], step.tag)).Plus(Step(path, _tags));

    /// <summary>Every path, best first. A tie goes to the path whose last differing tag comes first.</summary>
    public List<(int[] Path, Merit Merit)> AllPaths() => Ranked(Enumerable.Range(0, _length)
        .Aggregate(
            (IEnumerable<int[]>)[[]],
            (paths, _) => paths.SelectMany(path => Enumerable.Range(0, _tags).Select(tag => (int[])[.. path, tag])))
        .Select(path => (path, MeritOf(path))));

    /// <summary>Viterbi, keeping whole paths; with a width or a threshold, beam search.</summary>
    public (int[] Path, Merit Merit) Viterbi(int width = int.MaxValue, double threshold = double.PositiveInfinity)
    {
        List<(int[] Path, Merit Merit)> column = [([], default)];
        for (int position = 0; position < _length; position++)
        {
            Merit cutoff = column[0].Merit with { Score = column[0].Merit.Score - threshold };
            var best = new Dictionary<long, (int[] Path, Merit Merit)>();
            foreach ((int[] path, Merit merit) in column
                .Take(width)
                .Where(entry => double.IsPositiveInfinity(threshold) || entry.Merit.Beats(cutoff) >= 0))
            {
                long context = path.TakeLast(_model.Order - 1).Aggregate(0L, (number, tag) => (number * _tags) + tag);
                for (int tag = 0; tag < _tags; tag++)
                {
                    Merit extended = Extend(merit, path, tag);
                    if (!best.TryGetValue((context * _tags) + tag, out var held)
                        || (extended.Beats(held.Merit) >= 0 && Compare(([.. path, tag], extended), held) < 0))
                    {
                        best[(context * _tags) + tag] = ([.. path, tag], extended);
                    }
                }
            }

            column = Ranked(best.Values);
        }

        return Ranked(column.Select(entry => (entry.Path, entry.Merit.Plus(Step(entry.Path, _tags)))))[0];
    }

    /// <summary>The merit that a beam search from the right reaches. It keeps the best path to each choice of the first few tags.</summary>
    public Merit Backward(int width)
    {
        List<(int[] Path, Merit Merit)> column = [([], default)];
        for (int first = _length - 1; first >= 0; first--)
        {
            IEnumerable<(int[] Path, Merit Merit)> kept = column.Take(_length - first > _model.Order ? width : int.MaxValue);
            column = Ranked(kept
                .SelectMany(entry => Enumerable.Range(0, _tags), (entry, tag) => (int[])[tag, .. entry.Path])
                .Select(path => (Path: path, Merit: MeritOfEnd(path)))
                .GroupBy(entry => string.Join(' ', entry.Path.Take(_model.Order)), (_, same) => Ranked(same)[0]));
        }

        return Ranked(column.Take(width).Select(entry => (entry.Path, MeritOf(entry.Path))))[0].Merit;
    }

    // What is known of the last tags of a path: their emissions, and the steps whose whole context is among them.
    private Merit MeritOfEnd(int[] end)
    {
        int first = _length - end.Length;
        int[] path = [.. new int[first], .. end];
        Merit merit = end.Select((tag, index) => _emissions[first + index][tag]).Aggregate(default(Merit), (sum, score) => sum.Plus(score));
        return Enumerable.Range(first + _model.Order, Math.Max(0, end.Length + 1 - _model.Order))
            .Aggregate(merit, (sum, position) => sum.Plus(Step(path[..position], position == _length ? _tags : path[position])));
    }

    private static List<(int[] Path, Merit Merit)> Ranked(IEnumerable<(int[], Merit)> paths) =>
        [.. paths.Order(Comparer<(int[], Merit)>.Create(Compare))];

    private static int Compare((int[] Path, Merit Merit) a, (int[] Path, Merit Merit) b) =>
        b.Merit.Beats(a.Merit) is not 0 and var order
            ? order
            : a.Path.Zip(b.Path, (x, y) => x - y).LastOrDefault(difference => difference != 0);

    private Merit Extend(Merit merit, int[] before, int tag) => merit.Plus(Step(before, tag)).Plus(_emissions[before.Length][tag]);

    private double Step(int[] before, int tag)
    {
        int previous = before.Length == 0 ? _tags : before[^1];
        if (_hasSpans && !IsLegal(_model.Tags.ElementAtOrDefault(previous) ?? "O", _model.Tags.ElementAtOrDefault(tag) ?? "O"))
        {
            return double.NegativeInfinity;
        }

        int[] context =
        [
            .. Enumerable.Repeat(_tags, Math.Max(0, _model.Order - before.Length)),
            .. before[Math.Max(0, before.Length - _model.Order)..],
        ];
        Dictionary<int, double> row = null;
        for (int dropped = 0; dropped <= context.Length && row is null; dropped++)
        {
            row = _transitions.GetValueOrDefault(string.Join(' ', context[dropped..]));
        }

        double unlisted = _model.Kind == ModelKind.Crf || (tag == _tags && !_hasEnd) ? 0 : double.NegativeInfinity;
        return (row?.GetValueOrDefault(tag, unlisted) ?? unlisted) + _pairs.GetValueOrDefault((before.Length, previous, tag));
    }

    private bool IsLegal(string previous, string tag)
    {
        bool continues = previous[0] is 'B' or 'I' && tag[0] is 'I' or 'E' && previous[1..] == tag[1..];
        bool needsOpening = tag[0] is 'I' or 'E' && _model.Tags.Contains("B" + tag[1..]);
        bool needsClosing = previous[0] is 'B' or 'I'
            && _model.Tags.Contains("E" + previous[1..])
            && _model.Tags.Contains("B" + previous[1..]);
        return continues || !(needsOpening || needsClosing);
    }
}
