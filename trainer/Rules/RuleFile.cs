using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Phrases and token patterns that a model always marks as spans of their types. It is immutable.</summary>
public sealed class RuleFile
{
    private RuleFile()
    {
    }

    internal SpanRuleSet Rules { get; } = new();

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
                Reading(path, record.Line, () => SpacyPatterns.Add(record.Value, type, file.Rules));
            }
        }
        else
        {
            type ??= Path.GetFileNameWithoutExtension(path).ToUpperInvariant();
            foreach (InputLine line in text.Lines().Where(line => !WordList.IsSkipped(line)))
            {
                Reading(path, line.Number, () => file.Add(line.Text, type));
            }
        }

        return file.Rules.IsEmpty ? throw new InputException(path, 0, "The file has no phrases or patterns.") : file;
    }

    private static void Reading(string path, long line, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is FormatException or FormatProblem or InvalidOperationException)
        {
            throw new InputException(path, line, error.Message);
        }
    }

    private void Add(string line, string type)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (line.AsSpan().Trim().Contains('\t'))
        {
            throw new FormatException("A list has one phrase a line, with no tab. Give each type a file of its own, as in --rules TYPE=FILE.");
        }

        if (!words.Any(IsTest))
        {
            Rules.Phrases.Add((type, words));
            return;
        }

        // A list's words count in any letter case, also beside a test.
        IEnumerable<string> steps = words.Select(word => IsTest(word) ? word : new TokenTest(TestKind.Lower, false, [word]).ToString());
        Rules.Patterns.Add((type, RuleSections.PatternOf([.. steps.Select(step => new Field(step, IsQuoted: false, 0, 0))])));

        static bool IsTest(string word) => word.StartsWith('<') && (word.Contains('=', StringComparison.Ordinal) || word.StartsWith("<any>", StringComparison.Ordinal));
    }
}
