using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace CompiledTagger;

/// <summary>A place among the tokens of a span of text, with a lease on the buffer that holds its sentence.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
/// <typeparam name="TJob">What is done to each sentence.</typeparam>
internal ref struct TextCursor<TChar, TJob>(TJob job, ReadOnlySpan<TChar> text)
    where TChar : unmanaged
    where TJob : struct, ITextJob
{
    private BufferLease _lease;
    private int _sentenceEnd;

    // The first is kept since a copy of the cursor may have to split the current sentence again.
    private Lead _lead, _nextLead;

    public ReadOnlySpan<TChar> Text { get; } = text;

    /// <summary>Where the current sentence starts in the text.</summary>
    public int Offset { get; private set; }

    /// <summary>The number of tokens in the current sentence.</summary>
    public int Count { get; private set; }

    /// <summary>The current sentence.</summary>
    public SentenceBuffer Buffer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _lease.IsHeld ? _lease.Buffer : Refill();
    }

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
        _lead = _nextLead;
        Offset = typeof(TChar) == typeof(char) ? _lead.Skip(MemoryMarshal.Cast<TChar, char>(Text), _sentenceEnd) : SkipUtf8Space();
        if (Offset == Text.Length)
        {
            Count = 0;
            Dispose();
            return false;
        }

        SentenceWords words = Fill().Words;
        _sentenceEnd = Offset + words.PlacesEnd;
        _nextLead = new Lead(words.Block);
        return true;
    }

    public readonly void Dispose() => _lease.Return();

    // Inlined, it would use up the JIT's budget for the caller's own loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private SentenceBuffer Fill()
    {
        SentenceBuffer buffer = _lease.IsHeld ? _lease.Buffer : job.Rent();

        // If tagging throws, the cursor is left at no token.
        _lease = default;
        Count = 0;
        if (typeof(TChar) == typeof(char))
        {
            buffer.Fill(job, MemoryMarshal.Cast<TChar, char>(Text), Offset, _lead);
        }
        else
        {
            buffer.Fill(job, MemoryMarshal.Cast<TChar, byte>(Text), Offset, _lead);
        }

        Count = buffer.Words.Count;
        _lease = new BufferLease(buffer);
        return buffer;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SentenceBuffer Refill() => Count > 0 ? Fill() : throw SentenceBuffer.NotAtToken();

    private int SkipUtf8Space()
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

            _lead.Pass((char)rune.Value);
            index += length;
        }

        return index;
    }
}
