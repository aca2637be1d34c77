using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Some tokens of a sentence that are one thing. If a pattern of chars found it, that says which of their chars.</summary>
internal readonly record struct TokenSpan(int First, int End, string Type, float Confidence, CharMatch Chars = default)
{
    /// <summary>Only some of its tokens, which are then no longer a pattern's match.</summary>
    public TokenSpan CutTo(int first, int end) => first == First && end == End ? this : new(first, end, Type, Confidence);

    /// <summary>Where it lies, given where each token does.</summary>
    public TokenRange In(ReadOnlySpan<TokenRange> tokens) => Chars.Within(tokens[First], tokens[End - 1]);
}

/// <summary>The spans of one sentence, in order and apart. Its memory is reused.</summary>
/// <remarks>
/// A span that is added inside a longer one is left out, unless its pattern holds inside. Any other takes its tokens from
/// the spans that it meets. Only the matches of patterns of chars can share a token.
/// </remarks>
internal sealed class SpanList
{
    /// <summary>A rule of this type finds nothing, and keeps shorter rules from matching there.</summary>
    public const string Outside = "O";

    private TokenSpan[] _spans = [];
    private int[] _tags = [], _edges = [];
    private float[] _confidences = [];

    public int Count { get; private set; }

    public ReadOnlySpan<TokenSpan> All => _spans.AsSpan(0, Count);

    public ref readonly TokenSpan this[int index] => ref _spans[index];

    public void Clear() => Count = 0;

    /// <summary>Adds the spans that an engine's tags mark.</summary>
    public void Add(TaggerEngine engine, in Sentence sentence, SharedReading? shared, bool confidence)
    {
        Span<int> tags = Arrays.Room(ref _tags, sentence.Length);
        engine.Tag(sentence, tags, shared);
        Add(engine, sentence, tags, shared, confidence);
    }

    /// <summary>The same, where the engine has already given its tags.</summary>
    public void Add(TaggerEngine engine, in Sentence sentence, Span<int> tags, SharedReading? shared, bool confidence)
    {
        if (confidence)
        {
            Inference.SpanConfidences(engine, sentence, tags, Arrays.Room(ref _confidences, sentence.Length), shared);
        }

        SpanScheme scheme = engine.Spans;
        Span<int> edges = Arrays.Room(ref _edges, 2 * (tags.Length + 1));
        for (int span = 0, count = scheme.FindSpans(tags, edges); span < count; span++)
        {
            (int first, int end) = (edges[2 * span], edges[(2 * span) + 1]);
            Insert(new TokenSpan(first, end, scheme.TypeOf(tags[first]), confidence ? _confidences[first] : float.NaN));
        }

        if (engine.CharRules is { } rules)
        {
            Add(rules, scheme, sentence, tags: null, confidence);
        }
        else if (scheme.HasPrefixes)
        {
            KeepApart(sentence);
        }
    }

    /// <summary>Adds the rules' matches.</summary>
    public void Add(SpanRules rules, SpanScheme types, in Sentence sentence, IMainTags? tags, bool confidence)
    {
        foreach (RuleMatch match in new RuleMatches(rules, sentence, tags))
        {
            if (types.TypeOf(match.Type) != Outside)
            {
                Insert(new TokenSpan(match.First, match.End, types.TypeOf(match.Type), confidence ? 1 : float.NaN, match.Chars));
            }
        }

        KeepApart(sentence);
    }

    // The words of a multi-word token can share its text. Only the first span that has one of them keeps that.
    private void KeepApart(in Sentence sentence)
    {
        if (sentence.Written?.Ranges is not { } ranges)
        {
            return;
        }

        int kept = 0;
        foreach (TokenSpan span in All)
        {
            int first = span.First;
            while (kept > 0
                && !Adjoins(_spans[kept - 1], span)
                && first < span.End
                && ranges[first].Start < ranges[_spans[kept - 1].End - 1].End)
            {
                first++;
            }

            if (first < span.End)
            {
                _spans[kept++] = span.CutTo(first, span.End);
            }
        }

        Count = kept;
    }

    // Matches come from the left and never share a char.
    private static bool Adjoins(in TokenSpan earlier, in TokenSpan match) => earlier.Chars.Exists && match.Chars.Exists;

    /// <summary>Adds one span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(in TokenSpan span)
    {
        Span<TokenSpan> room = Arrays.Room(ref _spans, Count + 1);
        if (Count == 0 || room[^2].End <= span.First)
        {
            room[Count++] = span;
        }
        else
        {
            InsertAmongOthers(span);
        }
    }

    private void InsertAmongOthers(in TokenSpan match)
    {
        int from = Count;
        while (from > 0 && _spans[from - 1].End > match.First && !Adjoins(_spans[from - 1], match))
        {
            from--;
        }

        int to = from;
        while (to < Count && _spans[to].First < match.End)
        {
            to++;
        }

        bool isInside = to == from + 1
            && _spans[from].First <= match.First
            && _spans[from].End >= match.End
            && _spans[from].End - _spans[from].First > match.End - match.First;
        if (isInside && !match.Chars.Pattern.HoldsInside)
        {
            return;
        }

        // One that reaches out on both sides becomes two.
        if (isInside && _spans[from].First < match.First && _spans[from].End > match.End)
        {
            Arrays.Room(ref _spans, Count + 2);
            _spans.AsSpan(from..Count++).CopyTo(_spans.AsSpan(to++));
        }

        // A span that reaches out of the match keeps that part.
        if (from < to && _spans[from].First < match.First)
        {
            _spans[from] = _spans[from].CutTo(_spans[from].First, match.First);
            from++;
        }

        if (from < to && _spans[to - 1].End > match.End)
        {
            to--;
            _spans[to] = _spans[to].CutTo(match.End, _spans[to].End);
        }

        _spans.AsSpan(to..Count).CopyTo(_spans.AsSpan(from + 1));
        _spans[from] = match;
        Count += from + 1 - to;
    }
}
