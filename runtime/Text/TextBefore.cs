using System.Text;

namespace CompiledTagger;

/// <summary>The text before a sentence, in either encoding. The text itself is read only if the sentence runs over a line.</summary>
internal readonly ref struct TextBefore
{
    private const int Longest = Lookahead.LongestLine + 1;

    private readonly ReadOnlySpan<char> _chars;
    private readonly ReadOnlySpan<byte> _bytes;

    public TextBefore(ReadOnlySpan<char> chars, Lead lead)
    {
        _chars = chars;
        Lead = lead;
    }

    public TextBefore(ReadOnlySpan<byte> bytes, Lead lead)
    {
        _bytes = bytes;
        Lead = lead;
    }

    public Lead Lead { get; }

    /// <summary>How many chars of its line come before the sentence, or one more than the longest line has.</summary>
    public int Column()
    {
        // No char takes more than three bytes, and the first of those that are read may be cut.
        ReadOnlySpan<byte> bytes = _bytes[Math.Max(0, _bytes.Length - (3 * (Longest + 2)))..];
        ReadOnlySpan<char> chars = _chars[Math.Max(0, _chars.Length - Longest)..];
        return bytes.IsEmpty
            ? chars.Length - 1 - chars.LastIndexOfAny('\n', '\r')
            : Math.Min(Longest, Encoding.UTF8.GetCharCount(bytes[(bytes.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)..]));
    }
}
