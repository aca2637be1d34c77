using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>Phrases and patterns that find entities. For generated code.</summary>
/// <param name="create">Makes the rules, once they are needed.</param>
/// <param name="tags">The tags by which the rules know their types.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleLayer(Func<SpanRules> create, string[] tags) : Layer(AnalysisParts.None, AnalysisParts.Entities)
{
    internal override IEnumerable<string> Types => Scheme.Types;

    internal override PhraseTable? Phrases => Rules.Phrases;

    internal SpanRules Rules => field ??= create();

    private SpanScheme Scheme => field ??= new SpanScheme(tags);

    internal override void Run(SentenceAnalysis results, in Sentence sentence) =>
        results.Entities.Add(Rules, Scheme, sentence, results, results.HasConfidence);
}
