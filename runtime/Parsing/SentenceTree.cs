namespace CompiledTagger.CompilerServices;

/// <summary>The head and relation of each word of one sentence. Its memory is reused.</summary>
internal sealed class SentenceTree
{
    private Node[] _nodes = [];
    private string[] _names = [];
    private int _length;
    private bool _isLinked;

    /// <summary>Forgets the last sentence. Each word is then a root.</summary>
    public void Start(string[] names, int length)
    {
        (_names, _length, _isLinked) = (names, length, false);
        Arrays.Room(ref _nodes, length).Fill(new Node { Head = -1 });
    }

    public void Attach(int word, int head, int relation) => (_nodes[word].Head, _nodes[word].Relation) = (head, relation);

    public int HeadOf(int word) => _nodes[word].Head;

    public int RelationOf(int word) => _nodes[word].Relation;

    public string RelationNameOf(int word) => _names[RelationOf(word)];

    /// <summary>Hangs a word under the nearest other dependent of its head that has a relation, if one is within reach.</summary>
    /// <remarks>Such a word is never among its own descendants, so the tree stays one.</remarks>
    public void Lower(int word, int relation)
    {
        for (int step = 2; step <= (2 * Parsing.CrossingReach) + 1; step++)
        {
            int other = step % 2 == 0 ? word - (step / 2) : word + (step / 2);
            if ((uint)other < (uint)_length && HeadOf(other) == HeadOf(word) && RelationOf(other) == relation)
            {
                _nodes[word].Head = other;
                return;
            }
        }
    }

    /// <summary>A word's first dependent after another of them, or after -1. It is -1 if there is none.</summary>
    public int NextChild(int word, int after) => after < 0 ? Linked[word].FirstChild : Linked[after].NextSibling;

    /// <summary>The same among the word and all its descendants.</summary>
    public int NextDescendant(int word, int after)
    {
        Node[] nodes = Linked;
        Node top = nodes[word];
        for (int other = Math.Max(after + 1, top.First); other <= top.Last; other++)
        {
            if (nodes[other].Entered >= top.Entered && nodes[other].Entered < top.Exited)
            {
                return other;
            }
        }

        return -1;
    }

    private Node[] Linked => _isLinked ? _nodes : Link();

    private Node[] Link()
    {
        Span<Node> nodes = _nodes.AsSpan(0, _length);
        for (int word = 0; word < nodes.Length; word++)
        {
            (nodes[word].FirstChild, nodes[word].NextSibling, nodes[word].First, nodes[word].Last) = (-1, -1, word, word);
        }

        for (int word = nodes.Length - 1; word >= 0; word--)
        {
            if (nodes[word].Head is >= 0 and var head)
            {
                (nodes[word].NextSibling, nodes[head].FirstChild) = (nodes[head].FirstChild, word);
            }
        }

        for (int word = 0, clock = 0; word < nodes.Length; word++)
        {
            clock = nodes[word].Head < 0 ? Walk(nodes, word, clock) : clock;
        }

        _isLinked = true;
        return _nodes;
    }

    // Depth first, and with no recursion, since a tree can be as deep as its sentence is long.
    private static int Walk(Span<Node> nodes, int root, int clock)
    {
        for ((int word, bool enters) = (root, true); word >= 0;)
        {
            ref Node node = ref nodes[word];
            node.Entered = enters ? clock++ : node.Entered;
            if (enters && node.FirstChild >= 0)
            {
                word = node.FirstChild;
                continue;
            }

            node.Exited = clock;
            if (node.Head >= 0)
            {
                ref Node head = ref nodes[node.Head];
                (head.First, head.Last) = (Math.Min(head.First, node.First), Math.Max(head.Last, node.Last));
            }

            (word, enters) = node.NextSibling >= 0 ? (node.NextSibling, true) : (node.Head, false);
        }

        return clock;
    }

    // A word's descendants are those that the walk entered before it left the word.
    private struct Node
    {
        public int Head, Relation, FirstChild, NextSibling, First, Last, Entered, Exited;
    }
}
