using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace CompiledTagger;

/// <summary>A place among the tokens of a span of text, with a lease on the buffer that holds its sentence.</summary>
/// <remarks>
/// Copies of a cursor share a lease. The first to move to another sentence, or to be disposed, changes the buffer's
/// version; the others then see that it is not theirs, so they do not return it, and fill a new one if they go on.
/// A cursor cannot leave its thread, so none of this needs a lock.
/// </remarks>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
internal ref struct TextCursor<TChar>(TextJob job, ReadOnlySpan<TChar> text)
    where TChar : unmanaged
{
    private SentenceBuffer? _buffer;
    private long _version;
    private int _sentenceEnd;

    public ReadOnlySpan<TChar> Text { get; } = text;

    public readonly TextJob Job => job;

    /// <summary>Where the current sentence starts in the text.</summary>
    public int Offset { get; private set; }

    /// <summary>The number of tokens in the current sentence.</summary>
    public int Count { get; private set; }

    /// <summary>The current sentence.</summary>
    public SentenceBuffer Buffer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => HoldsLease ? _buffer : Refill();
    }

    [MemberNotNullWhen(true, nameof(_buffer))]
    private readonly bool HoldsLease => _buffer is not null && _buffer.Version == _version;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextToken(ref int index)
    {
        if (++index < Count)
        {
            return true;
        }

        index = 0;
        return NextSentence();
    }

    public bool NextSentence()
    {
        Offset = typeof(TChar) == typeof(char) ? Gaps.Skip(MemoryMarshal.Cast<TChar, char>(Text), _sentenceEnd) : SkipUtf8Space();
        if (Offset == Text.Length)
        {
            Count = 0;
            Dispose();
            return false;
        }

        _sentenceEnd = Offset + Fill().Words.End;
        return true;
    }

    public readonly void Dispose()
    {
        if (HoldsLease)
        {
            _buffer.Return();
        }
    }

    // Inlined, it would use up the JIT's budget for the caller's own loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private SentenceBuffer Fill()
    {
        SentenceBuffer buffer = HoldsLease ? _buffer : SentenceBuffer.Rent();

        // If tagging throws, the cursor is left at no token.
        _buffer = null;
        Count = 0;
        if (typeof(TChar) == typeof(char))
        {
            buffer.Fill(job, MemoryMarshal.Cast<TChar, char>(Text), Offset);
        }
        else
        {
            buffer.Fill(job, MemoryMarshal.Cast<TChar, byte>(Text), Offset);
        }

        Count = buffer.Words.Count;
        _version = buffer.Version;
        return _buffer = buffer;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SentenceBuffer Refill() => Count > 0 ? Fill() : throw SentenceBuffer.NotAtToken();

    private readonly int SkipUtf8Space()
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.Cast<TChar, byte>(Text);
        int index = _sentenceEnd;
        while (index < bytes.Length)
        {
            Rune.DecodeFromUtf8(bytes[index..], out Rune rune, out int length);
            if (!Gaps.Holds(rune.Value))
            {
                break;
            }

            index += length;
        }

        return index;
    }
}
