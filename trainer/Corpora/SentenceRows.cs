using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>
/// Reads a table with a sentence a row: its words in one cell, and as many tags in another, with spaces or commas between.
/// </summary>
internal sealed class SentenceRows(int words, int tags, string[]? header, CorpusSource source)
{
    /// <summary>The reader for a table that starts with these rows; null if it is of another kind.</summary>
    public static SentenceRows? Recognise(string[][] rows, CorpusSource source)
    {
        if (rows.Length == 0 || source.Options.Unlabeled)
        {
            return null;
        }

        string? wanted = source.Options.Column;
        int[] columns = [.. Enumerable.Range(0, rows[0].Length)];
        int tag = Array.FindLastIndex(columns, column => wanted is null
            ? TableLayout.NamesTags(rows[0][column])
            : wanted == $"{column + 1}" || wanted.Equals(rows[0][column], StringComparison.OrdinalIgnoreCase));
        tag = tag < 0 && wanted is null ? columns[^1] : tag;
        int word = tag < 0 ? -1 : Array.FindIndex(columns, column => column != tag && AreSentences(rows, column, tag));
        if (word < 0)
        {
            return null;
        }

        bool hasHeader = TagsIn(rows[0][tag]) is [var name]
            && !SpanScheme.IsSpanTag(name)
            && !rows.Skip(1).Any(row => TagsIn(row[tag]).Contains(name));
        return new SentenceRows(word, tag, hasHeader ? rows[0] : null, source);
    }

    /// <param name="row">The row.</param>
    /// <param name="cells">Its cells, if it has as many as the table.</param>
    public LabeledSentence? Read(TableRow row, string[]? cells)
    {
        bool isHeader = header is not null && cells?.SequenceEqual(header) == true;
        return isHeader || row.Cells.All(string.IsNullOrWhiteSpace) ? null : source.Notes.Attempt(() => SentenceOf(row.Line, cells));
    }

    // A comma can itself be a tag, where spaces part them.
    private static string[] TagsIn(string cell)
    {
        string[] spaced = Cells.AtSpaces(cell);
        bool hasCommas = spaced.Length == 1 ? cell.Trim().Length > 1 : spaced.SkipLast(1).All(tag => tag is [_, .., ',']);
        return hasCommas ? cell.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : spaced;
    }

    private static bool Fits(string[] row, int words, int tags) => Cells.AtSpaces(row[words]).Length == TagsIn(row[tags]).Length;

    // Tags mark spans, or repeat much more than words do. A column of lemmas does neither.
    private static bool AreSentences(string[][] rows, int words, int tags)
    {
        string[][] fitting = Array.FindAll(rows, row => Fits(row, words, tags));
        string[][] several = Array.FindAll(fitting, row => TagsIn(row[tags]).Length > 1);
        string[] labels = [.. several.SelectMany(row => TagsIn(row[tags])).Distinct()];
        int vocabulary = several.SelectMany(row => Cells.AtSpaces(row[words])).Distinct().Count();
        bool areTags = labels.Any(SpanScheme.IsSpanTag) || labels.Length * 1.5 <= vocabulary;
        return fitting.Length >= 0.6 * rows.Length && several.Length >= 0.1 * rows.Length && areTags;
    }

    private LabeledSentence SentenceOf(InputLine line, string[]? cells)
    {
        if (cells is null)
        {
            throw source.Fault(line, "This row has another number of cells than the rest. Quote a cell that holds a comma.");
        }

        string[] tokens = Cells.AtSpaces(cells[words]), labels = TagsIn(cells[tags]);
        return tokens.Length == labels.Length && tokens.Length > 0
            ? new LabeledSentence(tokens.Select(source.Share), labels.Select(source.Share)) { File = source.Name, Line = line.Number }
            : throw source.Fault(line, $"There are {tokens.Length} tokens and {labels.Length} tags.");
    }
}
