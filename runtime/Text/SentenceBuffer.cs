using System.Buffers;
using System.Text;
using System.Text.Unicode;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>One sentence of raw text: its tokens and, once tagged, their tags. Each thread pools its own.</summary>
internal sealed class SentenceBuffer
{
    private const int FirstDecode = 384;

    [ThreadStatic]
    private static SentenceBuffer? s_free;

    private SentenceBuffer? _nextFree;
    private char[]? _decoded;

    public TokenRange[] Ranges { get; } = new TokenRange[SentenceScanner.Capacity];

    public int[] Tags { get; } = new int[SentenceScanner.Capacity];

    public float[] Confidences { get; } = new float[SentenceScanner.Capacity];

    public double PathConfidence { get; private set; }

    /// <summary>Changes whenever the buffer is filled or returned, which tells other holders that it is no longer theirs.</summary>
    public long Version { get; private set; }

    public static SentenceBuffer Rent()
    {
        SentenceBuffer buffer = s_free ?? new SentenceBuffer();
        s_free = buffer._nextFree;
        return buffer;
    }

    public static InvalidOperationException NotAtToken() => new("The enumerator is not at a token. Call MoveNext, and see that it returns true.");

    public void Return()
    {
        Version++;
        _nextFree = s_free;
        s_free = this;
    }

    /// <summary>Splits and tags the first sentence of text that starts with a token, and returns its number of tokens.</summary>
    public int Fill(in TextJob job, ReadOnlySpan<char> text)
    {
        int count = SentenceScanner.Scan(job.Tokenizer, text, Ranges);
        Tag(job, text, count);
        return count;
    }

    /// <summary>The same for UTF-8, with ranges in bytes.</summary>
    public int Fill(in TextJob job, ReadOnlySpan<byte> text)
    {
        // A sentence's length is not known until it is scanned, so decode a little, and more only if that was too little.
        _decoded ??= new char[SentenceScanner.Window + 2];
        for (int room = FirstDecode; ; room = Math.Min(room * 4, _decoded.Length))
        {
            OperationStatus status = Utf8.ToUtf16(text, _decoded.AsSpan(0, room), out _, out int written);
            ReadOnlySpan<char> chars = _decoded.AsSpan(0, written);
            int count = SentenceScanner.Scan(job.Tokenizer, chars, Ranges), end = Ranges[count - 1].End;
            if (status == OperationStatus.Done || SentenceScanner.IsSettled(job.Tokenizer, chars, end))
            {
                Tag(job, chars, count);
                if (!Ascii.IsValid(chars[..end]))
                {
                    CountInBytes(text, count);
                }

                return count;
            }
        }
    }

    public void Tag(in TextJob job, ReadOnlySpan<char> text, int count)
    {
        Version++;
        if (job.Engine is not { } engine)
        {
            return;
        }

        var sentence = new Sentence(text, Ranges.AsSpan(0, count));
        Span<int> path = Tags.AsSpan(0, count);
        engine.Tag(sentence, path);
        if (job.Confidence == ConfidenceOf.Tokens)
        {
            PathConfidence = Inference.Confidences(engine, sentence, path, Confidences);
        }
        else if (job.Confidence == ConfidenceOf.Spans)
        {
            Inference.SpanConfidences(engine, sentence, path, Confidences);
        }
    }

    private void CountInBytes(ReadOnlySpan<byte> text, int count)
    {
        int chars = 0, bytes = 0;
        foreach (ref TokenRange range in Ranges.AsSpan(0, count))
        {
            int start = Advance(text, range.Start);
            range = new TokenRange(start, Advance(text, range.End) - start);
        }

        int Advance(ReadOnlySpan<byte> text, int target)
        {
            while (chars < target)
            {
                Rune.DecodeFromUtf8(text[bytes..], out Rune rune, out int consumed);
                (chars, bytes) = (chars + rune.Utf16SequenceLength, bytes + consumed);
            }

            return bytes;
        }
    }
}

/// <summary>What to do to each sentence: split it, tag it if there is an engine, and perhaps find confidences.</summary>
internal readonly record struct TextJob(Tokenizer Tokenizer, TaggerEngine? Engine = null, ConfidenceOf Confidence = ConfidenceOf.Nothing);

internal enum ConfidenceOf
{
    Nothing,
    Tokens,
    Spans,
}
