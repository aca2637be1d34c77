using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Where generated code finds the number of a reading's value.</summary>
/// <param name="Table">The table to look in.</param>
/// <param name="Key">The reading whose text to look for.</param>
/// <param name="Place">If the table gives a record, which of its numbers it is.</param>
internal sealed record ValueSource(HashTablePlan Table, TokenReading Key, int? Place = null);

/// <summary>Writes the tables from text to number, for the words that are not folded.</summary>
internal sealed class ValueTables(ReadingValues values, HashSet<string> folded, SectionSet sections)
{
    /// <summary>The source of each reading that has to be looked up, and can be found.</summary>
    public Dictionary<TokenReading, ValueSource> Add(NumberedReading[] readings)
    {
        var sources = new Dictionary<TokenReading, ValueSource>();
        foreach (NumberedReading reading in readings)
        {
            if (AddOwn(reading) is { } source)
            {
                sources[reading.Reading] = source;
            }
        }

        IEnumerable<NumberedReading> ofLexicon = readings.Where(each => each.Reading.ReadsLexicon && CanBeFound(each.Reading));
        foreach (IGrouping<bool, NumberedReading> sameKeys in ofLexicon.GroupBy(reading => FunctionOf(reading).IgnoresCase))
        {
            AddLexicon(sameKeys.Key ? "AnyCaseLexicon" : "Lexicon", [.. sameKeys], sources);
        }

        return sources;
    }

    /// <summary>The trie of the runtime's <c>PhraseList</c>. A node's number is odd if a phrase ends there.</summary>
    public ListPlan AddList(NumberedReading list)
    {
        var trie = new Dictionary<ulong, int>();

        // Shorter phrases come first, so whether one ends at a node is known when the node is made.
        foreach (string[] phrase in values.Phrases(list.Reading).OrderBy(phrase => phrase.Length))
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

        return new ListPlan(list.Reading, list.Name, sections.AddNumbers(list.Name + "Phrases", trie.AsValues()));
    }

    private static LexiconFunction FunctionOf(NumberedReading reading) => (LexiconFunction)reading.Reading.Function;

    private ValueSource? AddOwn(NumberedReading numbered)
    {
        TokenReading reading = numbered.Reading;
        if (numbered.PhraseWords is { } words)
        {
            return new ValueSource(sections.AddWords(numbered.Name + "Words", words.Ids.AsValues()), reading.Input!);
        }

        if (!reading.GivesText)
        {
            return null;
        }

        bool isWord = reading == TokenReading.Word;
        KeyValuePair<string, int>[] reachable = [.. numbered.Values.Ids.Where(id => !isWord || !folded.Contains(id.Key))];
        return reachable.Length == 0 ? null : new ValueSource(sections.AddWords(numbered.Name + "Values", reachable.AsValues()), reading);
    }

    // Where the whole lexicon is folded, a word that is not has no entry of its own to look for.
    private bool CanBeFound(TokenReading reading)
    {
        var function = (LexiconFunction)reading.Function;
        return reading.Input != TokenReading.Word || function.IgnoresCase || !folded.IsSupersetOf(values.Lexicon(function).Keys);
    }

    // One lookup serves all the functions that have the same keys: it finds a record with the number of each one's value.
    private void AddLexicon(string name, NumberedReading[] readings, Dictionary<TokenReading, ValueSource> sources)
    {
        NumberedReading[] fields = [.. readings.GroupBy(FunctionOf, (_, same) => same.First())];
        Dictionary<string, string>[] labels = Array.ConvertAll(fields, field => values.Lexicon(FunctionOf(field)));
        var records = new RowPool(sections.Add(name + "Records"));
        HashTablePlan table = sections.AddWords(name, labels[0].Keys.Select(word => (word, records.Add(RecordOf(word)))));
        foreach (NumberedReading reading in readings)
        {
            TokenReading input = reading.Reading.Input!;
            TokenReading key = FunctionOf(reading).IgnoresCase ? new TokenReading(WordFunctions.Lower, input) : input;
            sources[reading.Reading] = new ValueSource(table, key, Array.FindIndex(fields, field => field.Values == reading.Values));
        }

        byte[] RecordOf(string word)
        {
            int[] numbers = [.. fields.Select((field, index) => field.Values[labels[index][word]])];
            return MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();
        }
    }
}
