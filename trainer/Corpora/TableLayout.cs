using System.Globalization;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Which column of a table holds what, from its header row if it has one and otherwise from its first rows.</summary>
internal sealed partial class TableLayout
{
    private static readonly string[] s_wordNames = ["word", "words", "token", "tokens", "form", "text"];
    private static readonly string[] s_tagNames =
    [
        "tag", "tags", "label", "labels", "ner", "nertag", "nertags", "bio", "iob", "netag", "entity", "class", "pos", "postag", "upos",
        "xpos",
    ];

    public TableLayout(CorpusSource source, InputLine first, string[][] rows)
    {
        // A spreadsheet may export columns that are empty all the way down.
        List<int> used = [.. Enumerable.Range(0, rows[0].Length).Where(column => rows.Any(row => row[column].Length > 0))];
        string[] names = Array.ConvertAll(rows[0], Simplify);
        string? wanted = source.Options.Column;
        int named = wanted is null ? -1 : Array.IndexOf(names, Simplify(wanted));
        int word = Array.FindIndex(names, s_wordNames.Contains), namedTag = Array.FindLastIndex(names, s_tagNames.Contains);
        string[] firsts = used.Count >= 3 && word < 0 ? [.. rows.Select(row => row[used[0]])] : [];
        if (CountsSentences(firsts))
        {
            if (firsts.Skip(namedTag >= 0 || named >= 0 ? 1 : 0).FirstOrDefault(IsNoNumber) is { } odd)
            {
                throw source.Fault(
                    first,
                    $"The first column numbers the sentences, but has {Fields.Show(odd)}. "
                        + "Correct that, or in a header name the columns sentence, word and tag.");
            }

            SentenceId = used[0];
            used.RemoveAt(0);
        }

        bool isNumbered = used.Count >= 3 && CountsTokens(rows.Select(row => row[used[0]]));

        // A first row is a header only if its cell in the tags' column is not also a tag further down.
        int label = named >= 0 && !wanted!.All(char.IsAsciiDigit) ? named : namedTag;
        bool hasHeader = label >= 0
            && (word >= 0 || (label == named && rows.Length > 1) || names.Any(SentenceName().IsMatch))
            && rows.Skip(1).All(row => row[label] != rows[0][label] || IsSame(row, rows[0]));
        if (hasHeader)
        {
            Header = rows[0];
            SentenceId = Array.FindIndex(names, SentenceName().IsMatch) is >= 0 and var id ? id : null;
            used.Remove(SentenceId ?? -1);
        }

        word = hasHeader && word >= 0 ? word : used.ElementAtOrDefault(isNumbered ? 1 : 0);
        bool isTagFirst = !hasHeader
            && !source.Options.Unlabeled
            && used.Count >= 2
            && (wanted is null ? HasTagsFirst(rows, used) : wanted == $"{word + 1}");
        word = isTagFirst ? used[used.IndexOf(word) + 1 < used.Count ? used.IndexOf(word) + 1 : 0] : word;
        Tag = source.Options.Unlabeled ? null
            : isTagFirst && wanted is null ? used[0]
            : wanted is null ? (hasHeader ? label : isNumbered && MarksSpans(rows, word + 1) ? word + 1 : used.LastOrDefault())
            : int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                && number >= 1
                && number <= rows[0].Length
                ? number - 1
            : hasHeader && named >= 0 ? named
            : throw source.Fault(first, $"There is no column '{wanted}'. This file has {rows[0].Length}, numbered from 1.");
        if (Tag == word)
        {
            throw source.Fault(
                first,
                "The words and the tags would be the same column. "
                    + "Each line needs a word and a tag, and any title above them must be removed.");
        }

        if (hasHeader && rows.Length > 1 && rows.Skip(1).All(row => row[word].Length == 0))
        {
            throw source.Fault(first, $"The column {Fields.Show(rows[0][word])} is empty, so there are no words.");
        }

        Inputs = [word, .. used.Where(column => column > word && column != Tag)];
        if (isNumbered && !hasHeader)
        {
            int? tag = Tag is null || wanted is not null ? Tag : used[^1];
            ByPosition = ([.. used.Where(column => column != tag)], tag);
        }
    }

    public string[]? Header { get; }

    /// <summary>The word's column, then the other inputs.</summary>
    public int[] Inputs { get; }

    public int? Tag { get; }

    /// <summary>The columns as CRF++ and Wapiti count them, if that differs: a token's number is an input, and the tag is last.</summary>
    public (int[] Inputs, int? Tag)? ByPosition { get; }

    /// <summary>A column that changes where a sentence starts.</summary>
    public int? SentenceId { get; }

    /// <summary>Whether a header's cell is a usual name for the column of tags.</summary>
    public static bool NamesTags(string cell) => s_tagNames.Contains(Simplify(cell));

    public bool IsHeader(string[] cells) => Header is not null && IsSame(cells, Header);

    private static bool IsSame(string[] row, string[] other) => row.AsSpan().SequenceEqual(other);

    private static string Simplify(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool CountsTokens(IEnumerable<string> cells)
    {
        int[] numbers = [.. cells.Select(cell =>
            int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -2)];
        return numbers is [0 or 1, _, ..]
            && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1 || pair.Second == numbers[0]);
    }

    // The same number on row after row, and then a higher one. A few cells may be damaged.
    private static bool CountsSentences(string[] cells)
    {
        long[] numbers = [.. cells.Select(SentenceNumber).OfType<long>()];
        int changes = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second != pair.First);
        return cells.Length > 1
            && cells.Count(IsNoNumber) * 4 <= numbers.Length
            && numbers.SequenceEqual(numbers.Order())
            && changes * 2 < cells.Length;
    }

    private static bool IsNoNumber(string cell) => cell.Length > 0 && SentenceNumber(cell) is null;

    private static long? SentenceNumber(string cell) =>
        long.TryParse(Simplify(cell).Replace("sentence", "", StringComparison.Ordinal), out long number) ? number : null;

    private static bool HasTagsFirst(string[][] rows, List<int> used) =>
        rows.All(row => CompilerServices.SpanScheme.IsSpanTag(row[used[0]]))
            && rows.Any(row => row[used[0]] != "O")
            && !MarksSpans(rows, used[^1]);

    private static bool MarksSpans(string[][] rows, int column) => rows.All(row => row[column] is "O" or ['B' or 'I', '-', ..]);

    [GeneratedRegex(
        "^(sent|sentence|sequence|(s|sent|sentence|seq|sequence|utt|utterance|example|query|tweet|text)(id|no|nr|num|number|idx|index))$")]
    private static partial Regex SentenceName();
}
