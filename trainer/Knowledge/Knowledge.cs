using System.Text;

namespace CompiledTagger.Training;

/// <summary>A word in lower case, how often the text had it, and its value in each field.</summary>
internal sealed record KnownWord(string Word, long Count, string[] Values);

/// <summary>A name of several words in lower case, and how often the text had it.</summary>
internal sealed record KnownPhrase(string[] Words, long Count);

internal sealed record PhraseSet(string Name, List<KnownPhrase> Phrases);

/// <summary>A word table: what unlabelled text and lists tell of words. It is the content of a <c>.words</c> file, and immutable.</summary>
public sealed class Knowledge
{
    internal const string EnglishName = "english", CaseField = "case", ListsField = "lists", ClassPrefix = "class";

    private static readonly Lazy<Knowledge> s_english = new(() =>
    {
        Knowledge table = ReadBuiltIn("english.words", KnowledgeFile.Read);
        return new Knowledge(table.Name, table.Credit, table.FieldNames, table.Entries, table.Lists)
        {
            Space = new(() => ReadBuiltIn("english.vectors", WordSpace.Read)),
        };
    });

    internal Knowledge(string name, string? credit, string[] fields, List<KnownWord> entries, List<PhraseSet> lists) =>
        (Name, Credit, FieldNames, Entries, Lists) = (name, credit, fields, entries, lists);

    /// <summary>The built-in table, from English Wikipedia and public lists of words and names.</summary>
    public static Knowledge English => s_english.Value;

    internal string Name { get; }

    internal string? Credit { get; }

    internal string[] FieldNames { get; }

    /// <summary>Most frequent first.</summary>
    internal List<KnownWord> Entries { get; }

    internal List<PhraseSet> Lists { get; }

    /// <summary>The words' vectors. A file has none.</summary>
    internal Lazy<WordSpace>? Space { get; init; }

    /// <summary>How the command line would ask for this table.</summary>
    internal string Flags { get => field ?? $"--knowledge {Path.GetFileName(Name)}"; init; }

    /// <summary>The table to which another was added to make this one.</summary>
    internal Knowledge? First { get; init; }

    /// <summary>
    /// Learns from files of plain or gzipped text. The same files and options give the same table on any number of threads.
    /// </summary>
    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public static Knowledge Learn(IEnumerable<string> paths, KnowledgeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Threads.Unwrap(() => new KnowledgeLearner([.. paths], options ?? new KnowledgeOptions(), cancellation).Learn());
    }

    /// <summary>Reads a <c>.words</c> file, plain or gzipped.</summary>
    /// <exception cref="InputException">The file is missing, damaged or not a word table.</exception>
    public static Knowledge Load(string path, Encoding? encoding = null)
    {
        using var text = InputText.Open(path, encoding);
        return KnowledgeFile.Read(text);
    }

    /// <summary>Writes the table as UTF-8. An existing file is replaced whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(KnowledgeFile.TextOf(this)));

    /// <summary>This table with another's words and fields as well, whose names then start with <c>own-</c>.</summary>
    /// <param name="other">Usually what was learnt from text of the corpus's own kind.</param>
    /// <exception cref="InputException">The two have too many fields, or two of one name.</exception>
    public Knowledge With(Knowledge other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return KnowledgeUnion.Of(this, other);
    }

    /// <summary>The form in which a table holds a word.</summary>
    internal static string KeyOf(string word) => Words.Lower(Words.Normalize(word));

    /// <summary>Whether a field numbers the classes of words that stand in like company.</summary>
    internal static bool IsClassField(string field) =>
        field.Length > ClassPrefix.Length
            && field.StartsWith(ClassPrefix, StringComparison.Ordinal)
            && field[ClassPrefix.Length..].All(char.IsAsciiDigit);

    /// <summary>The part that is about some words.</summary>
    internal Knowledge Of(HashSet<string> words) =>
        new(Name, Credit, FieldNames, Entries.FindAll(entry => words.Contains(entry.Word)), Lists) { Space = Space };

    /// <summary>The other words that share the most classes with one, most frequent first.</summary>
    internal IEnumerable<KnownWord> NeighboursOf(KnownWord word)
    {
        int[] classes = [.. Enumerable.Range(0, FieldNames.Length)
            .Where(field => IsClassField(FieldNames[field]) && word.Values[field].Length > 0)];

        // The fields go from coarse to fine, and a fine class counts for more.
        int Likeness(KnownWord other) => classes.Select((field, rank) => other.Values[field] == word.Values[field] ? 1 << rank : 0).Sum();
        return Entries.Where(other => other != word && Likeness(other) > 0).OrderByDescending(Likeness);
    }

    private static T ReadBuiltIn<T>(string resource, Func<InputText, T> read)
    {
        using var text = InputText.Of(typeof(Knowledge).Assembly.GetManifestResourceStream(resource)!, EnglishName);
        return read(text);
    }
}
