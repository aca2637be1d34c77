namespace CompiledTagger.Training;

/// <summary>What the lists say: which of them have a word, the values that they give it, and their names of several words.</summary>
internal sealed class ListFacts
{
    private const int MostLists = 32, MostWordsInPhrase = 8;

    private readonly TokenizerKind _kind;
    private readonly Tokenizer _tokenizer;
    private readonly Dictionary<string, string> _memberships = [];
    private readonly List<(string Name, Dictionary<string, string> Values)> _valued = [];

    public ListFacts(KnowledgeOptions options, TokenizerKind kind)
    {
        (_kind, _tokenizer) = (kind, new Tokenizer(new TokenizerOptions { Kind = kind }));
        ILookup<string, string> files = options.Lists.ToLookup(list => list.Key, list => list.Value);
        if (files.Count > MostLists)
        {
            throw new InputException($"There can be at most {MostLists} lists. Files with the same name make one.");
        }

        foreach (IGrouping<string, string> list in files)
        {
            if (!WordKnowledge.IsName(list.Key)
                || list.Key is Knowledge.CaseField or Knowledge.ListsField
                || Knowledge.IsClassField(list.Key))
            {
                throw new InputException(
                    $"A list cannot be called {Fields.Show(list.Key)}. "
                        + "Use letters, digits, '-' and '_', and not the name of a built-in field.");
            }

            Add(list.Key, list.SelectMany(path => LinesOf(path, options)));
        }
    }

    /// <summary>One field for all the plain lists together, and one for each list with values.</summary>
    public IEnumerable<string> FieldNames => AllFields.Select(list => list.Name);

    public IEnumerable<string> ListedWords => AllFields.SelectMany(list => list.Values.Keys);

    public List<(string Name, List<string[]> Phrases)> Phrases { get; } = [];

    private IEnumerable<(string Name, Dictionary<string, string> Values)> AllFields =>
        _memberships.Count > 0 ? _valued.Prepend((Knowledge.ListsField, _memberships)) : _valued;

    public IEnumerable<string> ValuesOf(string word) => AllFields.Select(list => list.Values.GetValueOrDefault(word, ""));

    private static string[][] LinesOf(string path, KnowledgeOptions options) =>
        Array.ConvertAll(WordList.LinesOf(path, options.Encoding), line => line.Trim().Split('\t', StringSplitOptions.TrimEntries));

    private string[] KeysOf(string phrase)
    {
        var keys = new List<string>();
        foreach (Token<char> token in _tokenizer.Tokenize(phrase))
        {
            keys.Add(Knowledge.KeyOf(token.Text.ToString()));
        }

        return [.. keys];
    }

    // A word that only a rule splits, such as "cannot", is no name. Where each character is a token, any word is.
    private bool IsOneWord(string text) => _kind != TokenizerKind.Characters && text.All(char.IsLetter);

    // Of two values for one word, the first counts.
    private void Add(string name, IEnumerable<string[]> lines)
    {
        Dictionary<string, string> values = [];
        HashSet<string> members = [];
        HashSet<Feature> seen = [];
        List<string[]> phrases = [];
        foreach (string[] cells in lines)
        {
            string[] words = KeysOf(cells[0]);
            if (words is [var word] && cells is [_, [_, ..] value, ..])
            {
                values.TryAdd(word, value);
            }
            else if (words is [var member] && members.Add(member))
            {
                _memberships[member] = _memberships.TryGetValue(member, out string? others) ? $"{others}|{name}" : name;
            }
            else if (words.Length is > 1 and <= MostWordsInPhrase && !IsOneWord(cells[0]) && seen.Add(new Feature(words)))
            {
                phrases.Add(words);
            }
        }

        _valued.AddRange(values.Count > 0 ? [(name, values)] : []);
        Phrases.AddRange(phrases.Count > 0 ? [(name, phrases)] : []);
    }
}
