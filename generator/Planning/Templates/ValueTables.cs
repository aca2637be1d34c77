using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Where generated code finds the number of a reading's value.</summary>
/// <param name="Table">The table to look in.</param>
/// <param name="Key">The reading whose text to look for.</param>
/// <param name="Place">Which of the record's numbers it is.</param>
internal sealed record ValueSource(HashTablePlan Table, TokenReading Key, RecordPlace Place);

/// <summary>Writes the tables from text to number, for the words that are not folded.</summary>
/// <remarks>All that any layer knows of a whole word is one record, found by one lookup. Affixes and shapes have a table each.</remarks>
internal sealed class ValueTables(ReadingValues[] values, WordKnowledge?[] knowledge, HashSet<string> folded, SectionSet sections)
{
    private const string Records = "Records";

    // Every word has room for every field, which is waste for lists that share few words.
    private const int MostListsInRecord = 4;

    private static readonly TokenReading s_lower = new(WordFunctions.Lower, TokenReading.Word);

    /// <summary>The bit that says whether a word is one of the known ones, if there are any. <see cref="Add"/> finds it.</summary>
    public ValueSource? Known { get; private set; }

    /// <summary>The source of each reading that has to be looked up, and can be found.</summary>
    public Dictionary<TokenReading, ValueSource> Add(NumberedReading[] readings, string[] knownWords)
    {
        ILookup<bool, NumberedReading> byRecord = readings.Where(each => each.ReadsString && CanBeFound(each.Reading)).ToLookup(IsInRecord);
        NumberedReading[] ownTables = [.. byRecord[true].Where(each => each.PhraseWords is not null).Skip(MostListsInRecord)];
        var sources = new Dictionary<TokenReading, ValueSource>();
        AddRecords(Records, [.. byRecord[true].Except(ownTables)], knownWords, sources);
        Array.ForEach(ownTables, list => AddRecords(list.Name + "Words", [list], [], sources));
        foreach (NumberedReading reading in byRecord[false].Where(each => each.Reading.GivesText && EntriesOf([each]).Any()))
        {
            AddRecords(reading.Name + "Values", [reading], [], sources);
        }

        return sources;
    }

    private static bool IsInRecord(NumberedReading numbered) =>
        numbered.Reading == s_lower || numbered.Reading.Function is LexiconFunction or KnowledgeFunction or ListFunction;

    private static int BitsFor(int count) => count <= 2 ? 1 : 1 + BitsFor((count + 1) / 2);

    private static ValueSet NumbersOf(NumberedReading reading) => reading.PhraseWords ?? reading.Values;

    private static TokenReading KeyOf(TokenReading reading) => reading.Function switch
    {
        KnowledgeFunction or LexiconFunction { IgnoresCase: true } => new TokenReading(WordFunctions.Lower, reading.Input),
        LexiconFunction or ListFunction => reading.Input!,
        _ => reading,
    };

    // Where the whole lexicon is folded, a word that is not has no entry of its own to look for.
    private bool CanBeFound(TokenReading reading) => reading.Function is not LexiconFunction { IgnoresCase: false } function
        || reading.Input != TokenReading.Word
        || !folded.IsSupersetOf(values[reading.Layer].Lexicon(function).Keys);

    // The readings of one field share their numbers, whatever text each looks for.
    private void AddRecords(string name, NumberedReading[] readings, string[] knownWords, Dictionary<TokenReading, ValueSource> sources)
    {
        if (readings.Length + knownWords.Length == 0)
        {
            return;
        }

        IGrouping<ValueSet, NumberedReading>[] fields = [.. readings.GroupBy(NumbersOf)];
        int[] sizes = Array.ConvertAll(fields, field => BitsFor(field.Key.Count));
        RecordPlace[] places = [.. sizes.Select((size, field) => new RecordPlace(Start: sizes.Take(field).Sum(), size))];
        var mark = new RecordPlace(Start: sizes.Sum(), Bits: Math.Min(1, knownWords.Length));
        var records = new WordRecords((mark.Start + mark.Bits + 7) / 8);
        records.Fill(mark, knownWords.Select(word => new KeyValuePair<string, int>(word, 1)));
        for (int field = 0; field < fields.Length; field++)
        {
            sections.Cancellation.ThrowIfCancellationRequested();
            records.Fill(places[field], EntriesOf([.. fields[field]]));
        }

        HashTablePlan table = records.AddTo(sections, name) with { WholeWords = name == Records ? records.Count : 0 };
        Known = knownWords.Length > 0 ? new ValueSource(table, s_lower, mark) : Known;
        for (int field = 0; field < fields.Length; field++)
        {
            foreach (NumberedReading each in fields[field])
            {
                sources[each.Reading] = new ValueSource(table, KeyOf(each.Reading), places[field]);
            }
        }
    }

    private IEnumerable<KeyValuePair<string, int>> EntriesOf(NumberedReading[] field)
    {
        (TokenReading reading, ValueSet numbers) = (field[0].Reading, NumbersOf(field[0]));
        switch (reading.Function)
        {
            case LexiconFunction function:
                bool seeksLowerCase = !function.IgnoresCase && Array.TrueForAll(field, each => each.Reading.Input == s_lower);
                return values[reading.Layer].Lexicon(function)
                    .Where(entry => !seeksLowerCase || Words.Lower(entry.Key) == entry.Key)
                    .Select(entry => new KeyValuePair<string, int>(entry.Key, numbers[function.ValueOf(entry.Value)]));
            case KnowledgeFunction:
                int column = knowledge[reading.Layer]!.IndexOf(reading.Text!);
                return knowledge[reading.Layer]!.Groups
                    .Select(group => (group.Words, Number: numbers[group.Values[column]]))
                    .SelectMany(group => group.Words, (group, word) => new KeyValuePair<string, int>(word, group.Number));
            default:
                return reading == TokenReading.Word ? numbers.Ids.Where(id => !folded.Contains(id.Key)) : numbers.Ids;
        }
    }
}
