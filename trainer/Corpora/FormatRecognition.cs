using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Recognises a corpus's format from its first lines.</summary>
/// <param name="name">The file's name.</param>
/// <param name="start">Its first lines.</param>
internal sealed partial class FormatRecognition(string name, List<InputLine> start)
{
    private readonly string[] _sample = [.. start.Where(IsSample).Select(line => line.Text)];

    /// <summary>Whether most lines have a tab between two cells.</summary>
    public bool HasTabs => Share(Cells.HasInnerTab) > 0.5;

    /// <summary>The delimiter of CSV, if the file has one. A quoted cell can run over lines that have none.</summary>
    public char? Delimiter
    {
        get
        {
            char likeliest = ",;".MaxBy(ShareWith);
            bool isNamedCsv = Path.GetExtension(name).Equals(".csv", StringComparison.OrdinalIgnoreCase);
            bool quotesLines = _sample.Any(line =>
                line.Contains("\"" + likeliest, StringComparison.Ordinal) && line.AsSpan().Count('"') % 2 == 1);
            return ShareWith(likeliest) > (isNamedCsv || quotesLines ? 0.4 : 0.8) ? likeliest : null;
        }
    }

    public bool IsWebAnno => start.Exists(line => WebAnnoFile.Starts(line.Text));

    public bool IsRasa => CorpusFiles.HasExtension(name, ".yml", ".yaml") || start.Exists(line => RasaFiles.Starts(line.Text));

    /// <summary>The delimiter of a table whose cells hold lists, if the file is one. Its texts may run over many lines.</summary>
    public char? ListDelimiter
    {
        get
        {
            string? header = Array.Find(_sample, line => !line.StartsWith("sep=", StringComparison.Ordinal));
            int lists = _sample.Select(InlineLabels.Without).Count(CellRecords.HasList);
            bool namesText = header is not null && TextHeader().IsMatch(header);
            return lists > 0 && lists >= (namesText ? 0.02 : 0.4) * _sample.Length && !Most(line => line.Count('=') > 1)
                ? ",;\t".MaxBy(delimiter => header.AsSpan().Count(delimiter))
                : null;
        }
    }

    public static bool IsSample(InputLine line) => !line.IsBlank && !Comments.IsSure(line.Text);

    public CorpusFormat Format(bool unlabeled)
    {
        if (!unlabeled && IsRasa)
        {
            return CorpusFormat.Inline;
        }

        if (Most(IsJsonObject))
        {
            return CorpusFormat.Jsonl;
        }

        if (start.Any(line => ConlluLayout.IsDeclaration(line.Text)) || Most(ConlluWord().IsMatch))
        {
            return CorpusFormat.Conllu;
        }

        if (!unlabeled && HasInlineLabels())
        {
            return CorpusFormat.Inline;
        }

        if (HasAttributes())
        {
            return CorpusFormat.Attributes;
        }

        if (Most(HasSlashes))
        {
            return CorpusFormat.Slashes;
        }

        if (Delimiter is not null)
        {
            return CorpusFormat.Csv;
        }

        return unlabeled && !Most(line => line.Contains('\t', StringComparison.Ordinal)) ? CorpusFormat.Lines : CorpusFormat.Columns;
    }

    private static bool IsJsonObject(string line) => line.TrimStart().StartsWith('{') && line.Contains("\":", StringComparison.Ordinal);

    private static bool HasSlashes(string line)
    {
        string[] tokens = Cells.AtSpaces(line);
        return tokens.Count(token => token.LastIndexOf('/') > 0) > 0.7 * tokens.Length;
    }

    // A token of a table may look like a label, but the lines of a table all have as many words.
    private bool HasInlineLabels()
    {
        double share = Share(InlineLabels.AreIn);
        int commonest = _sample.Select(line => Cells.AtSpaces(line).Length).Counts().Values.DefaultIfEmpty().Max();
        return share > 0.2 || (share > 0 && commonest < 0.8 * _sample.Length && !Most(HasSlashes) && !HasAttributes());
    }

    private bool HasAttributes()
    {
        if (Most(line => line.Split('\t').Count(field => field.Contains('=', StringComparison.Ordinal)) >= 2))
        {
            return true;
        }

        string[][] rows = Array.ConvertAll(_sample, line => line.Split('\t', StringSplitOptions.RemoveEmptyEntries));
        if (Most(line => line.Contains("\\:", StringComparison.Ordinal)) && HasTabs)
        {
            return true;
        }

        // Otherwise the first field must look like labels, which repeat more than any other, and the rest unlike columns.
        int labels = rows.DistinctBy(row => row[0]).Count();
        if (!HasTabs
            || labels >= rows.DistinctBy(row => string.Join('\t', row[1..])).Count()
            || labels >= rows.SelectMany(row => row[1..]).Distinct().Count())
        {
            return false;
        }

        bool isRagged = labels * 2 <= rows.Length && rows.GroupBy(row => row.Length).Max(same => same.Count()) < 0.9 * rows.Length;
        return isRagged || Most(NamedValue().IsMatch);
    }

    private bool Most(Func<string, bool> holds) => Share(holds) > 0.6;

    private double Share(Func<string, bool> holds) => (double)_sample.Count(holds) / Math.Max(1, _sample.Length);

    private double ShareWith(char delimiter) =>
        Share(line => line.Contains(delimiter, StringComparison.Ordinal) && !Cells.HasInnerTab(line));

    [GeneratedRegex(@"^\s*[0-9]+([-.][0-9]+)?([ \t]+[^ \t]+){9}", RegexOptions.NonBacktracking)]
    private static partial Regex ConlluWord();

    [GeneratedRegex(@"(^|[,;\t])""?(text|tokens|words)""?([,;\t]|\s*$)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex TextHeader();

    // In the second field, where a table that starts with a token's number has the word.
    [GeneratedRegex(
        @"^[^\t]*\t+([^\t=]+=|[^\t]+:-?[0-9.]+(\t|\s*$))|^[^\t0-9][^\t]*\t.*\t[^\t]+:-?[0-9.]+(\t|\s*$)", RegexOptions.NonBacktracking)]
    private static partial Regex NamedValue();
}
