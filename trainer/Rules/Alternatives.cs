using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A pattern has no "or" between its steps, so one that needs it is written out as several.</summary>
internal static class Alternatives
{
    /// <summary>Every pattern that takes one run of steps from each place.</summary>
    /// <exception cref="FormatException">They are too many, or too long.</exception>
    public static PatternStep[][] Expand(IEnumerable<PatternStep[][]> places)
    {
        PatternStep[][] patterns = [[]];
        foreach (PatternStep[][] runs in places)
        {
            patterns = [.. patterns.SelectMany(_ => runs, (start, run) => (PatternStep[])[.. start, .. run])];
            if (patterns.Length > Limits.Patterns)
            {
                throw new FormatException($"The pattern stands for more than {Limits.Patterns} plain ones. Give it fewer choices.");
            }
        }

        return Array.ConvertAll(patterns, Checked);
    }

    private static PatternStep[] Checked(PatternStep[] steps) => steps.Length == 0
        ? throw new FormatException("The pattern is empty.")
        : RuleSections.PatternOf([.. steps.Select(step => new Field($"{step}", IsQuoted: false, 0, 0))]);
}
