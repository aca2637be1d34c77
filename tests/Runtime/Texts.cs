using System.Globalization;

namespace CompiledTagger.Tests;

internal readonly record struct Piece(int Start, int Length, bool IsSentenceStart);

internal static class Texts
{
    /// <summary>Text that is dense in the things that the tokenizer has rules for.</summary>
    public static Gen<string> Awkward { get; } = Gen.OneOfConst(
        " ", " ", " ", " ", "\n", "\n\n", "\r\n", "\r", "\u00A0", "\u200B", ".", ".", ". ", ", ", ",", "!", "?", "-", "'", "’", "\"",
        "(", ")", ":", "/", "@", "#", "&", "_", "$", "…", "。",
        "a", "I", "s", "The", "word", "plain words here", "cannot", "n't", "Mr", "etc", "No", "e", "U", "www", "http://", "com", "km",
        "1", "23", "555", "é", "É", "\u0301", "\u200D", "\uFE0F",
        "😀", "🏽", "🇫", "日", "한", "\uD800", "\uDC00", "\0").Array[0, 40].Select(parts => string.Concat(parts));

    public static bool IsSpace(char character) => char.IsWhiteSpace(character) || character is '\u200B' or '\uFEFF';

    public static bool IsInsideCluster(string text, int index) =>
        char.IsSurrogatePair(text[index - 1], text[index])
            || text[index] == '\u200D'
            || CharUnicodeInfo.GetUnicodeCategory(text, index) == UnicodeCategory.NonSpacingMark
        || text.AsSpan(index).StartsWith("🏽") || (text.AsSpan(0, index).EndsWith("😀\u200D") && text.AsSpan(index).StartsWith("😀"));

    public static List<Piece> Pieces(Tokenizer tokenizer, string text)
    {
        var pieces = new List<Piece>();
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            Assert.True(token.Text == text.AsSpan(token.Start, token.Length));
            pieces.Add(new Piece(token.Start, token.Length, token.IsSentenceStart));
        }

        return pieces;
    }

    public static List<Piece> StreamedPieces(Tokenizer tokenizer, string text, Seeded random, int longestRead)
    {
        var pieces = new List<Piece>();
        using var trickle = new Trickle(text, () => 1 + random.Below(longestRead));
        for (SentenceReader reader = tokenizer.ReadSentences(trickle); reader.Read();)
        {
            pieces.AddRange(
                Enumerable.Range(0, reader.Count)
                    .Select(index => new Piece((int)reader.Start + reader[index].Start, reader[index].Length, index == 0)));
        }

        return pieces;
    }

    private sealed class Trickle(string text, Func<int> size) : StringReader(text)
    {
        public override int Read(char[] buffer, int index, int count) => base.Read(buffer, index, Math.Min(count, size()));
    }
}
