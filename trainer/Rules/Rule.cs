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
            bool isAnyCase = Steps.All(step =>
                step is { IsOptional: false, Repeats: false, Tests: [{ Kind: TestKind.Lower, IsNegated: false, Values: [_] }] });
            return isAnyCase || Steps.All(step => step.Literal is not null)
                ? (Array.ConvertAll(Steps, step => step.Tests[0].Values[0]), isAnyCase)
                : null;
        }
    }

    /// <exception cref="FormatException">The steps are no pattern.</exception>
    public static PatternStep[] Checked(PatternStep[] steps) => steps.Length == 0
        ? throw new FormatException("The pattern is empty.")
        : RuleSections.PatternOf([.. steps.Select(step => new Field($"{step}", IsQuoted: false, 0, 0))]);
}
