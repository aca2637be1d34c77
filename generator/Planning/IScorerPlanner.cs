using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The planning half of a way for tokens to get their scores.</summary>
internal interface IScorerPlanner
{
    /// <summary>What its scores for a model would be like, or null if the model is not its kind.</summary>
    ScoreTraits? TraitsOf(ModelDefinition model);

    /// <summary>
    /// Adds its tables, with scores in the lanes that the decoder chose. It is given the sums of each of its stages.
    /// </summary>
    ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections);
}

/// <summary>All that a decoder needs to know of a scorer.</summary>
/// <param name="Form">What it gives.</param>
/// <param name="Range">What a token's scores can be, if they are sums of the model's own weights; otherwise null.</param>
internal sealed record ScoreTraits(ScoreForm Form, ScoreRange? Range = null)
{
    /// <summary>The groups of templates whose sums it starts from.</summary>
    public Stage[] Stages { get; init; } = [];

    /// <summary>How the sums are held, if they are not scores. A gate's always are.</summary>
    public LanePlan? SumLanes { get; init; }
}

internal enum ScoreForm
{
    /// <summary>A score for every tag at every token.</summary>
    Columns,

    /// <summary>Also a matrix of transitions for each token.</summary>
    ColumnsAndSteps,

    /// <summary>Columns in two stages, of which the second is needed only at the tokens that the first leaves open.</summary>
    Gated,

    /// <summary>Columns in which most tags are impossible, and also the list of each word's possible ones.</summary>
    Candidates,
}

/// <summary>How a model's tokens get their scores. Each kind of scorer adds the fields that its code needs.</summary>
/// <param name="Name">The kind.</param>
/// <param name="Reason">Why it is this one.</param>
/// <param name="UsesVectors">Whether its code is compiled for each vector width.</param>
internal abstract record ScorerPlan(string Name, string Reason, bool UsesVectors)
{
    public bool GivesSteps { get; init; }

    public ImmutableArray<HashTablePlan> Tables { get; init; } = ImmutableArray<HashTablePlan>.Empty;

    public ImmutableArray<Decision> Decisions { get; init; } = ImmutableArray<Decision>.Empty;
}
