using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>What a model has beside its main tagger. Any part may be missing. For generated code.</summary>
/// <param name="analyses">Chooses lemmas and features.</param>
/// <param name="nounPhrases">Marks noun phrases.</param>
/// <param name="entities">Marks entities.</param>
/// <param name="rules">Makes the rules that find further entities.</param>
/// <param name="ruleTags">The tags by which the rules know their types.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Layers(
    AnalysisEngine? analyses, TaggerEngine? nounPhrases, TaggerEngine? entities, Func<SpanRules>? rules, string[] ruleTags)
{
    private SpanRules? _rules;
    private SpanScheme? _ruleTypes;

    internal AnalysisEngine? Analyses => analyses;

    internal TaggerEngine? NounPhrases => nounPhrases;

    internal TaggerEngine? Entities => entities;

    internal SpanRules? Rules => _rules ??= rules?.Invoke();

    internal SpanScheme RuleTypes => _ruleTypes ??= new SpanScheme(ruleTags);

    internal bool HasEntities => entities is not null || rules is not null;

    internal bool IsEmpty => analyses is null && nounPhrases is null && !HasEntities;
}
