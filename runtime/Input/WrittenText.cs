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
        text.CopyTo(Arrays.Room(ref _chars, text.Length));
        (_length, Ranges) = (text.Length, ranges);
        return this;
    }
}
