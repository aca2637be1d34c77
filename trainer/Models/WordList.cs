using System.Text;

namespace CompiledTagger.Training;

/// <summary>Reads the small files of words that training takes. Empty lines, and lines that start with "# ", are skipped.</summary>
public static class WordList
{
    /// <summary>Reads a phrase from each line, with white space between its words.</summary>
    /// <exception cref="InputException">The file cannot be read, or is empty.</exception>
    public static IReadOnlyList<IReadOnlyList<string>> Read(string path, Encoding? encoding = null) =>
        Array.ConvertAll(LinesOf(path, encoding), line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Reads a word and its possible labels from each line, or the lexicon of a <c>.tagger</c> file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is empty.</exception>
    public static IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> ReadLexicon(string path, Encoding? encoding = null)
    {
        IEnumerable<(string Word, string[] Labels)> entries = IsModel(path)
            ? TaggerModel.Load(path, encoding).KnownWords
            : Read(path, encoding).Select(words => (words[0], words.Skip(1).ToArray()));
        return [.. entries.GroupBy(entry => entry.Word, (word, same) =>
            new KeyValuePair<string, IReadOnlyList<string>>(word, [.. same.SelectMany(entry => entry.Labels).Distinct()]))];
    }

    internal static string[] LinesOf(string path, Encoding? encoding)
    {
        string[] lines = [.. InputText.ReadLines(path, encoding).Where(line => !line.IsBlankOrRemark).Select(line => line.Text)];
        return lines.Length > 0 ? lines : throw new InputException(path, 0, "The file lists no words.");
    }

    internal static bool IsModel(string path) => path.EndsWith(".tagger", StringComparison.OrdinalIgnoreCase);
}
