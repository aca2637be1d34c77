using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A sentence's text and the tokens that a scan should give.</summary>
internal sealed record TokenizedText(string Text, (int Start, int End)[] Tokens);

/// <summary>A corpus as a scan should split it, before multi-word tokens become their words.</summary>
internal sealed class GoldTokens
{
    /// <param name="gold">The corpus.</param>
    /// <param name="isListed">Whether a run of letters such as "cannot" is cut by the scan itself.</param>
    public GoldTokens(GoldText gold, Func<string, bool> isListed)
    {
        Gold = gold;
        foreach ((GoldSentence sentence, int offset) in gold.Sentences.Zip(gold.Offsets))
        {
            var tokens = new List<(int Start, int End)>();
            for (int first = 0, end; first < sentence.Words.Length; first = end)
            {
                end = TokenEnd(sentence, first, isListed);
                tokens.Add((sentence.Words[first].Start, sentence.Words[end - 1].End));
                if (end > first + 1)
                {
                    Multiwords[offset + tokens[^1].Start] = sentence.Sentence.WordArray[first..end];
                }
            }

            Sentences.Add(new TokenizedText(sentence.Text, [.. tokens.Where(token => token.End > token.Start)]));
        }

        int unspaced = Enumerable.Range(0, gold.Text.Length).Count(index => Scripts.At(gold.Text, index) != UnspacedScript.None);
        IsUnspaced = unspaced > 0.3 * gold.Text.Length;
    }

    public GoldText Gold { get; }

    public List<TokenizedText> Sentences { get; } = [];

    /// <summary>The words of each multi-word token, by its start in the running text.</summary>
    public Dictionary<int, string[]> Multiwords { get; } = [];

    /// <summary>Whether the language is written without spaces.</summary>
    public bool IsUnspaced { get; }

    /// <summary>
    /// How often something must happen to count. In a large corpus, what happens once or twice is mostly a slip of typing.
    /// </summary>
    public int LeastCount => Sentences.Count > TokenizerLearner.TrialSentences ? 3 : 1;

    /// <summary>Each token, by its range in the running text.</summary>
    public IEnumerable<(int Start, int End)> All =>
        Sentences.Zip(Gold.Offsets)
            .SelectMany(pair => pair.First.Tokens.Select(token => (pair.Second + token.Start, pair.Second + token.End)));

    private static int TokenEnd(GoldSentence sentence, int first, Func<string, bool> isListed)
    {
        int end = first + 1;
        while (end < sentence.Words.Length && (sentence.Words[end] == sentence.Words[first] || SharesLetters(sentence, end)))
        {
            end++;
        }

        bool isScanned = end > first + 1
            && !sentence.IsFused(first)
            && isListed(sentence.Text[sentence.Words[first].Start..sentence.Words[end - 1].End]);
        return isScanned ? first + 1 : end;
    }

    private static bool SharesLetters(GoldSentence sentence, int word)
    {
        int start = sentence.Words[word].Start;
        return start == sentence.Words[word - 1].End && start > 0 && start < sentence.Text.Length && IsLetter(start - 1) && IsLetter(start);

        bool IsLetter(int index) =>
            Place.IsSpacedLetter(Place.SymbolOf(sentence.Text[index]))
                || (index < start && Characters.ClassOf(sentence.Text[index]) == CharClass.Mark && IsLetter(start));
    }
}
