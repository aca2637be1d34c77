namespace CompiledTagger.Tests;

/// <summary>Awkward text placed across each limit of the tokenizer's buffers.</summary>
public class BufferLimitTests
{
    private static readonly string[] s_runs =
        ["a-", "a-", "x", "1-", "é-", "a'", "a.", ".", "!?", "😀", "e\u0301", "a-1km-", "日", "\u200D", "http://a/", "gonna-", " ", "a,"];

    [Theory]
    [InlineData(996)]
    [InlineData(997)]
    [InlineData(998)]
    [InlineData(999)]
    [InlineData(1000)]
    public void A_long_run_of_hyphens_at_the_end_of_a_long_sentence_gives_tokens(int words) =>
        Check(TokenizerKind.English, Repeat("word ", words) + Repeat("a-", 1100), new Seeded(words));

    [Theory]
    [InlineData(TokenizerKind.English)]
    [InlineData(TokenizerKind.Neutral)]
    [InlineData(TokenizerKind.WhiteSpace)]
    [InlineData(TokenizerKind.Characters)]
    public void Every_form_of_input_gives_the_same_whole_tokens_around_every_limit(TokenizerKind kind) => Seeded.Check(Gen.Int, 400, seed =>
    {
        var random = new Seeded(seed);
        int Near(params int[] limits) => Math.Max(0, random.OneOf(limits) + random.Below(25) - 16);
        string Chars(string unit, int length) => Repeat(unit, (length / unit.Length) + 1)[..length];

        // The small sizes are the steps in which UTF-8 is decoded, and the largest is a reader's buffer.
        string start = random.Chance(0.5)
            ? Repeat(random.OneOf(["a ", "é ", "word, "]), Near(TextLimits.MostTokens, TextLimits.MostTokens / 2))
            : Chars(
                Repeat("é", random.OneOf([1, 14, 40])) + " ",
                Near(0, 384, 1536, 6144, TextLimits.MostChars, SentenceScanner.Window, 2 * SentenceScanner.Window));
        string run = Chars(random.OneOf(s_runs), Near(0, 16, 48, 64, TextLimits.LongestToken, 2 * TextLimits.LongestToken));
        Check(kind, start + run + random.Draw(Texts.Awkward), random);
    });

    private static string Repeat(string unit, int count) => string.Concat(Enumerable.Repeat(unit, count));

    private static void Check(TokenizerKind kind, string text, Seeded random)
    {
        var tokenizer = new Tokenizer(new TokenizerOptions { Kind = kind });
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        text = Encoding.UTF8.GetString(bytes);
        List<Piece> pieces = Texts.Pieces(tokenizer, text);
        string[] tokens = [.. pieces.Select(piece => text.Substring(piece.Start, piece.Length))];
        var fromBytes = new List<(string, bool)>();
        foreach (Token<byte> token in tokenizer.Tokenize(bytes))
        {
            fromBytes.Add((Encoding.UTF8.GetString(token.Text), token.IsSentenceStart));
        }

        Assert.Equal(string.Concat(text.Where(character => !Texts.IsSpace(character))), string.Concat(tokens));
        Assert.DoesNotContain(pieces, piece => piece.Length is < 1 or > TextLimits.LongestToken);
        Assert.True(tokens.Zip(pieces, (token, piece) => (token, piece.IsSentenceStart)).SequenceEqual(fromBytes), "UTF-8 differs.");
        Assert.True(
            pieces.SequenceEqual(Texts.StreamedPieces(tokenizer, text, random, random.OneOf([3000, 100_000]))), "A reader differs.");
    }
}
