using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The arguments of the runtime's <c>AnalysisEngine</c>, and the templates that choose among a word's candidates.</summary>
/// <param name="Sums">The templates. A lane is a part of an analysis, as <see cref="PartLanes"/> says.</param>
/// <param name="Endings">The trie of suffixes.</param>
/// <param name="Keys">The token's fields for the word as it is written and in lower case, each with its section of rows.</param>
/// <param name="PartCount">The most lanes that an analysis has.</param>
/// <param name="FinerTags">For each analysis, its XPOS.</param>
/// <param name="FeatureSets">For each analysis, its place in <paramref name="Features"/>.</param>
/// <param name="Features">Each distinct set of features as CoNLL-U writes it, the empty one first.</param>
internal sealed record AnalysesPlan(
    TemplateSums Sums,
    HashTablePlan Endings,
    ImmutableArray<FormKey> Keys,
    int PartCount,
    ImmutableArray<string> FinerTags,
    ImmutableArray<int> FeatureSets,
    ImmutableArray<string> Features)
    : LayerPlan(LayerKind.Analyses.Name)
{
    public const string Class = "AnalysesLayer";

    private static readonly TokenReading s_lower = new(WordFunctions.Lower, TokenReading.Word);

    public static TemplateSource SourceOf(ModelDefinition layer, ModelDefinition main, PartLanes parts, SectionSet sections)
    {
        List<TemplateWeights> templates = parts.Templates(sections.Cancellation);
        var range = ScoreRange.Of(templates);
        LanePlan lanes = range.Unit >= ScoreRange.FinestUnit && range.Spread / range.Unit <= short.MaxValue
            ? new LanePlan(parts.Width, range.Unit, 0, "The weights are on a grid.")
            : LanePlan.Doubles(parts.Width, "The weights are large, or not on a grid.");

        ILookup<bool, string> byLower = layer.Morphology!.Forms.Keys.ToLookup(word => Words.Lower(word) == word);
        return new TemplateSource(layer, lanes with { IsAbsolute = true }, "Analyses", sections)
        {
            Templates = templates,
            Folds = false,
            KnownWords = layer.Morphology.KnownWords(layer, main),
            Keys = [(TokenReading.Word, byLower[false]), (s_lower, byLower[true])],
        };
    }

    public static AnalysesPlan Of(TemplateSource source, PartLanes parts, int mainTagCount, TemplatePlanner templates)
    {
        Morphology morphology = source.Model.Morphology!;
        var tables = new CandidateTables(morphology, source.Sections);
        ImmutableArray<FormKey> keys = source.Keys
            .Select(key => tables.AddForms(templates.NumbersOf(key.Reading), key.Values))
            .ToImmutableArray();

        List<string> features = [.. morphology.Analyses.Select(analysis => analysis.FeatureText).Prepend("_").Distinct()];
        Dictionary<string, int> numbers = Enumerable.Range(0, features.Count).ToDictionary(number => features[number]);
        return new AnalysesPlan(
            templates.SumsOf(source),
            tables.AddEndings(mainTagCount),
            keys,
            tables.AddParts(parts.OfAnalyses(), spareLane: source.Lanes.Stride),
            morphology.Analyses.Select(analysis => analysis.Xpos).ToImmutableArray(),
            morphology.Analyses.Select(analysis => numbers[analysis.FeatureText]).ToImmutableArray(),
            features.ToImmutableArray());
    }
}

/// <summary>A token's field, and the section that has the offset of a row of candidates for each of its values.</summary>
internal sealed record FormKey(string Field, string Section);
