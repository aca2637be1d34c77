using System.Runtime.InteropServices;
using System.Text;

namespace CompiledTagger.Redaction;

/// <summary>The personal data of a text, in order and apart, for <c>foreach</c>. A copy goes on independently.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public ref struct PersonalSpans<TChar>
    where TChar : unmanaged
{
    private readonly ReadOnlySpan<TChar> _text;
    private readonly Policy? _policy;
    private Workspace? _work;
    private int _version, _next;

    internal PersonalSpans(ReadOnlySpan<TChar> text, Policy policy)
    {
        _text = text;
        _policy = policy;
    }

    /// <summary>The span that the enumerator is at; before the first, an empty one.</summary>
    public PersonalSpan<TChar> Current { get; private set; }

    /// <summary>Returns itself.</summary>
    public readonly PersonalSpans<TChar> GetEnumerator() => this;

    /// <summary>Moves to the next span, or returns false at the end of the text. The first call reads all of it.</summary>
    public bool MoveNext()
    {
        List<Found> spans = _work?.Version == _version ? _work.Spans : Find();
        if (_next == spans.Count)
        {
            return false;
        }

        Current = new PersonalSpan<TChar>(_text, spans[_next++]);
        return true;
    }

    /// <summary>Gives its working memory back for reuse.</summary>
    public readonly void Dispose()
    {
        if (_work?.Version == _version)
        {
            _work.Return();
        }
    }

    private static void CountBytes(ReadOnlySpan<char> text, Span<Found> spans)
    {
        (int chars, int bytes) = (0, 0);
        foreach (ref Found span in spans)
        {
            int start = bytes + Encoding.UTF8.GetByteCount(text[chars..span.Start]);
            bytes = start + Encoding.UTF8.GetByteCount(span.In(text));
            chars = span.End;
            span = span with { Start = start, End = bytes };
        }
    }

    private List<Found> Find()
    {
        var work = Workspace.Rent();
        bool isUtf8 = typeof(TChar) == typeof(byte);
        ReadOnlySpan<char> text = isUtf8 ? work.Decode(MemoryMarshal.AsBytes(_text)) : MemoryMarshal.Cast<TChar, char>(_text);
        work.Find(text, _policy ?? Policy.Default);
        if (isUtf8)
        {
            CountBytes(text, CollectionsMarshal.AsSpan(work.Spans));
        }

        (_work, _version) = (work, work.Version);
        return work.Spans;
    }
}
