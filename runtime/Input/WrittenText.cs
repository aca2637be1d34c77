namespace CompiledTagger;

/// <summary>A sentence as it stands in the text, where a tagger reads its words in another spelling. Its memory is reused.</summary>
internal sealed class WrittenText
{
    private char[] _chars = [];
    private int _length;

    public ReadOnlySpan<char> Text => _chars.AsSpan(0, _length);

    /// <summary>Where each word lies. The words of a multi-word token may all have its whole range.</summary>
    public TokenRange[] Ranges { get; private set; } = [];

    public WrittenText Hold(ReadOnlySpan<char> text, TokenRange[] ranges)
    {
        if (_chars.Length < text.Length)
        {
            _chars = new char[2 * text.Length];
        }

        text.CopyTo(_chars);
        (_length, Ranges) = (text.Length, ranges);
        return this;
    }
}
