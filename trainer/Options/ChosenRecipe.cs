namespace CompiledTagger.Training;

/// <summary>What a model's header says of a choice by cross-validation.</summary>
/// <param name="Given">The caller's options, which would lead to the same choice again.</param>
/// <param name="Findings">What was measured.</param>
internal sealed record ChosenRecipe(CrfOptions Given, string[] Findings)
{
    /// <summary>The name of the header's lines that hold the findings.</summary>
    public const string Note = "cross-validation";
}
