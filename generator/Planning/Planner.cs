using System.Collections.Immutable;
using System.Globalization;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Plans a model: its main tagger, each layer by its kind, and the tables that they share.</summary>
internal sealed class Planner(TaggerPlanner taggers, IEnumerable<ILayerPlanner> kinds)
{
    // A vector of doubles may be read from the row of zeros even where the stride is shorter.
    private const int RowPadding = 16;

    /// <exception cref="FormatProblem">The tables would pass a limit.</exception>
    public ModelPlan Plan(ModelDefinition model, CancellationToken cancellation)
    {
        var sections = new SectionSet(cancellation);
        Draft<TaggerPlan> main = taggers.Start(model, "", sections);
        Draft<LayerPlan>[] drafts = [.. model.Layers.Select(StartLayer)];

        // Taggers read their rows at every token, so theirs come first and lie together.
        TemplateSource[] sources = [.. drafts
            .OrderBy(draft => draft.Decoder is null)
            .Select(draft => draft.Sources)
            .Prepend(main.Sources)
            .SelectMany(own => own)];
        TemplatePlanner? templates = sources.Length == 0 ? null : new TemplatePlanner(model, sources, sections.Of(ReaderPlan.Class));
        var layers = drafts.Select(draft => draft.Finish(templates)).ToImmutableArray();

        IEnumerable<DecoderPlan> decoders = drafts.Select(draft => draft.Decoder).Append(main.Decoder).OfType<DecoderPlan>();
        IEnumerable<LanePlan> lanes = sources.Select(source => source.Lanes).Concat(decoders.Select(decoder => decoder.Lanes));
        int longestRow = Math.Max(lanes.Max(each => each.Stride * each.LaneSize) + RowPadding, templates?.LongestRecord ?? 0);
        return new ModelPlan(
            main.Finish(templates), TokenizerPlan.Of(model.Tokenizer, sections), templates?.Reader, layers, sections.Link(longestRow));

        Draft<LayerPlan> StartLayer(LayerDefinition layer, int index)
        {
            string prefix = PrefixOf(layer.Kind, earlier: model.Layers.Take(index).Count(other => other.Kind == layer.Kind));
            var site = new LayerSite(layer.Model, model, prefix, sections.Of($"{prefix}Layer"));
            return kinds.Single(kind => kind.Kind == layer.Kind).Start(site, taggers);
        }
    }

    private static string PrefixOf(LayerKind kind, int earlier)
    {
        string name = Identifiers.PascalCase(kind.Name);
        return earlier == 0 ? name : name + (earlier + 1).ToString(CultureInfo.InvariantCulture);
    }
}
