namespace CompiledTagger.CompilerServices;

/// <summary>Follows every way through an automaton's nodes at once, in the order in which they are preferred: Pike's machine.</summary>
/// <remarks>It finds the parts of a match, and the matches of an expression that has too many states for a table of steps.</remarks>
internal sealed class NodeWalk
{
    private const int NoMark = -1;

    [ThreadStatic]
    private static NodeWalk? s_ofThread;

    // A way is a node and the last mark that it passed. A passed mark is two pairs: its record and its place, and the one before it.
    private readonly NumberStack _open = new(), _passed = new(), _marks = new();
    private NumberStack _ways = new(), _nextWays = new();

    // The step at which each node was last reached.
    private int[] _visits = [];
    private int _step;

    public static NodeWalk OfThread => s_ofThread ??= new();

    /// <summary>Pushes the end and the number of each match from a place on, that ends by a limit.</summary>
    public void Find(PatternTable table, in CharClasses text, int node, int start, int limit, NumberStack found)
    {
        Start(table, node);
        for (int index = start; index <= limit && _ways.Count > 0; index++)
        {
            Step(table, text, index, CharPlaces.Between(text.KindBefore(index), text.KindAt(index)), found);
        }
    }

    /// <summary>The record and the place of each mark in a match, from last to first. They are valid until the next call.</summary>
    public NumberStack MarksOf(PatternTable table, int node, ReadOnlySpan<char> match)
    {
        var text = new CharClasses(table, match);
        Start(table, node);
        int last = NoMark;
        for (int index = 0; index <= match.Length; index++)
        {
            // What lay around the match is not known here, but it let the match be found.
            bool isEdge = index == 0 || index == match.Length;
            last = Step(table, text, index, isEdge ? ~0 : CharPlaces.Between(text.KindBefore(index), text.KindAt(index)), found: null);
        }

        for (_marks.Count = 0; last != NoMark; last = _passed[last + 1].High)
        {
            _marks.Push(_passed[last].High, _passed[last].Low);
        }

        return _marks;
    }

    private void Start(PatternTable table, int node)
    {
        Arrays.Room(ref _visits, table.List(TableField.Nodes).Length / 2);
        _ways.Count = _passed.Count = 0;
        _ways.Push(node, NoMark);
    }

    // Takes each way over the char at an index. Returns the last mark of the best way that ends before it.
    private int Step(PatternTable table, in CharClasses text, int index, int places, NumberStack? found)
    {
        ReadOnlySpan<int> nodes = table.List(TableField.Nodes);
        int charClass = index < text.Text.Length ? text[index] : 0, best = NoMark;
        StartStep();
        while (_open.Count > 0)
        {
            (int node, int mark) = _open.Pop();
            if (_visits[node] == _step)
            {
                continue;
            }

            _visits[node] = _step;
            (int argument, int next) = (nodes[2 * node] >>> NodeLayout.KindBits, nodes[(2 * node) + 1]);
            switch ((NodeKind)(nodes[2 * node] & NodeLayout.KindMask))
            {
                case NodeKind.Char when (table.List(argument)[charClass / 32] >> charClass & 1) != 0:
                    _nextWays.Push(next, mark);
                    break;
                case NodeKind.Fork:
                    _open.Push(next, mark);
                    _open.Push(argument, mark);
                    break;
                case NodeKind.Assertion when (argument & places) != 0:
                    _open.Push(next, mark);
                    break;
                case NodeKind.Mark:
                    _open.Push(next, _passed.Count);
                    _passed.Push(argument, index);
                    _passed.Push(mark, 0);
                    break;
                case NodeKind.End:
                    found?.Push(index, argument);
                    best = mark;
                    break;
            }
        }

        (_ways, _nextWays) = (_nextWays, _ways);
        return best;
    }

    private void StartStep()
    {
        if (++_step == int.MaxValue)
        {
            Array.Clear(_visits);
            _step = 1;
        }

        _nextWays.Count = 0;
        while (_ways.Count > 0)
        {
            (int node, int mark) = _ways.Pop();
            _open.Push(node, mark);
        }
    }
}
