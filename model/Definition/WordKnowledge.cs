namespace CompiledTagger.Model;

/// <summary>Words in lower case of which the same is known: a value for each field.</summary>
internal sealed record WordGroup(string[] Values, List<string> Words);

/// <summary>What a model knows of words apart from its corpus. A word that it lacks has the empty value in every field.</summary>
internal sealed class WordKnowledge(string[] fields)
{
    private readonly List<WordGroup> _groups = [];
    private readonly Dictionary<Feature, WordGroup> _groupOfValues = [];
    private readonly Dictionary<string, WordGroup> _groupOfWord = [];

    public IReadOnlyList<string> Fields => fields;

    public IReadOnlyList<WordGroup> Groups => _groups;

    public int WordCount => _groupOfWord.Count;

    public static bool IsName(string name) =>
        name.Length > 0 && name.All(character => char.IsLetterOrDigit(character) || character is '-' or '_');

    public int IndexOf(string field) => Array.IndexOf(fields, field);

    /// <summary>The group of the words with these values, which is made if there is none.</summary>
    public WordGroup GroupWith(string[] values)
    {
        if (!_groupOfValues.TryGetValue(new Feature(values), out WordGroup? group))
        {
            group = _groupOfValues[new Feature(values)] = new WordGroup(values, []);
            _groups.Add(group);
        }

        return group;
    }

    /// <summary>Adds a word in lower case, unless it is there already.</summary>
    public bool TryAdd(string word, WordGroup group)
    {
        if (_groupOfWord.ContainsKey(word))
        {
            return false;
        }

        _groupOfWord[word] = group;
        group.Words.Add(word);
        return true;
    }

    /// <summary>The group of a word in lower case.</summary>
    public WordGroup? GroupOf(string word) => _groupOfWord.TryGetValue(word, out WordGroup? group) ? group : null;

    /// <summary>What a field says of a word in any letter case.</summary>
    public string ValueOf(string word, string field) => GroupOf(Words.Lower(word))?.Values[IndexOf(field)] ?? "";
}
