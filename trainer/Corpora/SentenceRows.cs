namespace CompiledTagger.Training;

/// <summary>Reads a table with a sentence a row: its words in one cell, and as many tags in another, with spaces or commas between.</summary>
internal sealed class SentenceRows(int words, int tags, string[]? header, CorpusSource source)
{
    /// <summary>The reader for a table that starts with these rows; null if it is of another kind.</summary>
    public static SentenceRows? Recognise(string[][] rows, CorpusSource source)
    {
        if (rows.Length == 0 || source.Options.Unlabeled)
        {
            return null;
        }

        int[] columns = [.. Enumerable.Range(0, rows[0].Length)];
        IEnumerable<(int Words, int Tags)> pairs =
            from tags in columns
            where source.Options.Column is not { } wanted || wanted == $"{tags + 1}" || wanted.Equals(rows[0][tags], StringComparison.OrdinalIgnoreCase)
            orderby TableLayout.NamesTags(rows[0][tags]) descending, tags descending
            from words in columns
            where words != tags && rows.Count(row => Fits(row, words, tags)) >= 0.5 * rows.Length && Repeats(rows, tags, words)
            select (words, tags);
        if (pairs.ToArray() is not [var (word, tag), ..])
        {
            return null;
        }

        bool hasHeader = !Fits(rows[0], word, tag) && !rows.Skip(1).Any(row => TagsIn(row[tag]).Contains(rows[0][tag]));
        return new SentenceRows(word, tag, hasHeader && TagsIn(rows[0][tag]).Length == 1 ? rows[0] : null, source);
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

    private static bool Fits(string[] row, int words, int tags) =>
        Cells.AtSpaces(row[words]).Length is > 1 and var count && TagsIn(row[tags]).Length == count;

    // Tags repeat more than words do.
    private static bool Repeats(string[][] rows, int tags, int words) =>
        rows.SelectMany(row => TagsIn(row[tags])).Distinct().Count() <= rows.SelectMany(row => Cells.AtSpaces(row[words])).Distinct().Count();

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
