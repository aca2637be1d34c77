using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Writes the trie and the filter of the runtime's <c>PhraseList</c>.</summary>
internal sealed class PhraseTables(ReadingValues[] values, SectionSet sections)
{
    /// <summary>Numbers the words of a list, with those that are a whole phrase first.</summary>
    public static ValueSet WordsOf(IEnumerable<string[]> phrases) =>
        new(phrases.OrderBy(phrase => phrase.Length).SelectMany(phrase => phrase));

    /// <remarks>A node's number is odd if a phrase ends there.</remarks>
    public ListPlan Add(NumberedReading list)
    {
        string[][] phrases = [.. values[list.Reading.Layer].Phrases(list.Reading)];
        var trie = new Dictionary<ulong, int>();

        // Shorter phrases come first, so whether one ends at a node is known when the node is made.
        foreach (string[] phrase in phrases.OrderBy(phrase => phrase.Length))
        {
            sections.Cancellation.ThrowIfCancellationRequested();
            for (int index = 0, node = 0; index < phrase.Length; index++)
            {
                ulong key = ((ulong)node << 32) | (uint)list.PhraseWords![phrase[index]];
                if (!trie.TryGetValue(key, out node))
                {
                    node = trie[key] = ((trie.Count + 1) * 2) + (index == phrase.Length - 1 ? 1 : 0);
                }
            }
        }

        HashTablePlan table = sections.AddNumbers(list.Name + "Phrases", trie.AsValues());
        DataSection filter = sections.Add(list.Name + "Filter");
        int bits = WriteFilter(Array.FindAll(phrases, phrase => phrase.Length > 1), list.PhraseWords!, filter);
        int singles = phrases.Where(phrase => phrase.Length == 1).Select(phrase => list.PhraseWords![phrase[0]]).Append(0).Max();
        return new ListPlan(list.Reading, list.Name, table, filter.Name, bits, singles);
    }

    // Returns the bits in a hash.
    private static int WriteFilter(string[][] phrases, ValueSet words, DataSection filter)
    {
        const int BitsForEachPhrase = 32;
        int bits = Enumerable.Range(5, 26).First(count => count == 30 || 1L << count >= (long)phrases.Length * BitsForEachPhrase);
        filter.Reserve(1 << (bits - 3));
        foreach (string[] phrase in phrases)
        {
            uint hash = TableHash.OfPair((uint)words[phrase[0]], (uint)words[phrase[1]], bits);
            filter.From((int)(hash / 8))[0] |= (byte)(1 << (int)(hash % 8));
        }

        return bits;
    }
}
