using CompiledTagger.CompilerServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Gives the parts of analyses lanes of their own for each main tag, so that a row is only as wide as one tag needs.</summary>
/// <remarks>
/// A word's candidates all have one tag. A part has a lane only if it has a weight and tells some two of them apart,
/// and parts that always go together share one.
/// </remarks>
internal sealed class PartLanes
{
    private static readonly Atom s_mainTag = new(TokenReading.Upos);

    private readonly ModelDefinition _layer;
    private readonly List<string> _mainTags;
    private readonly int[][] _partsOfAnalyses;

    // For each main tag, from the number of a part to its lane.
    private readonly Dictionary<int, int>[] _lanes;

    public PartLanes(ModelDefinition layer, List<string> mainTags)
    {
        (_layer, _mainTags) = (layer, mainTags);
        Morphology morphology = layer.Morphology!;
        _partsOfAnalyses = [.. morphology.Analyses.Select(analysis => analysis.Parts.Select(part => layer.Tags.IndexOf(part)).ToArray())];

        IEnumerable<TagScore> allWeights = layer.Templates.SelectMany(weights => weights.Rows).SelectMany(row => row.Scores);
        HashSet<int> weighted = [.. allWeights.Select(weight => weight.Tag)];
        ILookup<int, int[]> rivals = morphology.Forms.Values.Select(row => row.Select(entry => entry.Analysis))
            .Concat(morphology.Endings.Values.Select(row => row.Select(entry => entry.Analysis)))
            .SelectMany(row => row.GroupBy(TagOf), (_, same) => same.ToArray())
            .Where(same => same.Length > 1)
            .Distinct(NumbersComparer.Instance)
            .ToLookup(same => TagOf(same[0]));
        _lanes = [.. mainTags.Select((_, tag) => LanesOf(rivals[tag], weighted))];

        int TagOf(int analysis) => morphology.Analyses[analysis].Tag;
    }

    /// <summary>The most lanes that a tag has.</summary>
    public int Width => 1 + _lanes.SelectMany(lanes => lanes.Values).DefaultIfEmpty().Max();

    /// <summary>For each analysis, the lanes whose sum is its score.</summary>
    public int[][] OfAnalyses() => [.. _layer.Morphology!.Analyses.Select((analysis, index) => _partsOfAnalyses[index]
        .Where(_lanes[analysis.Tag].ContainsKey)
        .Select(part => _lanes[analysis.Tag][part])
        .Distinct()
        .ToArray())];

    /// <summary>The layer's templates with weights for lanes. One that does not read the main tag is made to.</summary>
    public List<TemplateWeights> Templates(CancellationToken cancellation) =>
        [.. _layer.Templates.Select(weights => InLanes(weights, cancellation))];

    private Dictionary<int, int> LanesOf(IEnumerable<int[]> rivals, HashSet<int> weighted)
    {
        int[] analyses = [.. rivals.SelectMany(same => same).Distinct()];
        return rivals
            .SelectMany(Telling)
            .Distinct()
            .Where(weighted.Contains)
            .GroupBy(part => Array.FindAll(analyses, analysis => Has(analysis, part)), NumbersComparer.Instance)
            .SelectMany((together, lane) => together.Select(part => (Part: part, Lane: lane)))
            .ToDictionary(each => each.Part, each => each.Lane);
    }

    private IEnumerable<int> Telling(int[] analyses) => analyses
        .SelectMany(analysis => _partsOfAnalyses[analysis])
        .Where(part => !Array.TrueForAll(analyses, analysis => Has(analysis, part)));

    private bool Has(int analysis, int part) => _partsOfAnalyses[analysis].Contains(part);

    private TemplateWeights InLanes(TemplateWeights weights, CancellationToken cancellation)
    {
        int atom = Array.IndexOf(weights.Template.Atoms, s_mainTag);
        var inLanes = new TemplateWeights(atom < 0 ? new Template([.. weights.Template.Atoms, s_mainTag]) : weights.Template, []);
        foreach ((Feature key, TagScore[] scores) in weights.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int tag in Enumerable.Range(0, _mainTags.Count).Where(tag => atom < 0 || key.Values[atom] == _mainTags[tag]))
            {
                if (InLanes(scores, _lanes[tag]) is { Length: > 0 } row)
                {
                    inLanes.Rows.Add(new Row<Feature>(atom < 0 ? new Feature([.. key.Values, _mainTags[tag]]) : key, row));
                }
            }
        }

        return inLanes;
    }

    private static TagScore[] InLanes(TagScore[] scores, Dictionary<int, int> lanes) => [.. scores
        .Where(score => lanes.ContainsKey(score.Tag))
        .GroupBy(score => lanes[score.Tag], score => score.Score, (lane, shared) => new TagScore(lane, shared.Sum()))];
}
