using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Numbers the values of a reading. 0 is any value that the model does not mention, and 1 is outside the sentence.</summary>
internal sealed class ValueSet
{
    public const int Outside = 1, First = 2;

    private readonly Dictionary<string, int> _ids = [];

    public ValueSet(string name, IEnumerable<string> values)
    {
        Name = name;
        foreach (string value in values)
        {
            Add(value);
        }
    }

    /// <summary>The name of its table in generated code.</summary>
    public string Name { get; }

    public int Count { get; private set; } = First;

    public IEnumerable<KeyValuePair<string, int>> Ids => _ids;

    /// <summary>From text to its number, where the runtime has to look that up.</summary>
    public HashTable? Table { get; set; }

    public int this[string? value] => value is null ? Outside : _ids.TryGetValue(value, out int id) ? id : 0;

    /// <summary>A lexicon's table answers 0 for a word that it lacks, so 0 is the number of the empty value.</summary>
    public static ValueSet OfLexicon(Function function, ReadingValues values)
    {
        var set = new ValueSet(function + "Lexicon", []);
        set._ids[""] = 0;
        foreach (string labels in values.Lexicon(function).Values)
        {
            set.Add(labels);
        }

        return set;
    }

    public void Add(string? value)
    {
        if (value is not null && !_ids.ContainsKey(value))
        {
            _ids[value] = Count++;
        }
    }
}

/// <summary>A reading as the generated code holds it.</summary>
/// <param name="Reading">The reading.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Values">The numbers of its values.</param>
/// <param name="PhraseWords">For a list, the numbers of the words in its phrases.</param>
internal sealed record ReadingPlan(Reading Reading, string Name, ValueSet Values, ValueSet? PhraseWords)
{
    /// <summary>Whether a template needs the number after the word is read, so that each token keeps it.</summary>
    public bool IsKept { get; set; }

    /// <summary>The trie of a list's phrases.</summary>
    public HashTable? Phrases { get; set; }

    /// <summary>For a function of the lexicon, the table from word to record, and which number of the record is its own.</summary>
    public (ValueSet Words, int Field)? Lexicon { get; set; }

    /// <summary>The table in which the runtime looks the reading's text up, if it does.</summary>
    public ValueSet Keys => Lexicon?.Words ?? PhraseWords ?? Values;

    public bool IsWide => Math.Max(Values.Count, PhraseWords?.Count ?? 0) > ushort.MaxValue;

    public bool ReadsToken => Reading.Function is not (Function.Position or Function.Remaining);
}
