using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace CompiledTagger.Redaction;

/// <summary>The steps from a text to its spans, and the memory that they reuse. It serves one thread at a time.</summary>
internal sealed class Workspace
{
    // One that has held more is not kept.
    private const int MostKeptChars = 1 << 20;

    [ThreadStatic]
    private static Workspace? s_free;

    private readonly Unescaped _unescaped = new();
    private readonly NameMemory _names = new();
    private readonly ArrayBufferWriter<char> _decoded = new(), _output = new();
    private int _longest;

    public List<Found> Spans { get; } = [];

    /// <summary>Changes when it is given back, so that a copy of an enumerator can tell that its spans are gone.</summary>
    public int Version { get; private set; }

    public static Workspace Rent()
    {
        Workspace work = s_free ?? new Workspace();
        s_free = null;
        return work;
    }

    public void Return()
    {
        Version++;
        _names.Clear();
        s_free = _longest <= MostKeptChars ? this : null;
    }

    /// <summary>The first step, which needs no other record and so can run on any thread.</summary>
    /// <returns>The record without its escapes, which is valid until the next step.</returns>
    public ReadOnlySpan<char> Detect(ReadOnlySpan<char> record, Policy policy, List<Found> spans)
    {
        _longest = Math.Max(_longest, record.Length);
        ReadOnlySpan<char> text = _unescaped.Of(record);
        new Detector(text, policy, spans).Run();
        if (policy.Replacement == Replacement.Pseudonym)
        {
            Pseudonyms.AddTo(CollectionsMarshal.AsSpan(spans), text, policy.Key);
        }

        return text;
    }

    /// <summary>The second step, which takes the records of a text in order. Then the spans are those of the record as written.</summary>
    public void Complete(ReadOnlySpan<char> record, Policy policy, List<Found> spans) => Recall(_unescaped.Of(record), policy, spans);

    /// <summary>Fills <see cref="Spans"/> from a whole text.</summary>
    public void Find(ReadOnlySpan<char> text, Policy policy) => Recall(Detect(text, policy, Spans), policy, Spans);

    /// <summary>The text itself if it has no spans, and otherwise what is valid until this is given back.</summary>
    public ReadOnlySpan<char> Redact(ReadOnlySpan<char> text, Policy policy)
    {
        Find(text, policy);
        if (Spans.Count == 0)
        {
            return text;
        }

        _output.ResetWrittenCount();
        Replacements.Write(text, Spans, policy.Replacement, _output);
        return _output.WrittenSpan;
    }

    /// <summary>The chars of bytes that <see cref="Utf8Text.IsValid"/> has passed.</summary>
    public ReadOnlySpan<char> Decode(ReadOnlySpan<byte> utf8)
    {
        Span<char> chars = _decoded.GetSpan(utf8.Length);
        Utf8.ToUtf16(utf8, chars, out _, out int length);
        return chars[..length];
    }

    private void Recall(ReadOnlySpan<char> unescaped, Policy policy, List<Found> spans)
    {
        _names.Recall(unescaped, policy, spans);
        _unescaped.Restore(CollectionsMarshal.AsSpan(spans));
    }
}
