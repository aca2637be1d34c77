using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>What a model finds whatever its weights say.</summary>
internal sealed class SpanRuleSet
{
    /// <summary>Words that are a span in any letter case.</summary>
    public List<(string Type, string[] Words)> Phrases { get; } = [];

    /// <summary>The patterns of tokens.</summary>
    public List<(string Type, PatternStep[] Steps)> Patterns { get; } = [];

    public CharRuleSet Chars { get; } = new();

    /// <summary>The types that a sentence has at most once.</summary>
    public List<string> Once { get; } = [];

    public int PatternCount => Patterns.Count + Chars.Patterns.Count;

    public bool IsEmpty => Phrases.Count + PatternCount + Once.Count == 0;

    /// <summary>The table of the patterns, but for those of plain words, which are phrases. A type is its first tag.</summary>
    public PatternTables Compile(SpanScheme spans, CancellationToken cancellation) => PatternTables.Of(
        Patterns.Where(pattern => !IsPlain(pattern.Steps)).Select(pattern => (spans.FirstOf(pattern.Type), pattern.Steps)),
        [.. Chars.Patterns.Select(pattern => (spans.FirstOf(pattern.Type), pattern))],
        Chars.Judges,
        cancellation: cancellation);

    public static bool IsPlain(PatternStep[] steps) => Array.TrueForAll(steps, step => step.Literal is not null);
}
