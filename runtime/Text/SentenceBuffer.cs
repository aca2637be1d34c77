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

    public SentenceWords Words { get; } = new();

    public int[] Tags { get; } = new int[SentenceScanner.Capacity];

    public float[] Confidences { get; } = new float[SentenceScanner.Capacity];

    public SentenceAnalysis Analysis => field ??= new SentenceAnalysis();

    public double PathConfidence { get; private set; }

    /// <summary>Changes whenever the buffer is filled or returned, which tells other holders that it is no longer theirs.</summary>
    public long Version { get; private set; }

    public static SentenceBuffer Rent()
    {
        SentenceBuffer buffer = s_free ?? new SentenceBuffer();
        s_free = buffer._nextFree;
        return buffer;
    }

    public static InvalidOperationException NotAtToken() =>
        new("The enumerator is not at a token. Call MoveNext, and see that it returns true.");

    public void Return()
    {
        Version++;
        _nextFree = s_free;
        s_free = this;
    }

    /// <summary>Splits and tags the sentence whose first token is at an offset.</summary>
    public void Fill(in TextJob job, ReadOnlySpan<char> text, int offset)
    {
        Words.Scan(job.Tokenizer, text[offset..], new TextBefore(text[..offset]));
        Tag(job, text[offset..]);
    }

    /// <summary>The same for UTF-8, with ranges in bytes.</summary>
    public void Fill(in TextJob job, ReadOnlySpan<byte> text, int offset)
    {
        var before = new TextBefore(text[..offset]);
        text = text[offset..];

        // A sentence's length is not known until it is scanned, so decode a little, and more only if that was too little.
        _decoded ??= new char[SentenceScanner.Window + 2];
        for (int room = FirstDecode; ; room = Math.Min(room * 4, _decoded.Length))
        {
            OperationStatus status = Utf8.ToUtf16(text, _decoded.AsSpan(0, room), out _, out int written);
            ReadOnlySpan<char> chars = _decoded.AsSpan(0, written);
            int reach = Words.Scan(job.Tokenizer, chars, before);
            if (status == OperationStatus.Done || SentenceScanner.IsSettled(job.Tokenizer, chars, Words.End, reach))
            {
                Tag(job, chars);
                if (!Ascii.IsValid(chars[..Words.End]))
                {
                    Words.CountInBytes(text);
                }

                return;
            }
        }
    }

    public void Tag(in TextJob job, ReadOnlySpan<char> text)
    {
        Version++;
        if (job.Engine is not { } engine)
        {
            return;
        }

        if (job.Work == TextWork.Analysis)
        {
            Analysis.Start(engine, job.Confidence);
            return;
        }

        Sentence sentence = Words.ToSentence(job.Tokenizer, text);
        if (job.Work == TextWork.Spans)
        {
            Analysis.FindSpans(engine, sentence, job.Confidence);
            return;
        }

        Span<int> path = Tags.AsSpan(0, Words.Count);
        engine.Tag(sentence, path);
        if (job.Confidence)
        {
            PathConfidence = Inference.Confidences(engine, sentence, path, Confidences);
        }
    }
}

/// <summary>What to do to each sentence: split it, do some work if there is an engine, and perhaps find confidences.</summary>
internal readonly record struct TextJob(
    Tokenizer Tokenizer, TaggerEngine? Engine = null, bool Confidence = false, TextWork Work = TextWork.Tags);

internal enum TextWork
{
    Tags,
    Spans,

    /// <summary>Nothing yet: each layer runs when it is asked for.</summary>
    Analysis,
}
