namespace CompiledTagger.CompilerServices;

/// <summary>A place among the sentences of any input that can be analysed.</summary>
internal ref struct SentenceCursor
{
    private readonly Input _input;
    private readonly ReaderCursor? _reader;
    private TextCursor<char, ModelJob> _chars;
    private TextCursor<byte, ModelJob> _bytes;
    private WordsCursor _words;

    public SentenceCursor(ModelJob job, ReadOnlySpan<char> text) => _chars = new(job, text);

    public SentenceCursor(ModelJob job, ReadOnlySpan<byte> text)
    {
        _input = Input.Utf8;
        _bytes = new(job, text);
    }

    public SentenceCursor(ModelJob job, ReadOnlySpan<string> words)
    {
        _input = Input.Words;
        _words = new(job, words);
    }

    public SentenceCursor(ModelJob job, TextReader text)
    {
        _input = Input.Reader;
        _reader = new(job, text);
    }

    private enum Input
    {
        Chars,
        Utf8,
        Words,
        Reader,
    }

    public SentenceView Current => _input switch
    {
        Input.Chars => new(_chars.Buffer, _chars.Text[_chars.Offset..], _chars.Offset),
        Input.Utf8 => new(_bytes.Buffer, _bytes.Buffer.OwnText, _bytes.Offset),
        Input.Words => new(_words.Buffer, _words.Buffer.OwnText, 0),
        _ => SentenceView.Of(_reader!),
    };

    public bool NextSentence() => _input switch
    {
        Input.Chars => _chars.NextSentence(),
        Input.Utf8 => _bytes.NextSentence(),
        Input.Words => _words.NextSentence(),
        _ => _reader!.NextSentence(),
    };

    public readonly void Dispose()
    {
        _chars.Dispose();
        _bytes.Dispose();
        _words.Dispose();
    }
}
