using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Phrases and token patterns that a model always marks as spans of their types. It is immutable.</summary>
public sealed class RuleFile
{
    private RuleFile()
    {
    }

    internal List<Rule> Rules { get; } = [];

    /// <summary>Reads a file of spaCy's patterns, or a list with a phrase or a pattern a line.</summary>
    /// <param name="path">The file.</param>
    /// <param name="type">The type of a list's spans. By default its file's name, in capitals.</param>
    /// <param name="encoding">The file's encoding, if it is neither UTF-8 nor UTF-16.</param>
    /// <exception cref="InputException">The file cannot be read, is empty, or has a pattern that cannot be compiled.</exception>
    public static RuleFile Load(string path, string? type = null, Encoding? encoding = null)
    {
        var file = new RuleFile();
        using var text = InputText.Open(path, encoding);
        if (LiteralScanner.StartsRecords(text.Start))
        {
            foreach (JsonRecord record in new LiteralScanner(text, path).Records())
            {
                file.Add(path, record.Line, () => SpacyPatterns.Read(record.Value, type));
            }
        }
        else
        {
            type ??= Path.GetFileNameWithoutExtension(path).ToUpperInvariant();
            bool isTable = CorpusFiles.HasExtension(path, ".csv");
            foreach (InputLine line in text.Lines().Where(line => !line.IsBlankOrRemark))
            {
                file.Add(path, line.Number, () => (type, StepsOf(isTable ? Unquoted(line.Text.Trim()) : line.Text)));
            }
        }

        return file.Rules.Count == 0 ? throw new InputException(path, 0, "The file has no phrases or patterns.") : file;
    }

    // A spreadsheet quotes a cell that holds a comma or a quote.
    private static string Unquoted(string cell) =>
        cell is ['"', .. var text, '"'] ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;

    private static PatternStep[] StepsOf(string line)
    {
        // Pasted text has spaces of no width too.
        string spaced = string.Concat(line.Select(character => Characters.IsSpace(character) ? ' ' : character));
        string[] words = spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (line.AsSpan().Trim().Contains('\t'))
        {
            throw new FormatException(
                "A list has one phrase a line, with no tab. Give each type a file of its own, as in --rules TYPE=FILE.");
        }

        // A list's words count in any letter case, also beside a test.
        return words.Any(IsTest)
            ? RuleSections.PatternOf([.. words.Select(word => new Field(IsTest(word) ? word : $"{StepOf(word)}", IsQuoted: false, 0, 0))])
            : Array.ConvertAll(words, StepOf);

        static PatternStep StepOf(string word) => new([new TokenTest(TestKind.Lower, false, [word])], "");

        static bool IsTest(string word) =>
            word.StartsWith('<') && (word.Contains('=', StringComparison.Ordinal) || word.StartsWith("<any>", StringComparison.Ordinal));
    }

    private void Add(string path, long line, Func<(string Type, PatternStep[] Steps)> read)
    {
        try
        {
            (string type, PatternStep[] steps) = read();
            Rules.Add(new Rule(type, steps, path, line));
        }
        catch (Exception error) when (error is FormatException or FormatProblem or InvalidOperationException)
        {
            throw new InputException(path, line, error.Message);
        }
    }
}
