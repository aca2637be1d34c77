using System.Net;

namespace CompiledTagger.Benchmarks;

/// <summary>Accuracy against speed for the English taggers, as SVG.</summary>
internal static class ChoiceChart
{
    private const int Left = 50, Width = 660, Height = 230, PanelHeight = 300;

    // Measured apart from this program, as docs/performance.md describes.
    private static readonly Point[] s_otherUpos =
    [
        new("CRFsuite", 65, 95.00), new("Wapiti", 232, 95.07), new("CRF++", 172, 94.83), new("OpenNLP", 164, 92.97),
        new("NLTK", 566, 93.83),
        new("Teacher", 6000, 97.29),
    ];

    private static readonly Point[] s_otherEntities = [new("Teacher", 6000, 79.54)];

    /// <param name="lookups">The lookups a token of each row of the speed table.</param>
    public static string Of(Dictionary<string, double> lookups)
    {
        Corpus treebank = Workspace.Ewt("test"), names = Workspace.CorpusOf("uner-english-ewt/en_ewt-ud-{0}.iob2", "test");
        Point[] upos = Array.ConvertAll<string, Point>(
            ["hmm", "trigram", "upos", "upos-neural"],
            name => new(name, lookups["english-" + name], 100 * Score(name, treebank).Tokens.Ratio));
        Point[] entities = Array.ConvertAll<string, Point>(
            ["ner", "ner-neural"], name => new(name, lookups["english-" + name], 100 * Score(name, names).Spans!.Overall.F1));
        Point xpos = new("xpos (on XPOS)", lookups["english-xpos"], 100 * Score("xpos", Workspace.Ewt("test", "xpos")).Tokens.Ratio);
        double core = lookups[Workloads.EveryLayer];
        upos = [.. upos, xpos, new("core, every layer", core, 100 * Score("core", treebank).Tokens.Ratio)];
        entities = [.. entities, new("core, every layer", core, 100 * Score("core", names).Spans!.Overall.F1)];
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Left + Width + 50}" height="{(2 * PanelHeight) + 20}"
              font-family="sans-serif" font-size="13" fill="#222">
            <rect width="100%" height="100%" fill="#fff"/>
            {Panel(0, "Parts of speech: accuracy on EWT, %", upos, s_otherUpos)}
            {Panel(1, "Entities: F1 on Universal NER EWT, %", entities, s_otherEntities)}
            <text x="{Left + (Width / 2)}" y="{(2 * PanelHeight) + 8}" text-anchor="middle">Dictionary lookups a token (left is faster)</text>
            </svg>

            """;
    }

    private static Evaluation Score(string name, Corpus corpus) =>
        Evaluation.Run(TaggerModel.Load(Workspace.Repository($"sample-models/english/english-{name}.tagger")), corpus);

    private static string Panel(int index, string title, Point[] ours, Point[] others)
    {
        int low = (int)ours.Concat(others).Min(point => point.Accuracy), high = (int)ours.Concat(others).Max(point => point.Accuracy) + 1;
        double X(double lookups) => Width * Math.Log10(lookups) / 4;
        double Y(double accuracy) => Height * (high - accuracy) / (high - low);

        // A name goes on the left where another point is close on the right.
        string Dot(Point point, string colour)
        {
            bool isCrowded = ours.Concat(others).Any(other =>
                X(other.Lookups) - X(point.Lookups) is > 0 and < 90 && Math.Abs(Y(other.Accuracy) - Y(point.Accuracy)) < 12);
            return $"""<g transform="translate({X(point.Lookups):F0},{Y(point.Accuracy):F0})" fill="{colour}"><circle r="4"/>"""
                + $"""<text y="4" {(isCrowded ? "x=\"-8\" text-anchor=\"end\"" : "x=\"8\"")}>{WebUtility.HtmlEncode(point.Name)}</text></g>""";
        }

        IEnumerable<string> parts =
        [
            .. Enumerable.Range(low, high - low + 1).Select(value =>
                $"""<path d="M0 {Y(value):F0}h{Width}" stroke="#e4e4e4"/><text x="-8" y="{Y(value) + 4:F0}" text-anchor="end">{value}</text>"""),
            .. Enumerable.Range(0, 5).Select(power => Math.Pow(10, power)).Select(value =>
                $"""<path d="M{X(value):F0} 0v{Height}" stroke="#e4e4e4"/><text x="{X(value):F0}" y="{Height + 18}" text-anchor="middle">{value:N0}</text>"""),
            .. ours.Select(point => Dot(point, "#2f6fb3")),
            .. others.Select(point => Dot(point, "#777")),
        ];
        return $"""
            <g transform="translate({Left},{(index * PanelHeight) + 40})">
            <text y="-14" font-weight="bold">{title}</text>
            {string.Join('\n', parts)}
            </g>
            """;
    }

    private sealed record Point(string Name, double Lookups, double Accuracy);
}
