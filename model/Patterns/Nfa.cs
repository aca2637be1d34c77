using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A node of an automaton. That of a char or a mark has its expression as its payload.</summary>
internal readonly record struct NfaNode(NodeKind Kind, int Argument, int Next, object? Payload = null);

/// <summary>Thompson's automaton for some expressions. It is built from their ends backwards, so that equal tails are shared.</summary>
internal sealed class Nfa
{
    private readonly Dictionary<NfaNode, int> _numbers = [];
    private readonly Dictionary<(Expression, int Next, Reading), int> _entries = [];

    /// <summary>How an expression is read.</summary>
    public enum Reading
    {
        Forward,
        Backward,

        /// <summary>Forwards, and with its marks.</summary>
        ForParts,
    }

    public List<NfaNode> Nodes { get; } = [];

    /// <summary>Adds an expression that ends with its number, and returns its first node.</summary>
    public int Add(Expression expression, int number, Reading reading) => Before(Node(new(NodeKind.End, number, 0)), expression, reading);

    /// <summary>The node that leads to each of some others, and most gladly to the first.</summary>
    public int AnyOf(IEnumerable<int> nodes) => nodes.Reverse().Aggregate((rest, first) => Node(new(NodeKind.Fork, first, rest)));

    /// <summary>The node that leads to another after any text.</summary>
    public int AnywhereBefore(int node) => Before(node, new Repeat(new OneChar(CharSet.Any), 0, null), Reading.Forward);

    private static NfaNode ForkOf(Repeat repeat, int again, int leave) =>
        repeat.IsLazy ? new(NodeKind.Fork, leave, again) : new(NodeKind.Fork, again, leave);

    private int Before(int next, Expression expression, Reading reading)
    {
        switch (expression)
        {
            case OneChar one:
                return Node(new(NodeKind.Char, 0, next, one.Set));
            case Assertion assertion:
                return Node(new(NodeKind.Assertion, assertion.Places(reading == Reading.Backward), next));
            case Mark:
                return reading == Reading.ForParts ? Node(new(NodeKind.Mark, 0, next, expression)) : next;
            case Choice:
                return AnyOf(expression.Pieces.Select(piece => Before(next, piece, reading)));
            case Repeat repeat:
                return _entries.TryGetValue((repeat, next, reading), out int entry)
                    ? entry
                    : _entries[(repeat, next, reading)] = Before(next, repeat, reading);
            default:
                IEnumerable<Expression> fromLast = reading == Reading.Backward ? expression.Pieces : Enumerable.Reverse(expression.Pieces);
                return fromLast.Aggregate(next, (after, piece) => Before(after, piece, reading));
        }
    }

    private int Before(int next, Repeat repeat, Reading reading)
    {
        (int entry, int required) = (next, repeat.Least);
        if (repeat.Most is null)
        {
            int loop = Nodes.Count;
            Nodes.Add(default);
            int body = Before(loop, repeat.Body, reading);
            Nodes[loop] = ForkOf(repeat, body, next);
            (entry, required) = repeat.Least == 0 ? (loop, 0) : (body, repeat.Least - 1);
        }

        for (int copy = repeat.Least; copy < repeat.Most; copy++)
        {
            entry = Node(ForkOf(repeat, Before(entry, repeat.Body, reading), next));
        }

        for (int copy = 0; copy < required; copy++)
        {
            entry = Before(entry, repeat.Body, reading);
        }

        return entry;
    }

    private int Node(NfaNode node)
    {
        if (!_numbers.TryGetValue(node, out int number))
        {
            number = _numbers[node] = Nodes.Count;
            Nodes.Add(node);
        }

        return number;
    }
}
