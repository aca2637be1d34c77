namespace CompiledTagger.Training;

/// <summary>A tokenizer's results as plain values.</summary>
internal static class Splitting
{
    public static int SentenceCount(this Tokenizer tokenizer, string text)
    {
        int count = 0;
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            count += token.IsSentenceStart ? 1 : 0;
        }

        return count;
    }

    public static List<(int Start, int End)> Split(this Tokenizer tokenizer, string text)
    {
        var tokens = new List<(int, int)>();
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            tokens.Add((token.Start, token.Start + token.Length));
        }

        return tokens;
    }
}
