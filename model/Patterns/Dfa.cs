using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <param name="Steps">The state after each class that leads anywhere, in the order of the classes.</param>
/// <param name="Endings">Two numbers for each expression that ends here: its own, and a bit for each kind of char that may follow.</param>
internal sealed record DfaState((int Class, int Target)[] Steps, int[] Endings);

/// <summary>The deterministic automaton whose states are the sets of nodes that another can be at.</summary>
internal sealed class Dfa
{
    private readonly List<NfaNode> _nodes;
    private readonly Alphabet _alphabet;
    private readonly int[]?[] _classesOfNodes;
    private readonly List<int>[] _targetsOfClasses;
    private readonly int[] _reached;
    private readonly Stack<(int Node, int After)> _open = new();

    // A set has each node that takes a char or ends a match, above a bit for each kind of next char with which it is reached.
    private readonly List<int[]> _sets = [];
    private readonly Dictionary<int[], int> _statesOfSets = new(NumbersComparer.Instance), _statesOfEntries = new(NumbersComparer.Instance);

    public Dfa(Nfa nfa, Alphabet alphabet, int start)
    {
        (_nodes, _alphabet) = (nfa.Nodes, alphabet);
        (_classesOfNodes, _reached) = (new int[]?[_nodes.Count], new int[_nodes.Count]);
        _targetsOfClasses = Array.ConvertAll(alphabet.Kinds, _ => new List<int>());
        Starts = [.. Enumerable.Range(0, CharPlaces.KindsBefore).Select(before => StateOf([start, before]))];
    }

    /// <summary>The first state, for each kind of char before the start.</summary>
    public int[] Starts { get; }

    public List<DfaState> States { get; } = [];

    /// <summary>About how many nodes have been visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>Finds all the states, or returns false if that takes more than so many of them or so much work.</summary>
    public bool TryComplete(int mostStates, long mostWork, CancellationToken cancellation)
    {
        while (States.Count < _sets.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_sets.Count > mostStates || Work > mostWork)
            {
                return false;
            }

            States.Add(Expand(_sets[States.Count]));
        }

        return true;
    }

    private DfaState Expand(int[] set)
    {
        var endings = new List<int>();
        foreach (int member in set)
        {
            (int number, int after) = (member >> CharPlaces.KindsAfter, member & CharPlaces.AnyAfter);
            NfaNode node = _nodes[number];
            if (node.Kind == NodeKind.End)
            {
                endings.AddRange([node.Argument, after]);
                continue;
            }

            foreach (int charClass in _classesOfNodes[number] ??= _alphabet.ClassesOf((CharSet)node.Payload!))
            {
                if ((after >> (int)_alphabet.Kinds[charClass] & 1) != 0)
                {
                    _targetsOfClasses[charClass].Add(node.Next);
                }
            }
        }

        var steps = new List<(int, int)>();
        for (int charClass = 0; charClass < _targetsOfClasses.Length; charClass++)
        {
            List<int> targets = _targetsOfClasses[charClass];
            if (targets.Count > 0)
            {
                CharKind kind = _alphabet.Kinds[charClass];
                targets.Add((int)(kind == CharKind.LastLineFeed ? CharKind.LineFeed : kind));
                steps.Add((charClass, StateOf([.. targets])));
                targets.Clear();
            }
        }

        Work += _targetsOfClasses.Length;
        return new DfaState([.. steps], [.. endings]);
    }

    // An entry is some nodes, and last the kind of the char before them.
    private int StateOf(int[] entry)
    {
        Work += entry.Length;
        if (_statesOfEntries.TryGetValue(entry, out int state))
        {
            return state;
        }

        int[] set = SetOf(entry);
        if (!_statesOfSets.TryGetValue(set, out state))
        {
            state = _statesOfSets[set] = _sets.Count;
            _sets.Add(set);
        }

        return _statesOfEntries[entry] = state;
    }

    private int[] SetOf(int[] entry)
    {
        int before = entry[entry.Length - 1];
        var visited = new List<int>();
        for (int index = 0; index < entry.Length - 1; index++)
        {
            _open.Push((entry[index], CharPlaces.AnyAfter));
        }

        while (_open.Count > 0)
        {
            (int number, int after) = _open.Pop();
            after &= ~_reached[number];
            if (after == 0)
            {
                continue;
            }

            visited.Add(number);
            _reached[number] |= after;
            NfaNode node = _nodes[number];
            if (node.Kind == NodeKind.Fork)
            {
                _open.Push((node.Argument, after));
                _open.Push((node.Next, after));
            }
            else if (node.Kind == NodeKind.Assertion)
            {
                _open.Push((node.Next, after & (node.Argument >> (before * CharPlaces.KindsAfter))));
            }
        }

        var set = new List<int>();
        foreach (int number in visited)
        {
            if (_reached[number] != 0 && _nodes[number].Kind is NodeKind.Char or NodeKind.End)
            {
                set.Add((number << CharPlaces.KindsAfter) | _reached[number]);
            }

            _reached[number] = 0;
        }

        Work += visited.Count;
        set.Sort();
        return [.. set];
    }
}
