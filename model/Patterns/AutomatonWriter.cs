using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>An expression to look for, and the number that its matches have.</summary>
/// <param name="Expression">The expression.</param>
/// <param name="Number">The number.</param>
/// <param name="Floats">Whether a match can start after the place that the search starts at.</param>
internal readonly record struct Sought(Expression Expression, int Number, bool Floats = false);

/// <summary>
/// Writes searches into a table of patterns. Each is deterministic where that is small enough, and walks nodes elsewhere.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="alphabet">The classes of all that will be sought.</param>
/// <param name="work">The most <see cref="Dfa.Work"/> to spend in all. It only affects speed, never the matches.</param>
/// <param name="cancellation">Stops it.</param>
internal sealed class AutomatonWriter(TableBuilder table, Alphabet alphabet, long work, CancellationToken cancellation)
{
    private const int SpareStates = 2000, StatesForNode = 3, WorkForState = 1000;

    // Prose has few of these, so expressions that need one make a group of their own, which most sentences skip.
    private const string RareChars = "@=/\\#$";

    private readonly Nfa _walked = new();
    private long _workLeft = work;

    public int StateCount { get; private set; }

    /// <summary>How many expressions have no deterministic automaton.</summary>
    public int WalkedCount { get; private set; }

    /// <summary>Adds a search for all of some expressions at once, and returns its place.</summary>
    /// <param name="all">The expressions.</param>
    /// <param name="reading">Which way they are read.</param>
    /// <param name="sifts">Whether the search is tried at every word of a text, and so is worth a sieve.</param>
    public int AddSearch(IEnumerable<Sought> all, Nfa.Reading reading = Nfa.Reading.Forward, bool sifts = false) => table.List(all
        .GroupBy(sought => (sought.Floats, Needed: RareChars.FirstOrDefault(sought.Expression.Needs)))
        .SelectMany(alike => AddGroups([.. alike], alike.Key.Needed, reading, sifts)));

    /// <summary>Adds the walk that finds the parts of an expression's match, and returns its first node.</summary>
    public int AddParts(Expression expression) => _walked.Add(expression, number: 0, Nfa.Reading.ForParts);

    public void Finish()
    {
        alphabet.AddTo(table);
        var sets = new Dictionary<CharSet, int>();
        int ArgumentOf(NfaNode node) => node.Payload switch
        {
            CharSet set => sets.TryGetValue(set, out int place) ? place : sets[set] = table.List(BitsOf(set)),
            Mark mark => mark.AddTo(table),
            _ => node.Argument,
        };
        IEnumerable<int> nodes = _walked.Nodes.SelectMany(node =>
            (int[])[(ArgumentOf(node) << NodeLayout.KindBits) | (int)node.Kind, node.Next]);
        table.Set(TableField.Nodes, table.List(nodes));
    }

    private static int StartIn(Nfa nfa, Sought[] group, Nfa.Reading reading)
    {
        int start = nfa.AnyOf(group.Select(sought => nfa.Add(sought.Expression, sought.Number, reading)));
        return group[0].Floats ? nfa.AnywhereBefore(start) : start;
    }

    // Expressions whose states multiply are parted.
    private int[] AddGroups(Sought[] group, char needed, Nfa.Reading reading, bool sifts)
    {
        bool mayTry = _workLeft > 0 && alphabet.Kinds.Length <= DfaStep.ClassMask;
        if (mayTry && TryDfa(group, reading, sifts) is { } fields)
        {
            return [table.Record([needed, .. fields])];
        }

        if (mayTry && group.Length > 1)
        {
            Sought[][] halves = [[.. group.Take(group.Length / 2)], [.. group.Skip(group.Length / 2)]];
            return [.. halves.SelectMany(half => AddGroups(half, needed, reading, sifts))];
        }

        WalkedCount += group.Length;
        return [table.Record(needed, 0, 0, 0, StartIn(_walked, group, reading))];
    }

    private int[]? TryDfa(Sought[] group, Nfa.Reading reading, bool sifts)
    {
        var nfa = new Nfa();
        int start = StartIn(nfa, group, reading), mostStates = SpareStates + (StatesForNode * nfa.Nodes.Count);
        var dfa = new Dfa(nfa, alphabet, start);
        bool isComplete = dfa.TryComplete(mostStates, Math.Min(_workLeft / 2, (long)WorkForState * mostStates), cancellation);
        _workLeft -= dfa.Work + nfa.Nodes.Count;
        int[]? fields = isComplete ? DfaPacking.AddTo(table, dfa, alphabet.Kinds.Length) : null;
        StateCount += fields is null ? 0 : dfa.States.Count;
        return fields is null ? null : [table.List(sifts ? DfaSieve.Of(dfa, alphabet) : []), .. fields];
    }

    private int[] BitsOf(CharSet set)
    {
        int[] bits = new int[(alphabet.Kinds.Length + 31) / 32];
        Array.ForEach(alphabet.ClassesOf(set), charClass => bits[charClass / 32] |= 1 << charClass);
        return bits;
    }
}
