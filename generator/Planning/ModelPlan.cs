using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Everything that is decided about a model before any code is written. It is immutable.</summary>
/// <param name="Facts">What the model says of itself.</param>
/// <param name="Scorer">How a token gets its scores.</param>
/// <param name="Decoder">How a path is found.</param>
/// <param name="Layout">The bulk tables.</param>
internal sealed record ModelPlan(ModelFacts Facts, ScorerPlan Scorer, DecoderPlan Decoder, Layout Layout)
{
    public LanePlan Lanes => Decoder.Lanes;

    /// <summary>The vector widths to compile for, in bits, widest first; none if nothing works on vectors.</summary>
    public ImmutableArray<int> Widths { get; } =
        Scorer.UsesVectors || Decoder.UsesVectors ? Decoder.Lanes.UsefulWidths() : ImmutableArray<int>.Empty;

    /// <summary>The choices, each with its reason, as <c>inspect</c> prints them.</summary>
    public IEnumerable<Decision> Decisions =>
    [
        new("scorer", Scorer.Name, Scorer.Reason),
        new("decoder", Decoder.Name, Decoder.Reason),
        new("lanes", Lanes.Description, Lanes.Reason),
        new("vectors", Widths.IsEmpty ? "none" : string.Join(", ", Widths) + " bits", $"A row of scores has {Lanes.Stride} lanes."),
        .. Scorer.Decisions,
    ];
}

internal sealed record Decision(string Topic, string Choice, string Reason);

/// <summary>What generated code takes from a model as it is.</summary>
internal sealed record ModelFacts(
    ModelKind Kind,
    int Order,
    int ColumnCount,
    bool Normalizes,
    ImmutableArray<string> Tags,
    ImmutableArray<Note> Notes,
    TokenizerPlan Tokenizer,
    RulePlan? Rules)
{
    public static ModelFacts Of(ModelDefinition model, TokenizerPlan tokenizer, RulePlan? rules) => new(
        model.Kind,
        model.Order,
        model.ColumnCount,
        model.Normalizes,
        model.Tags.ToImmutableArray(),
        model.Notes.Select(note => new Note(note.Name, note.Value)).ToImmutableArray(),
        tokenizer,
        rules);
}

internal sealed record Note(string Name, string Value);
