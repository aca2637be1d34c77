using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>What a model finds whatever its weights say.</summary>
internal sealed class SpanRuleSet
{
    /// <summary>Words that are a span in any letter case.</summary>
    public List<(string Type, string[] Words)> Phrases { get; } = [];

    public List<(string Type, PatternStep[] Steps)> Patterns { get; } = [];

    /// <summary>The types that a sentence has at most once.</summary>
    public List<string> Once { get; } = [];

    public bool IsEmpty => Phrases.Count + Patterns.Count + Once.Count == 0;
}
