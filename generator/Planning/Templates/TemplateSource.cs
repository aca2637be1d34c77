using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Which of a model's templates are summed together.</summary>
internal enum Stage
{
    Whole,
    Gate,

    /// <summary>Those that are not in the gate. They are summed only at the tokens that it leaves open.</summary>
    Open,

    /// <summary>Those that are the input of a network behind a gate.</summary>
    Network,
}

/// <summary>A model or a layer whose templates are to be summed.</summary>
/// <param name="Model">It, with its own lexicon, knowledge and lists.</param>
/// <param name="Lanes">How the sum is held.</param>
/// <param name="Prefix">What its fields in a token are called by; empty for the main tagger.</param>
/// <param name="Sections">Where its tables go.</param>
internal sealed record TemplateSource(ModelDefinition Model, LanePlan Lanes, string Prefix, SectionSet Sections)
{
    public Stage Stage { get; init; }

    /// <summary>The model's templates, with weights for these lanes.</summary>
    public List<TemplateWeights> Templates { get; init; } = Model.Templates;

    /// <summary>What the names of its tables start with, since the stages of one model share their sections.</summary>
    public string TablePrefix => Stage is Stage.Open or Stage.Network ? Stage.ToString() : "";

    /// <summary>False if it sums only at a few tokens, so that a row for every word would be waste.</summary>
    public bool Folds { get => field && Stage != Stage.Open; init; } = true;

    /// <summary>Readings whose number it needs in each token apart from its templates, with the values to be told apart.</summary>
    public IEnumerable<(TokenReading Reading, IEnumerable<string> Values)> Keys { get; init; } = [];

    /// <summary>Readings whose values it numbers itself, with those in order.</summary>
    public IEnumerable<(TokenReading Reading, IEnumerable<string> Values)> Numberings { get; init; } = [];

    /// <summary>Whether the knowledge that it reads is the main tagger's.</summary>
    public bool SharesKnowledge { get; init; }

    /// <summary>Words in lower case that it must be able to tell from all others.</summary>
    public IEnumerable<string> KnownWords { get; init; } = [];

    /// <summary>The offset of the one word that a template reads, if the template is to be folded.</summary>
    public int? FoldedAt(Template template) => Folds ? TemplateRows.LocalOffsetOf(template) : null;

    /// <summary>Its templates that have weights, with the readings of its own tables marked as those of a layer.</summary>
    public TemplateWeights[] TemplatesAs(int layer)
    {
        return [.. Templates
            .Where(weights => weights.Rows.Count > 0 && weights.IsInGate == (Stage == Stage.Gate))
            .Select(weights =>
                weights with { Template = weights.Template with { Atoms = Array.ConvertAll(weights.Template.Atoms, Mark) } })];

        Atom Mark(Atom atom) => atom.Reading.Function is LexiconFunction or KnowledgeFunction or ListFunction && !SharesKnowledge
            ? atom with { Reading = atom.Reading with { Layer = layer } }
            : atom;
    }
}
