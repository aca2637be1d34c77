using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Phrases and patterns that a model always marks as spans of their types. It is immutable.</summary>
public sealed class RuleFile
{
    private RuleFile(string name) => Name = name;

    internal string Name { get; }

    internal List<Rule> Rules { get; } = [];

    internal CharRuleSet Chars { get; } = new();

    /// <summary>Reads a file of spaCy's patterns, a list with a phrase or a pattern a line, or sections of patterns of chars.</summary>
    /// <param name="path">The file.</param>
    /// <param name="type">The type of a list's spans. By default its file's name, in capitals.</param>
    /// <param name="encoding">The file's encoding, if it is neither UTF-8 nor UTF-16.</param>
    /// <exception cref="InputException">The file cannot be read, is empty, or has a pattern that cannot be compiled.</exception>
    public static RuleFile Load(string path, string? type = null, Encoding? encoding = null)
    {
        var file = new RuleFile(path);
        using var text = InputText.Open(path, encoding);
        if (LiteralScanner.StartsRecords(text.Start) && !StartsSections(text.Start))
        {
            foreach (JsonRecord record in new LiteralScanner(text, path).Records())
            {
                file.Add(path, record.Line, () => SpacyPatterns.Read(record.Value, type));
            }
        }
        else
        {
            file.AddLines(path, type, [.. text.Lines()]);
        }

        return file.Rules.Count + file.Chars.Patterns.Count == 0
            ? throw new InputException(path, 0, "The file has no phrases or patterns.")
            : file;
    }

    private static bool StartsSections(ReadOnlySpan<char> text)
    {
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (!IsSkipped(line))
            {
                ReadOnlySpan<char> first = line.Trim();
                return first.IndexOf(']') is > 0 and var end && first[0] == '[' && CharRuleSections.Names.Contains($"{first[1..end]}");
            }
        }

        return false;
    }

    private static bool IsSkipped(ReadOnlySpan<char> line) => line.Trim() is [] or ['#', ..];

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

    private void AddLines(string path, string? type, InputLine[] lines)
    {
        if (StartsSections(lines.Select(line => line.Text).FirstOrDefault(line => !IsSkipped(line))))
        {
            AddSections(path, type, new ModelText(string.Join('\n', lines.Select(line => line.Text)), CancellationToken.None));
            return;
        }

        type ??= Path.GetFileNameWithoutExtension(path).ToUpperInvariant();
        bool isTable = CorpusFiles.HasExtension(path, ".csv");
        foreach (InputLine line in lines.Where(line => !line.IsBlankOrRemark))
        {
            Add(path, line.Number, () => (type, StepsOf(isTable ? Unquoted(line.Text.Trim()) : line.Text)));
        }
    }

    private void AddSections(string path, string? type, ModelText text)
    {
        var reader = new CharRuleSections(text, Chars, field => field.Text);
        foreach (Section section in text.Sections)
        {
            text.ForEach([section.Heading], _ =>
            {
                Keywords.Choose(section.Name, ProblemKind.Section, CharRuleSections.Names);
                reader.Read(section);
            });
        }

        if (text.Problems.MinBy(problem => problem.Line) is { } first)
        {
            throw new InputException(path, first.Line, first.Message);
        }

        if (type is not null && !Chars.Patterns.Exists(pattern => pattern.Type == type))
        {
            throw new InputException(path, 0, $"The file names its own types, and {Fields.Show(type)} is none of them.");
        }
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
