using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The arguments of the runtime's <c>ParserEngine</c>, and the stages that choose each move.</summary>
/// <param name="Stages">The gate if there is one, and then the other templates.</param>
/// <param name="Relations">The names of the relations.</param>
/// <param name="RelationOfTag">For each tag, its place among those.</param>
/// <param name="CrossingOfTag">For each tag, that of the relation which its head has; or -1.</param>
/// <param name="Lemmas">From a lemma to its number, if a template reads a lemma or an analysis.</param>
internal sealed record ParserPlan(
    ImmutableArray<ParserStage> Stages,
    ImmutableArray<string> Relations,
    ImmutableArray<int> RelationOfTag,
    ImmutableArray<int> CrossingOfTag,
    HashTablePlan? Lemmas)
    : LayerPlan(LayerKind.Parser.Name)
{
    public const string Class = "ParserLayer";

    public override IEnumerable<Decision> Decisions =>
        Stages.SelectMany(stage => stage.Sums.Decisions, (_, each) => each with { Topic = $"{Class}: {each.Topic}" });

    public static TemplateSource[] SourcesOf(LayerSite site)
    {
        ModelDefinition layer = site.Model;
        IEnumerable<string> analyses = site.Main.LayerOf(LayerKind.Analyses)?.Morphology!.Analyses.Select(each => each.Name) ?? [];
        var source = new TemplateSource(layer, DensePlan.SumLanesOf(layer.Network!), site.Prefix, site.Sections)
        {
            Folds = false,
            SharesKnowledge = true,
            Numberings = [(new(Functions.Relation), layer.Tags), (new(Functions.Analysis), analyses), (new(Functions.Lemma), [])],
        };
        return layer.GateMargin is null ? [source] : [source with { Stage = Stage.Gate }, source with { Stage = Stage.Open }];
    }

    public static ParserPlan Of(TemplateSource[] sources, TemplatePlanner templates)
    {
        ModelDefinition layer = sources[0].Model;
        List<string> relations = Parser.RelationsIn(layer.Tags);
        string[][] parts = [.. layer.Tags.Select(tag => tag.Split(Parser.Crossing))];
        bool readsAnalyses = layer.Readings.Any(reading => reading.Function is ParserFunction { IsOfAnalyses: true });
        return new ParserPlan(
            sources.Select(source => StageOf(source, templates.SumsOf(source))).ToImmutableArray(),
            relations.ToImmutableArray(),
            parts.Select(own => relations.IndexOf(own[0])).ToImmutableArray(),
            parts.Select(own => own.Length > 1 ? relations.IndexOf(own[1]) : -1).ToImmutableArray(),
            readsAnalyses ? AddLemmas(templates.NumbersOf(new(Functions.Lemma)).Values, sources[0].Sections) : null);
    }

    private static HashTablePlan AddLemmas(ValueSet lemmas, SectionSet sections)
    {
        var records = new WordRecords(sizeof(uint));
        records.Fill(new RecordPlace(Start: 0, Bits: 8 * sizeof(uint)), lemmas.Ids);
        return records.AddTo(sections, "Lemmas");
    }

    private static ParserStage StageOf(TemplateSource source, TemplateSums sums)
    {
        bool isGate = source.Stage == Stage.Gate;
        string name = isGate ? "Gate" : "Full";
        ILookup<Move?, MoveUnit> units = (isGate ? source.Model.Parser!.GateUnits : source.Model.Parser!.Units)
            .OrderBy(unit => (unit.Move, unit.Tag))
            .ToLookup(unit => unit.Tag is null ? null : (Move?)unit.Move);
        int margin = isGate ? (int)Math.Min(source.Model.GateMargin!.Value / DensePlan.ScoreUnit, 2 * DensePlan.LargestScore) : -1;
        return new ParserStage(
            name, sums, units[null].SelectMany(unit => unit.Numbers).ToImmutableArray(), ArcsOf(Move.Left), ArcsOf(Move.Right), margin);

        ArcRelations ArcsOf(Move move)
        {
            List<int[]> rows = [.. units[move].Select(unit => unit.Numbers)];
            var layer = DensePlan.Add(name + move, rows, DensePlan.OutputShift, signedInputs: false, source.Sections);
            return new(layer, units[move].Select(unit => unit.Tag!.Value).ToImmutableArray());
        }
    }
}

/// <summary>Some templates, and the arguments of the runtime's <c>ParserOutput</c> that reads the sum so far.</summary>
internal sealed record ParserStage(
    string Name, TemplateSums Sums, ImmutableArray<int> Moves, ArcRelations Left, ArcRelations Right, int Margin);

/// <summary>The scores of the relations that an arc of one direction can have, and their tags.</summary>
internal sealed record ArcRelations(DensePlan Layer, ImmutableArray<int> Tags);
