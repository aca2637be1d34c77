using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Plans a model. Each tagger gets the first scorer of its kind and the first decoder that suits those scores.</summary>
internal sealed class Planner(IEnumerable<IScorerPlanner> scorers, IEnumerable<IDecoderPlanner> decoders)
{
    // A vector of doubles may be read from the row of zeros even where the stride is shorter.
    private const int RowPadding = 16;

    /// <exception cref="FormatProblem">The tables would pass a limit.</exception>
    public ModelPlan Plan(ModelDefinition model, CancellationToken cancellation)
    {
        var sections = new SectionSet(cancellation);
        Draft main = Start(model, "", sections);
        Draft? nounPhrases = StartLayer(LayerName.NounPhrases), entities = StartLayer(LayerName.Entities);
        TemplateSource? analyses = model.Layers.TryGetValue(LayerName.Analyses, out ModelDefinition? layer)
            ? AnalysesPlan.SourceOf(layer, sections)
            : null;

        // The templates of all layers are planned together, so that a word is looked up once.
        TemplateSource[] sources = [.. new[] { main.Source, nounPhrases?.Source, entities?.Source, analyses }.OfType<TemplateSource>()];
        TemplatePlanner? templates = sources.Length == 0 ? null : new TemplatePlanner(model, sources, sections.Of(ReaderPlan.Class));

        LayersPlan? layers = model.Layers.Count == 0 ? null : new(
            analyses is null ? null : AnalysesPlan.Of(analyses, model.Tags.Count, templates!),
            nounPhrases?.Finish(templates),
            entities?.Finish(templates),
            model.Layers.TryGetValue(LayerName.Rules, out layer) ? ModelFacts.Of(layer, sections.Of("RulesLayer")) : null);

        IEnumerable<LanePlan> lanes = sources
            .Select(source => source.Lanes)
            .Concat(new[] { main, nounPhrases, entities }.OfType<Draft>().Select(draft => draft.Decoder.Lanes));
        int longestRow = Math.Max(lanes.Max(each => each.Stride * each.LaneSize) + RowPadding, templates?.LongestRecord ?? 0);
        return new ModelPlan(
            main.Finish(templates), TokenizerPlan.Of(model.Tokenizer, sections), templates?.Reader, layers, sections.Link(longestRow));

        Draft? StartLayer(LayerName name) =>
            model.Layers.TryGetValue(name, out ModelDefinition? own) ? Start(own, name.ToString(), sections.Of($"{name}Layer")) : null;
    }

    private Draft Start(ModelDefinition model, string prefix, SectionSet sections)
    {
        (IScorerPlanner scorer, ScoreTraits? traits) = scorers
            .Select(kind => (Scorer: kind, Traits: kind.TraitsOf(model)))
            .First(offer => offer.Traits is not null);

        var transitions = new TransitionMatrix(model, sections.Cancellation);
        var problem = new DecodingProblem(model.Order, transitions, traits!.Form, NarrowestLanes.Of(model, transitions, traits.Range));
        DecoderPlan decoder = decoders.Select(kind => kind.TryPlan(problem, sections)).First(plan => plan is not null)!;
        TemplateSource? source = traits.ReadsTemplates ? new(model, traits.SumLanes ?? decoder.Lanes, prefix, sections) : null;
        return new Draft(model, scorer, decoder, source, sections);
    }

    /// <summary>A tagger whose decoder is chosen, and whose scorer waits for the templates.</summary>
    private sealed record Draft(
        ModelDefinition Model, IScorerPlanner Scorer, DecoderPlan Decoder, TemplateSource? Source, SectionSet Sections)
    {
        public TaggerPlan Finish(TemplatePlanner? templates)
        {
            ScorerPlan scores = Scorer.Plan(Model, Decoder.Lanes, Source is null ? null : templates!.SumsOf(Source), Sections);
            return new TaggerPlan(Sections.Owner, ModelFacts.Of(Model, Sections), scores, Decoder);
        }
    }
}
