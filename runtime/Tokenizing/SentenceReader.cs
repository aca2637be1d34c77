namespace CompiledTagger;

/// <summary>Reads sentences from text of any size in bounded memory. What it shows is valid until the next <see cref="Read"/>.</summary>
/// <remarks>
/// It waits for no more input than it needs to be sure of a sentence, so it can follow a pipe or a console. Only for a long sentence
/// that comes in very many pieces may it wait for an eighth more, or for the line's end.
/// </remarks>
public sealed class SentenceReader
{
    private const int FreeScans = 64, LongSentence = 512;

    private readonly Tokenizer _tokenizer;
    private readonly char[] _chars = new char[2 * SentenceScanner.Window];
    private TextReader _reader;
    private int _start, _end, _length;
    private long _discarded;
    private bool _exhausted, _hasLineEnded;
    private Lead _lead;

    // How often the sentence was scanned in vain, and how much text the last scan had.
    private (int Count, int Length) _scans;

    internal SentenceReader(Tokenizer tokenizer, TextReader text, SentenceBuffer buffer)
    {
        ArgumentNullException.ThrowIfNull(text);
        _tokenizer = tokenizer;
        _reader = text;
        Buffer = buffer;
    }

    /// <summary>The number of tokens in the sentence.</summary>
    public int Count { get; private set; }

    /// <summary>How many chars come before the sentence.</summary>
    public long Start => _discarded + _start;

    /// <summary>The sentence, from its first token to its last.</summary>
    public ReadOnlySpan<char> Text => _chars.AsSpan(_start.._end);

    /// <summary>Whether it is the first of a paragraph, as it is after an empty line. So is a heading, a table or a fence.</summary>
    public bool IsParagraphStart => Count > 0 && Buffer.Words.IsParagraphStart;

    /// <summary>The tokens, as a tagger takes them.</summary>
    public Sentence Sentence => Count == 0 ? default : Buffer.Words.ToSentence(_tokenizer, Unread);

    internal SentenceBuffer Buffer { get; }

    /// <summary>Whether the next sentence follows with no white space between.</summary>
    internal bool TouchesNext => _end < _length && !Gaps.Holds(_chars[_end]);

    /// <summary>The line breaks between the last sentence and this one, up to 2.</summary>
    internal int LinesBefore => _lead.Lines;

    internal ReadOnlySpan<char> Unread => _chars.AsSpan(_start.._length);

    private TextBefore Before => new(_chars.AsSpan(0, _start), _lead);

    /// <summary>A token, with its offset in <see cref="Text"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The sentence has no such token.</exception>
    public Token<char> this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return new Token<char>(Text, 0, Buffer.Words, index);
        }
    }

    /// <summary>Moves to the next sentence, or returns false at the end of the text.</summary>
    public bool Read()
    {
        for (Advance(); !TrySplit();)
        {
            MakeRoom();
            Received(_reader.Read(_chars, _length, _chars.Length - _length));
        }

        return Count > 0;
    }

    internal async ValueTask<bool> ReadAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (Advance(); !TrySplit();)
        {
            cancellation.ThrowIfCancellationRequested();
            MakeRoom();
            Received(await _reader.ReadAsync(_chars.AsMemory(_length), cancellation).ConfigureAwait(false));
        }

        return Count > 0;
    }

    /// <summary>Starts on another text, with the same memory.</summary>
    internal void Reset(TextReader text)
    {
        ArgumentNullException.ThrowIfNull(text);
        (_reader, _lead, _discarded, _exhausted) = (text, default, 0, false);
        Count = _start = _end = _length = 0;
    }

    private void Advance()
    {
        _lead = Count > 0 ? new Lead(Buffer.Words.Block) : _lead;
        (_start, _scans) = (_end, default);
    }

    // False if only more text can tell what the next sentence is, or whether there is one.
    private bool TrySplit()
    {
        Count = 0;
        _start = _end = _lead.Skip(_chars.AsSpan(0, _length), _start);
        if (_start == _length)
        {
            return _exhausted;
        }

        if (!_exhausted && !IsWorthScanning())
        {
            return false;
        }

        SentenceWords words = Buffer.Words;
        int reach = words.Scan(_tokenizer, Unread, Before);
        _scans = (_scans.Count + 1, Unread.Length);
        if (!_exhausted && !SentenceScanner.IsSettled(_tokenizer, Unread, words.End, reach))
        {
            return false;
        }

        (Count, _end) = (words.Count, _start + words.End);
        return true;
    }

    // A scan starts from the sentence's first char, so one after each of many small reads would take quadratic time.
    private bool IsWorthScanning()
    {
        ReadOnlySpan<char> text = Unread;
        if (_scans.Count == 0 || text.Length >= SentenceScanner.Window)
        {
            return true;
        }

        // Within a fence, the end of a line is no news.
        Fence open = Buffer.Words.Block.Open;
        if (open.Exists ? text[_scans.Length..].Contains(open.Sign) : _hasLineEnded)
        {
            return true;
        }

        if (_scans.Count > FreeScans && text.Length > LongSentence)
        {
            return text.Length > _scans.Length + (_scans.Length / 8);
        }

        // No sentence ends sooner than the one that the last scan found.
        return Gaps.Holds(text[^1])
            || _hasLineEnded
            || text.Length > _scans.Length + LongSentence
            || SentenceScanner.IsSettled(_tokenizer, text, Buffer.Words.End, reach: 0);
    }

    private void MakeRoom()
    {
        // What comes before the sentence on its line is kept, since it tells its column.
        int dropped = _start - Before.Column();
        _chars.AsSpan(dropped.._length).CopyTo(_chars);
        _discarded += dropped;
        _length -= dropped;
        _end = _start -= dropped;
    }

    private void Received(int count)
    {
        _hasLineEnded = _chars.AsSpan(_length, count).ContainsAny('\n', '\r');
        _length += count;
        _exhausted = count == 0;
    }
}
