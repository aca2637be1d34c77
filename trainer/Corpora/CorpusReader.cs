using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Recognises a corpus's format from its first lines, and reads its sentences as they come.</summary>
internal static partial class CorpusReader
{
    private const int SampleSize = 200;

    public static IEnumerable<LabeledSentence> Read(InputText text, CorpusOptions options)
    {
        using IEnumerator<InputLine> rest = text.Lines().GetEnumerator();
        var start = new List<InputLine>();
        var sample = new List<string>();
        bool needsSample = options.Format is CorpusFormat.Auto or CorpusFormat.Columns or CorpusFormat.Csv;
        while (needsSample && sample.Count < SampleSize && rest.MoveNext())
        {
            start.Add(rest.Current);
            if (!rest.Current.IsBlank && !IsMetadata(rest.Current.Text))
            {
                sample.Add(rest.Current.Text);
            }
        }

        IEnumerable<InputLine> lines = start.Concat(Remaining(rest));
        var source = new CorpusSource(text.Name, options);
        IEnumerable<LabeledSentence> sentences = (options.Format == CorpusFormat.Auto ? Detect(sample, options) : options.Format) switch
        {
            CorpusFormat.Conllu => ConlluReader.Read(lines, source),
            CorpusFormat.Csv => new TableFileReader(source, sample, DelimiterOf(sample) ?? ',').Read(lines),
            CorpusFormat.Slashes => LineReaders.Slashes(lines, source),
            CorpusFormat.Jsonl => LineReaders.Json(lines, source),
            CorpusFormat.Attributes => AttributeReader.Read(lines, source),
            CorpusFormat.Lines => LineReaders.Words(lines, source),
            _ => new TableFileReader(source, sample, delimiter: null).Read(lines),
        };
        foreach (LabeledSentence sentence in sentences)
        {
            yield return sentence;
        }
    }

    public static string[] SplitAtSpaces(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a line is one of CoNLL-U's comments, which other formats borrow. A token can start with '#' too.</summary>
    public static bool IsMetadata(string line) => line.TrimStart().StartsWith('#') && Metadata().IsMatch(line);

    private static IEnumerable<InputLine> Remaining(IEnumerator<InputLine> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }

    private static CorpusFormat Detect(List<string> sample, CorpusOptions options)
    {
        return Most(line => line.TrimStart().StartsWith('{') && line.Contains("\":", StringComparison.Ordinal)) || JsonArray().IsMatch(string.Concat(sample.Take(3))) ? CorpusFormat.Jsonl
            : Most(line => ConlluWord().IsMatch(line)) ? CorpusFormat.Conllu
            : Most(line => line.Split('\t').Count(field => field.Contains('=', StringComparison.Ordinal)) >= 2) ? CorpusFormat.Attributes
            : Most(line => SplitAtSpaces(line).Count(token => token.LastIndexOf('/') > 0) > 0.7 * SplitAtSpaces(line).Length) ? CorpusFormat.Slashes
            : DelimiterOf(sample) is not null ? CorpusFormat.Csv
            : options.Unlabeled && !Most(line => line.Contains('\t', StringComparison.Ordinal)) ? CorpusFormat.Lines
            : CorpusFormat.Columns;

        bool Most(Func<string, bool> holds) => sample.Count(holds) > 0.6 * sample.Count;
    }

    private static char? DelimiterOf(List<string> sample)
    {
        (char Delimiter, int Lines) best = ",;".Select(delimiter => (delimiter, sample.Count(line => line.Contains(delimiter, StringComparison.Ordinal) && !line.Trim().Contains('\t', StringComparison.Ordinal))))
            .MaxBy(count => count.Item2);
        return best.Lines > 0.8 * sample.Count ? best.Delimiter : null;
    }

    [GeneratedRegex(@"^\s*#\s*(newdoc|newpar|[\w.-]+(\s+id)?\s*=\s*\S)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Metadata();

    [GeneratedRegex(@"^\s*[0-9]+([-.][0-9]+)?([ \t]+[^ \t]+){9}", RegexOptions.NonBacktracking)]
    private static partial Regex ConlluWord();

    [GeneratedRegex(@"^\s*\[\s*\{\s*""\w+""\s*:", RegexOptions.NonBacktracking)]
    private static partial Regex JsonArray();
}
