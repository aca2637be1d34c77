using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

/// <summary>Parses as docs/model-format.md says, with lists and strings, and shares no code with the compiled parser.</summary>
internal sealed class ReferenceParser(ModelDefinition main, AnalysedWords sentence)
{
    private readonly ModelDefinition _layer = main.LayerOf(LayerKind.Parser);
    private readonly ReadingValues _values = new(main);
    private readonly List<int> _stack = [], _buffer = [.. Enumerable.Range(0, sentence.Words.Length)];
    private readonly Dictionary<int, (int Head, string Tag)> _arcs = [];
    private readonly Dictionary<int, int> _distances = [];

    public int Settled { get; private set; }

    public int Open { get; private set; }

    public int Lowered { get; private set; }

    public Tree Parse()
    {
        while (_buffer.Count > 0 || _stack.Count > 1)
        {
            (Move move, int? tag) = _stack.Count == 0 ? (Move.Shift, null) : Choose();
            if (move == Move.Shift)
            {
                _stack.Insert(0, _buffer[0]);
                _buffer.RemoveAt(0);
                continue;
            }

            _arcs[_stack[0]] = (move == Move.Left ? _buffer[0] : _stack[1], _layer.Tags[tag.Value]);
            _stack.RemoveAt(0);
        }

        _arcs[_stack[0]] = (-1, _layer.Tags[0]);
        int[] words = [.. _arcs.Keys.Order()], heads = Array.ConvertAll(words, word => _arcs[word].Head);
        string[][] tags = Array.ConvertAll(words, word => _arcs[word].Tag.Split('^'));
        foreach (int word in words.Where(word => tags[word].Length > 1))
        {
            int[] found = [.. words
                .Where(other => Math.Abs(other - word) is > 0 and <= 32 && heads[other] == heads[word] && tags[other][0] == tags[word][1])
                .OrderBy(other => Math.Abs(other - word))];
            heads[word] = found.FirstOrDefault(heads[word]);
            Lowered += Math.Sign(found.Length);
        }

        return new Tree(heads, Array.ConvertAll(tags, parts => parts[0]));
    }

    private static (MoveUnit Unit, double Lead) Best(IEnumerable<MoveUnit> units, int[] hidden)
    {
        (MoveUnit Unit, int Score)[] ranked = [.. units
            .OrderBy(unit => (unit.Move, unit.Tag))
            .Select(unit => (unit, (64 * unit.Numbers[0]) + hidden.Zip(unit.Numbers.Skip(1), (value, weight) => value * weight).Sum()))
            .Select(each => (each.unit, Score: Math.Clamp((int)Math.Floor((each.Item2 / 256.0) + 0.5), -511, 511)))
            .OrderByDescending(each => each.Score)];
        return (ranked[0].Unit, ranked.Length == 1 ? double.PositiveInfinity : (ranked[0].Score - ranked[1].Score) / 16.0);
    }

    private (Move, int?) Choose()
    {
        _distances[_stack[0]] = _buffer.Count == 0 ? 0 : _buffer[0] - _stack[0];
        if (_layer.GateMargin is { } margin
            && Rank(_layer.Parser.GateUnits, weights => weights.IsInGate) is { Tag: not 0 } first
            && first.Lead > margin)
        {
            Settled++;
            return (first.Move, first.Tag);
        }

        Open++;
        (Move move, int? tag, _) = Rank(_layer.Parser.Units, _ => true);
        return (move, tag);
    }

    private (Move Move, int? Tag, double Lead) Rank(List<MoveUnit> units, Func<TemplateWeights, bool> counts)
    {
        TagScore[] numbers = [.. _layer.Templates.Where(counts).SelectMany(weights =>
        {
            var feature = new Feature(Array.ConvertAll(weights.Template.Atoms, ValueOf));
            return weights.Rows.Find(row => row.Key.Equals(feature)).Scores ?? [];
        })];
        int[] hidden = [.. Enumerable.Range(0, _layer.Network.Width)
            .Select(unit => (int)Math.Clamp(numbers.Where(number => number.Tag == unit).Sum(number => number.Score), 0, 127))];
        (MoveUnit move, double lead) = Best(
            units.Where(unit => unit.Tag is null && (unit.Move == Move.Right ? _stack.Count > 1 : _buffer.Count > 0)), hidden);
        if (move.Move == Move.Shift)
        {
            return (Move.Shift, null, lead);
        }

        (MoveUnit relation, double ownLead) = Best(units.Where(unit => unit.Tag is not null && unit.Move == move.Move), hidden);
        return (move.Move, relation.Tag, Math.Min(lead, ownLead));
    }

    private string ValueOf(Atom atom) => WordAt(atom.Place.Text.Split('.')) is not { } word ? null : atom.Reading.Name switch
    {
        "upos" => sentence.Tags[word],
        "lemma" => sentence.Lemmas[word],
        "analysis" => sentence.Analyses[word],
        "relation" => _arcs.GetValueOrDefault(word).Tag,
        "distance" => $"{Math.Min(12, _distances.GetValueOrDefault(word))}",
        "lefts" => $"{Math.Min(4, Dependents(word, onLeft: true).Count())}",
        "rights" => $"{Math.Min(4, Dependents(word, onLeft: false).Count())}",
        _ => _values.Of(atom.Reading, _values.Cell(sentence.Words[word])),
    };

    // The outermost first.
    private IEnumerable<int?> Dependents(int word, bool onLeft) => _arcs
        .Where(arc => arc.Value.Head == word && arc.Key < word == onLeft)
        .OrderByDescending(arc => Math.Abs(arc.Key - word))
        .Select(arc => (int?)arc.Key);

    private int? WordAt(string[] path) => path[1..].Aggregate(
        (path[0][0] == 's' ? _stack : _buffer).Cast<int?>().ElementAtOrDefault(path[0][1] - '0'),
        (from, link) => from is not { } word ? null : link switch
        {
            "next" => word + 1 < sentence.Words.Length ? word + 1 : null,
            "previous" => word > 0 ? word - 1 : null,
            _ => Dependents(word, onLeft: link[0] == 'l').ElementAtOrDefault(link[^1] == '2' ? 1 : 0),
        });
}
