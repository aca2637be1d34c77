using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The planning half of a way to find the best path.</summary>
internal interface IDecoderPlanner
{
    /// <summary>Adds its tables and returns its plan, or returns null if it does not suit the model.</summary>
    DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections);
}

/// <summary>All that a decoder is told of a model.</summary>
/// <param name="Order">How many earlier tags a transition reads.</param>
/// <param name="Transitions">The transitions, with illegal span steps impossible.</param>
/// <param name="Form">What the scorer gives.</param>
/// <param name="Narrowest">The narrowest lanes that hold every score exactly.</param>
internal sealed record DecodingProblem(int Order, TransitionMatrix Transitions, ScoreForm Form, LanePlan Narrowest)
{
    public int TagCount => Narrowest.TagCount;
}

/// <summary>How a model's best path is found.</summary>
/// <param name="Name">The kind of decoder.</param>
/// <param name="Reason">Why it is this one.</param>
/// <param name="UsesVectors">Whether its code is compiled for each vector width.</param>
/// <param name="Lanes">How it wants scores held.</param>
/// <param name="Transitions">The tables that it reads; null if the model has no transitions.</param>
internal record DecoderPlan(string Name, string Reason, bool UsesVectors, LanePlan Lanes, TransitionPlan? Transitions);
