using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>What a <c>.tagger</c> file holds, as it is written. A tag is its index in <see cref="Tags"/>.</summary>
internal sealed class ModelDefinition
{
    /// <summary>Stands for every tag in a context that has no row of its own.</summary>
    public const int AnyTag = -1;

    public ModelKind Kind { get; set; }

    public ScoreScale Scale { get; set; }

    public int Order { get; set; } = 1;

    /// <summary>Header lines that only inform, such as the data and its licence.</summary>
    public List<(string Name, string Value)> Notes { get; } = [];

    /// <summary>Whether words are put in normal form before the model reads them.</summary>
    public bool Normalizes { get; set; } = true;

    /// <summary>Whether steps that break a span scheme are ruled out.</summary>
    public bool StrictSpans { get; set; } = true;

    public Padding Padding { get; set; }

    public TokenizerRules Tokenizer { get; set; } = new();

    public List<string> Tags { get; } = [];

    /// <summary>The tag number of the sentence's start in a context, and of its end after one.</summary>
    public int Boundary => Tags.Count;

    public List<Row<int[]>> Transitions { get; } = [];

    public List<Row<string>> Emissions { get; } = [];

    public List<Row<(WordClassName Class, string Suffix)>> Suffixes { get; } = [];

    public List<Row<(WordClassName Class, int Tag)>> OtherCase { get; } = [];

    /// <summary>Words, most frequent first, each with the labels it was seen with, likewise.</summary>
    public List<(string Word, string[] Labels)> Lexicon { get; } = [];

    public List<(string Name, List<string[]> Phrases)> Lists { get; } = [];

    public SpanRuleSet Rules { get; } = new();

    public WordKnowledge? Knowledge { get; set; }

    public List<TemplateWeights> Templates { get; } = [];

    /// <summary>How far a tag must lead all others in the gate's templates to settle its token; null if there is no gate.</summary>
    public double? GateMargin { get; set; }

    /// <summary>The weights of a model whose items are attributes, not words; otherwise null.</summary>
    public List<Row<string>>? Attributes { get; set; }

    /// <summary>In a neural model, what the sum of the templates goes through.</summary>
    public Network? Network { get; set; }

    /// <summary>The further models that <c>Analyze</c> runs on the same words, in this order.</summary>
    public List<LayerDefinition> Layers { get; } = [];

    /// <summary>In the layer of analyses, whose tags are their parts.</summary>
    public Morphology? Morphology { get; set; }

    /// <summary>In a parser's layer. Its <see cref="Network"/> has only a width.</summary>
    public Parser? Parser { get; set; }

    /// <summary>The kind as the header spells it. A neural model is a CRF in all but its scorer.</summary>
    public string KindName => Network is null ? Keywords.Of(Kind) : "neural";

    /// <summary>The kind, for a person to read.</summary>
    public string Description => (Kind, Network) switch
    {
        (ModelKind.Hmm, _) => $"HMM of order {Order}",
        (_, { } network) => $"neural, {network.Description}",
        _ => "CRF",
    };

    /// <summary>What its templates read of tokens.</summary>
    public IEnumerable<TokenReading> Readings => Templates.SelectMany(weights => weights.Template.Atoms).Select(atom => atom.Reading);

    /// <summary>The strings that each token needs, its word included; 0 for a model of attributes.</summary>
    public int ColumnCount => Attributes is not null ? 0 : 1 + Readings.Select(reading => reading.Column).Append(0).Max();

    /// <summary>Whether the tags mark spans, and steps that break those are ruled out.</summary>
    public bool HasStrictSpans => StrictSpans && new SpanScheme(Tags).HasPrefixes;

    /// <summary>The one tag that a gate can settle, or -1 for any. Of span tags only O fits with whatever else is settled.</summary>
    public int OnlySettledTag => HasStrictSpans ? Tags.IndexOf("O") : -1;

    /// <summary>The earliest version of the format that can hold the model.</summary>
    public int Version
    {
        get
        {
            bool hasNewPart = Layers.Select(layer => layer.Model).Append(this).Any(part =>
                part.GateMargin is not null
                || part.Parser is not null
                || part.Morphology is { IsVersion2: false }
                || part.Rules.Chars.Sections.Count + part.Rules.Chars.Judges.Count > 0);
            bool hasOwnOrder = Layers.Zip(Layers.Skip(1), (one, next) => one.Kind.Rank >= next.Kind.Rank).Contains(true);
            if (hasNewPart || hasOwnOrder || !Tokenizer.IsVersion2)
            {
                return 3;
            }

            return Knowledge is null && Tokenizer.IsVersion1 && Rules.IsEmpty && Network is null && Layers.Count == 0 ? 1 : 2;
        }
    }

    /// <summary>Whether a template's rows are the input of a network, and not scores of tags.</summary>
    public bool GivesUnits(TemplateWeights weights) => Network is not null && (!weights.IsInGate || Parser is not null);

    /// <summary>Whether a template is there only for a network's gate. A CRF's gate is a part of its own score.</summary>
    public bool IsGateOnly(TemplateWeights weights) => Network is not null && weights.IsInGate;

    /// <summary>The first layer of a kind, or null.</summary>
    public ModelDefinition? LayerOf(LayerKind kind) => Layers.Find(layer => layer.Kind == kind)?.Model;

    /// <summary>Adds a layer where its kind usually stands, after any others of that kind.</summary>
    public void AddLayer(LayerKind kind, ModelDefinition layer) =>
        Layers.Insert(Layers.FindLastIndex(other => other.Kind.Rank <= kind.Rank) + 1, new LayerDefinition(kind, layer));

    /// <summary>Adds tags to a first-order model. They go last, so the old ones keep their numbers, and the boundary's moves up.</summary>
    public void AddTags(IEnumerable<string> tags)
    {
        int boundary = Boundary;
        Tags.AddRange(tags);
        Network?.Output.AddRange(Enumerable.Range(0, Boundary - boundary).Select(_ => new int[1 + Network.HiddenCount]));
        for (int index = 0; index < Transitions.Count; index++)
        {
            (int[] context, TagScore[] scores) = Transitions[index];
            Transitions[index] = new([Move(context[0])], Array.ConvertAll(scores, score => score with { Tag = Move(score.Tag) }));
        }

        int Move(int tag) => tag == boundary ? Boundary : tag;
    }

    /// <summary>A score as a natural logarithm.</summary>
    public double Ln(double score) => Kind == ModelKind.Crf ? score : Scale switch
    {
        ScoreScale.Probability => Math.Log(score),
        ScoreScale.Log2 => score * Math.Log(2),
        _ => score,
    };
}

internal enum ModelKind
{
    Hmm,
    Crf,
}

internal enum ScoreScale
{
    Probability,
    Ln,
    Log2,
}

/// <summary>What templates read outside the sentence: nothing, or the stand-in words of another tool.</summary>
internal enum Padding
{
    None,
    Crfpp,
    Wapiti,
}
