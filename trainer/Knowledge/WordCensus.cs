using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>How often a word occurs, and how it is written where it does not start a sentence.</summary>
internal record struct WordUse(long Count, long Lower, long Capital, long Upper)
{
    /// <summary>The value of the <c>case</c> field.</summary>
    public readonly string Case => (Lower + Capital + Upper) switch
    {
        < 2 => "",
        var all when Upper * 2 > all => "upper",
        var all => ((double)Lower / all) switch
        {
            > 0.95 => "lower",
            > 0.7 => "mostly-lower",
            > 0.3 => "mixed",
            > 0.05 => "mostly-capital",
            _ => "capital",
        },
    };
}

/// <summary>Counts the words of a text in bounded memory. Whenever there are too many, the rarest are forgotten.</summary>
internal sealed class WordCensus(int mostWords = 4 << 20)
{
    public Dictionary<string, WordUse> Uses { get; private set; } = [];

    public long TokenCount { get; private set; }

    public void Add(TextBatch batch)
    {
        int[] all = new int[batch.Words.Length], inside = new int[batch.Words.Length];
        for (int index = 1; index < batch.Tokens.Length; index++)
        {
            if (batch.Tokens[index] is not TextBatch.Boundary and var word)
            {
                all[word]++;
                inside[word] += batch.Tokens[index - 1] == TextBatch.Boundary ? 0 : 1;
            }
        }

        for (int word = 0; word < all.Length; word++)
        {
            ref WordUse use = ref CollectionsMarshal.GetValueRefOrAddDefault(Uses, batch.Keys[word], out _);
            WordClassName spelling = Words.ClassOf(batch.Words[word]);
            use.Count += all[word];
            use.Lower += spelling is WordClassName.Lower ? inside[word] : 0;
            use.Capital += spelling is WordClassName.Capitalized ? inside[word] : 0;
            use.Upper += spelling is WordClassName.Upper ? inside[word] : 0;
            TokenCount += all[word];
        }

        if (Uses.Count > mostWords)
        {
            Uses = Uses.OrderByDescending(use => use.Value.Count).Take(mostWords / 2).ToDictionary();
        }
    }
}
