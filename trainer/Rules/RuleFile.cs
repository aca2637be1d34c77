using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A phrase or a pattern, and where it was written.</summary>
/// <param name="Type">The type of its spans.</param>
/// <param name="Steps">Its steps. Those of a phrase each have one word.</param>
/// <param name="File">The file.</param>
/// <param name="Line">The line.</param>
internal sealed record Rule(string Type, PatternStep[] Steps, string File, long Line)
{
    /// <summary>Its words if it has nothing else, and they all match in any letter case or all exactly.</summary>
    public (string[] Words, bool IsAnyCase)? Phrase
    {
        get
        {
            bool isAnyCase = Steps.All(step => step is { IsOptional: false, Repeats: false, Tests: [{ Kind: TestKind.Lower, IsNegated: false, Values: [_] }] });
            return isAnyCase || Steps.All(step => step.Literal is not null) ? (Array.ConvertAll(Steps, step => step.Tests[0].Values[0]), isAnyCase) : null;
        }
    }
}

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
            foreach (InputLine line in text.Lines().Where(line => !WordList.IsSkipped(line)))
            {
                file.Add(path, line.Number, () => (type, [StepsOf(line.Text)]));
            }
        }

        return file.Rules.Count == 0 ? throw new InputException(path, 0, "The file has no phrases or patterns.") : file;
    }

    private static PatternStep[] StepsOf(string line)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (line.AsSpan().Trim().Contains('\t'))
        {
            throw new FormatException("A list has one phrase a line, with no tab. Give each type a file of its own, as in --rules TYPE=FILE.");
        }

        // A list's words count in any letter case, also beside a test.
        return words.Any(IsTest)
            ? RuleSections.PatternOf([.. words.Select(word => new Field(IsTest(word) ? word : $"{StepOf(word)}", IsQuoted: false, 0, 0))])
            : Array.ConvertAll(words, StepOf);

        static PatternStep StepOf(string word) => new([new TokenTest(TestKind.Lower, false, [word])], "");

        static bool IsTest(string word) =>
            word.StartsWith('<') && (word.Contains('=', StringComparison.Ordinal) || word.StartsWith("<any>", StringComparison.Ordinal));
    }

    private void Add(string path, long line, Func<(string Type, PatternStep[][] Patterns)> read)
    {
        try
        {
            (string type, PatternStep[][] patterns) = read();
            Rules.AddRange(patterns.Select(steps => new Rule(type, steps, path, line)));
        }
        catch (Exception error) when (error is FormatException or FormatProblem or InvalidOperationException)
        {
            throw new InputException(path, line, error.Message);
        }
    }
}
