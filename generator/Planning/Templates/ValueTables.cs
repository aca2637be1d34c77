using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Where generated code finds the number of a reading's value.</summary>
/// <param name="Table">The table to look in.</param>
/// <param name="Key">The reading whose text to look for.</param>
/// <param name="Place">If the table gives a record, which of its numbers it is.</param>
internal sealed record ValueSource(HashTablePlan Table, TokenReading Key, RecordPlace? Place = null);

/// <summary>Writes the tables from text to number, for the words that are not folded.</summary>
internal sealed class ValueTables(ReadingValues[] values, WordKnowledge?[] knowledge, HashSet<string> folded, SectionSet sections)
{
    /// <summary>The source of each reading that has to be looked up, and can be found.</summary>
    public Dictionary<TokenReading, ValueSource> Add(NumberedReading[] readings)
    {
        var sources = new Dictionary<TokenReading, ValueSource>();
        foreach (NumberedReading reading in readings.Where(each => each.ReadsString))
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

        NumberedReading[] ofKnowledge = Array.FindAll(readings, each => each.Reading.Function is KnowledgeFunction);
        if (ofKnowledge.Length > 0)
        {
            AddKnowledge(ofKnowledge, sources);
        }

        return sources;
    }

    private static LexiconFunction FunctionOf(NumberedReading reading) => (LexiconFunction)reading.Reading.Function;

    private static bool IsWide(NumberedReading[] fields) => Array.Exists(fields, field => field.Values.Count > ushort.MaxValue);

    private static NumberedReading[] FieldsOf(NumberedReading[] readings) =>
        [.. readings.GroupBy(each => NumberedReading.FieldOf(each.Reading), (_, same) => same.First())];

    private static RecordPlace PlaceOf(NumberedReading reading, NumberedReading[] fields) =>
        new(Array.FindIndex(fields, field => field.Values == reading.Values), IsWide(fields));

    private static byte[] Record(NumberedReading[] fields, Func<int, string> valueOf)
    {
        int size = IsWide(fields) ? sizeof(uint) : sizeof(ushort);
        byte[] record = new byte[fields.Length * size];
        for (int field = 0; field < fields.Length; field++)
        {
            Span<int> number = [fields[field].Values[valueOf(field)]];
            MemoryMarshal.AsBytes(number).Slice(0, size).CopyTo(record.AsSpan(field * size));
        }

        return record;
    }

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
        return reading.Input != TokenReading.Word
            || function.IgnoresCase
            || !folded.IsSupersetOf(values[reading.Layer].Lexicon(function).Keys);
    }

    // One lookup serves all the functions that have the same keys: it finds a record with the number of each one's value.
    private void AddLexicon(string name, NumberedReading[] readings, Dictionary<TokenReading, ValueSource> sources)
    {
        NumberedReading[] fields = FieldsOf(readings);
        Dictionary<string, string[]>[] labels = Array.ConvertAll(fields, field => values[field.Reading.Layer].Lexicon(FunctionOf(field)));
        var records = new RowPool(sections.Add(name + "Records"));
        IEnumerable<string> words = labels.SelectMany(own => own.Keys).Distinct();
        HashTablePlan table = sections.AddWords(name, words.Select(word => (word, records.Add(RecordOf(word)))));
        foreach (NumberedReading reading in readings)
        {
            TokenReading input = reading.Reading.Input!;
            TokenReading key = FunctionOf(reading).IgnoresCase ? new TokenReading(WordFunctions.Lower, input) : input;
            sources[reading.Reading] = new ValueSource(table, key, PlaceOf(reading, fields));
        }

        byte[] RecordOf(string word) =>
            Record(fields, field => labels[field].TryGetValue(word, out string[]? own) ? FunctionOf(fields[field]).ValueOf(own) : "");
    }

    // Likewise one lookup finds all that every layer knows of a word, in a record that the words of the same groups share.
    private void AddKnowledge(NumberedReading[] readings, Dictionary<TokenReading, ValueSource> sources)
    {
        NumberedReading[] fields = FieldsOf(readings);
        WordKnowledge[] known = [.. fields.Select(field => knowledge[field.Reading.Layer]!).Distinct()];
        (int Known, int Column)[] places = Array.ConvertAll(fields, field =>
            (Array.IndexOf(known, knowledge[field.Reading.Layer]), knowledge[field.Reading.Layer]!.IndexOf(field.Reading.Text!)));

        var records = new RowPool(sections.Add("KnowledgeRecords"));
        (WordGroup?[] Groups, TableValue Record) last = ([], default);
        IEnumerable<string> words = known.SelectMany((own, index) =>
            own.Groups.SelectMany(group => group.Words).Where(word => IsNew(word, index)));
        HashTablePlan table = sections.AddWords("Knowledge", words.Select(word => (word, RecordOf(word))));
        foreach (NumberedReading reading in readings)
        {
            var key = new TokenReading(WordFunctions.Lower, reading.Reading.Input);
            sources[reading.Reading] = new ValueSource(table, key, PlaceOf(reading, fields));
        }

        bool IsNew(string word, int index) => index == 0 || known.Take(index).All(earlier => earlier.GroupOf(word) is null);

        // The words of a group come one after another, so the last record is usually the one.
        TableValue RecordOf(string word)
        {
            WordGroup?[] groups = Array.ConvertAll(known, own => own.GroupOf(word));
            if (!groups.SequenceEqual(last.Groups))
            {
                last = (groups, records.Add(Record(fields, field => groups[places[field].Known]?.Values[places[field].Column] ?? "")));
            }

            return last.Record;
        }
    }
}
