using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Everything that is decided about a model before any code is written. It is immutable.</summary>
/// <param name="Main">The tagger that every model has.</param>
/// <param name="Tokenizer">How raw text is split.</param>
/// <param name="Reader">How words are looked up for all templates at once; null if there are none.</param>
/// <param name="Layers">What else runs on the same words, in order.</param>
/// <param name="Layout">The bulk tables.</param>
internal sealed record ModelPlan(
    TaggerPlan Main, TokenizerPlan Tokenizer, ReaderPlan? Reader, ImmutableArray<LayerPlan> Layers, Layout Layout)
{
    /// <summary>The main tagger, and then those of the layers.</summary>
    public IEnumerable<TaggerPlan> Taggers => Layers.Select(layer => layer.Tagger).OfType<TaggerPlan>().Prepend(Main);

    public bool HasParser => Layers.Any(layer => layer.Name == LayerKind.Parser.Name);

    /// <summary>The tagger of its one layer of entities, if that could run without the main tagger.</summary>
    public TaggerPlan? LoneEntities
    {
        get
        {
            TaggerPlan?[] taggers = [.. Layers.Where(layer => layer.Name == LayerKind.Entities.Name).Select(layer => layer.Tagger)];
            return taggers.Length == 1 && taggers[0]?.Facts.ColumnCount == 1 ? taggers[0] : null;
        }
    }

    /// <summary>The choices, each with its reason, as <c>inspect</c> prints them.</summary>
    public IEnumerable<Decision> Decisions => Main.Decisions
        .Concat(Reader?.Decisions ?? Enumerable.Empty<Decision>())
        .Concat(
            Taggers.Skip(1).SelectMany(layer => layer.Decisions, (layer, each) => each with { Topic = $"{layer.Class}: {each.Topic}" }))
        .Concat(Layers.SelectMany(layer => layer.Decisions));
}

/// <summary>How one sequence of tags is found.</summary>
/// <param name="Class">The name of its generated class.</param>
/// <param name="Facts">What the model says of itself.</param>
/// <param name="Scorer">How a token gets its scores.</param>
/// <param name="Decoder">How a path is found.</param>
internal sealed record TaggerPlan(string Class, ModelFacts Facts, ScorerPlan Scorer, DecoderPlan Decoder)
{
    public LanePlan Lanes => Decoder.Lanes;

    /// <summary>The vector widths to compile for, in bits, widest first; none if nothing works on vectors.</summary>
    public ImmutableArray<int> Widths { get; } =
        Scorer.UsesVectors || Decoder.UsesVectors ? Decoder.Lanes.UsefulWidths() : ImmutableArray<int>.Empty;

    public IEnumerable<Decision> Decisions =>
    [
        new("scorer", Scorer.Name, Scorer.Reason),
        new("decoder", Decoder.Name, Decoder.Reason),
        new("lanes", Lanes.Description, Lanes.Reason),
        new("vectors", Widths.IsEmpty ? "none" : string.Join(", ", Widths) + " bits", $"A row of scores has {Lanes.Stride} lanes."),
        .. Scorer.Decisions,
        .. Facts.Rules is { } rules ? [rules.Automata] : Array.Empty<Decision>(),
    ];
}

/// <summary>How one layer runs.</summary>
/// <param name="Name">The name of its kind.</param>
internal abstract record LayerPlan(string Name)
{
    /// <summary>Its tagger, if it finds a sequence of tags.</summary>
    public virtual TaggerPlan? Tagger => null;

    /// <summary>Its choices, beside those of that tagger.</summary>
    public virtual IEnumerable<Decision> Decisions => [];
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
    RulePlan? Rules)
{
    public static ModelFacts Of(ModelDefinition model, SectionSet sections) => new(
        model.Kind,
        model.Order,
        model.ColumnCount,
        model.Normalizes,
        model.Tags.ToImmutableArray(),
        model.Notes
            .Concat(model.Layers.SelectMany(layer => layer.Model.Notes))
            .Distinct()
            .Select(note => new Note(note.Name, note.Value))
            .ToImmutableArray(),
        RulePlan.Of(model, sections));
}

internal sealed record Note(string Name, string Value);
