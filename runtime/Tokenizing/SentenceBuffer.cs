using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CompiledTagger;

/// <summary>The words of one sentence. Each thread pools its own.</summary>
internal class SentenceBuffer
{
    private const int FirstDecode = 384, LastDecode = SentenceScanner.Window + 2;

    // Words that come already split can be any number. A thread does not keep the memory of a huge sentence.
    private const int MostPooledChars = 1 << 18;

    [ThreadStatic]
    private static SentenceBuffer? s_free;

    private SentenceBuffer? _nextFree;
    private char[] _ownText = [];
    private int _ownLength;

    public SentenceWords Words { get; } = new();

    /// <summary>The sentence as chars, where it came as UTF-8 or as words.</summary>
    public ReadOnlySpan<char> OwnText => _ownText.AsSpan(0, _ownLength);

    /// <summary>Changes whenever the buffer is filled or returned, which tells other holders that it is no longer theirs.</summary>
    public long Version { get; private set; }

    public static SentenceBuffer Rent() => TakeFree() ?? new SentenceBuffer();

    public static InvalidOperationException NotAtToken() =>
        new("The enumerator is not at a token. Call MoveNext, and see that it returns true.");

    /// <summary>Ends the life of the sentence that it holds.</summary>
    public void Expire() => Version++;

    public void Return()
    {
        Expire();
        Release();
        if (_ownText.Length <= MostPooledChars)
        {
            _nextFree = s_free;
            s_free = this;
        }
    }

    /// <summary>Splits the sentence whose first token is at an offset, and does the job on it.</summary>
    public void Fill<TJob>(in TJob job, ReadOnlySpan<char> text, int offset, Lead lead)
        where TJob : struct, ITextJob
    {
        Words.Scan(job.Tokenizer, text[offset..], new TextBefore(text[..offset], lead));
        Run(job, text[offset..]);
    }

    /// <summary>The same for UTF-8. The words' places are then in bytes, and so are their ranges unless the job keeps chars.</summary>
    public void Fill<TJob>(in TJob job, ReadOnlySpan<byte> text, int offset, Lead lead)
        where TJob : struct, ITextJob
    {
        var before = new TextBefore(text[..offset], lead);
        text = text[offset..];

        // A sentence's length is not known until it is scanned, so decode a little, and more only if that was too little.
        Arrays.Room(ref _ownText, LastDecode);
        for (int room = FirstDecode; ; room = Math.Min(room * 4, LastDecode))
        {
            OperationStatus status = Utf8.ToUtf16(text, _ownText.AsSpan(0, room), out _, out _ownLength);
            ReadOnlySpan<char> chars = OwnText;
            int reach = Words.Scan(job.Tokenizer, chars, before);
            if (status == OperationStatus.Done || SentenceScanner.IsSettled(job.Tokenizer, chars, Words.End, reach))
            {
                Run(job, chars);
                if (Ascii.IsValid(chars[..Words.End]))
                {
                    return;
                }

                if (job.KeepsChars)
                {
                    Words.PlaceInBytes(text);
                }
                else
                {
                    Words.CountInBytes(text);
                }

                return;
            }
        }
    }

    /// <summary>Takes words as one sentence, whose text has a space between each two.</summary>
    public void Fill<TJob>(in TJob job, ReadOnlySpan<string> words)
        where TJob : struct, ITextJob
    {
        Words.Take(words);
        _ownLength = Words.End;
        Arrays.Room(ref _ownText, _ownLength).Fill(' ');
        for (int index = 0; index < words.Length; index++)
        {
            words[index].CopyTo(_ownText.AsSpan(Words.Ranges[index].Start));
        }

        Run(job, OwnText);
    }

    /// <summary>Does a job on the words that it holds.</summary>
    public void Run<TJob>(in TJob job, ReadOnlySpan<char> text)
        where TJob : struct, ITextJob
    {
        Expire();
        job.Run(this, text);
    }

    /// <summary>Lets go of whatever the last job left.</summary>
    public virtual void Release()
    {
    }

    protected static SentenceBuffer? TakeFree()
    {
        SentenceBuffer? buffer = s_free;
        s_free = buffer?._nextFree;
        return buffer;
    }
}
