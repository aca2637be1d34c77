using System.Globalization;
using CompiledTagger.CompilerServices;
using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>Replaces a trained model's vectors and fields of knowledge by the scores that they give each word, in classes.</summary>
/// <remarks>
/// Words with about the same scores make a class, whose row holds their mean, and a further field does the same for what is left over.
/// So the model multiplies nothing, and a word takes little more room than its letters.
/// </remarks>
internal sealed class ScoreClasses(
    ModelDefinition model, CrfProblem problem, float[] weights, CrfOptions options, CancellationToken cancellation)
{
    private const int Classes = 128, MostWords = 200_000;

    // A rarer word has only the first field, so that many share a row.
    private const int FrequentWords = 25_000;

    private static readonly Role[] s_roles =
    [
        new(["as-itself", "as-itself-2", "as-itself-3"], Use.InEachCase(window: 0)),
        new(["as-neighbour", "as-neighbour-2"], [.. Use.InEachCase(window: 1), .. Use.InEachCase(window: 2)]),
        new(["as-context"], [new(Window: 3), new(Window: 4)]),
    ];

    private readonly ParallelOptions _parallel = new() { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
    private readonly Knowledge _table = options.Knowledge!;
    private readonly TemplateWeights[] _replaced = [.. model.Templates.Where(each => each.Template.Atoms.Any(IsKnown))];

    /// <summary>Rewrites the model's templates, and returns the table that they now read.</summary>
    public Knowledge Replace()
    {
        KnownWord[] words = [.. _table.Entries.Take(MostWords)];
        List<(string Field, int[] Classes)> fields = [];
        List<TemplateWeights> added = [.. s_roles.SelectMany(role => TemplatesOf(role, words, fields)), .. OfUnknownWords()];
        model.Templates.RemoveAll(_replaced.Contains);
        model.Templates.AddRange(added
            .GroupBy(each => each.Template, each => each.Rows)
            .Select(same => new TemplateWeights(same.Key, [.. same.SelectMany(rows => rows)])));

        string[] names = [.. fields.Select(each => each.Field)];
        var table = new Knowledge(_table.Name, _table.Credit, names, [.. words.Select(EntryOf)], _table.Lists);
        KnowledgeSetUp.SetWords(model, table);
        return table;

        KnownWord EntryOf(KnownWord word, int rank) => word with
        {
            Values = [.. fields.Select((each, field) => field == 0 || rank < FrequentWords ? NameOf(each.Classes[rank]) : "")],
        };
    }

    private static bool IsKnown(Atom atom) => atom.Reading.Function is KnowledgeFunction;

    private static string NameOf(int number) => number.ToString(CultureInfo.InvariantCulture);

    private IEnumerable<TemplateWeights> TemplatesOf(Role role, KnownWord[] words, List<(string, int[])> fields)
    {
        // The last row of each word is spare.
        int width = (role.Uses.Length + 1) * problem.Stride;
        float[] scores = new float[words.Length * width];
        Memory<float> ScoresOf(int word, int use) => scores.AsMemory((word * width) + (use * problem.Stride), problem.Stride);

        Parallel.For(0, role.Uses.Length, _parallel, use => Score(role.Uses[use], words, word => ScoresOf(word, use)));
        foreach (string field in role.Fields)
        {
            int[] classes = KMeans.ByDistance(scores, width, Math.Min(Classes, words.Length), _parallel);
            fields.Add((field, classes));
            for (int index = 0; index < role.Uses.Length; index++)
            {
                Use use = role.Uses[index];
                string[] letterCase = use.IsCapitalized is { } isCapitalized ? [isCapitalized ? "true" : "false"] : [];
                List<Row<Feature>> rows = [.. Enumerable.Range(0, words.Length)
                    .GroupBy(word => classes[word])
                    .Select(same => RowOf(new([NameOf(same.Key), .. letterCase]), TakeMean(same, word => ScoresOf(word, index))))];
                foreach (int offset in use.Offsets)
                {
                    string more = letterCase is [] ? "" : Invariant($" iscapitalized[{offset}]");
                    yield return new TemplateWeights(TemplateParser.Parse(KnowledgeSetUp.Known(field, offset) + more), rows);
                }
            }
        }
    }

    private void Score(Use use, KnownWord[] words, Func<int, Memory<float>> scoresOf)
    {
        var values = new ReadingValues(model);
        (Atom[] Atoms, Dictionary<Feature, TagScore[]> Rows)[] templates = [.. _replaced
            .Where(each => use.Offsets.Contains(each.Template.Atoms[0].Offset))
            .Select(each => (each.Template.Atoms, each.Rows.ToDictionary(row => row.Key, row => row.Scores)))];
        for (int rank = 0; rank < words.Length; rank++)
        {
            KnownWord word = words[rank];
            Span<float> scores = scoresOf(rank).Span;
            if (problem.Vectors!.Space.Vectors.TryGetValue(word.Word, out float[]? vector))
            {
                problem.Vectors.AddScores(use.Window, vector, weights, scores);
            }

            string written = use.IsCapitalized == true ? Capitalized(word) : word.Word;
            foreach ((Atom[] atoms, Dictionary<Feature, TagScore[]> rows) in templates)
            {
                Add(rows.GetValueOrDefault(new Feature(Array.ConvertAll(atoms, atom => values.Of(atom.Reading, written)))) ?? [], scores);
            }
        }
    }

    private string Capitalized(KnownWord word) =>
        word.Values.ElementAtOrDefault(Array.IndexOf(_table.FieldNames, Knowledge.CaseField)) == "upper"
            ? word.Word.ToUpperInvariant()
            : Prose.Capitalize(word.Word);

    // What the old templates gave a word that the table lacks, and the sentence's ends. The first field alone tells those.
    private IEnumerable<TemplateWeights> OfUnknownWords()
    {
        TokenReading first = TemplateParser.Parse(KnowledgeSetUp.Known(s_roles[0].Fields[0], 0)).Atoms[0].Reading;
        return _replaced
            .GroupBy(each => new Template([each.Template.Atoms[0] with { Reading = first }, .. each.Template.Atoms.Skip(1)]))
            .Select(same => new TemplateWeights(same.Key, [.. same
                .SelectMany(each => each.Rows)
                .Where(row => string.IsNullOrEmpty(row.Key.Values[0]))
                .GroupBy(row => row.Key, Sum)]));

        Row<Feature> Sum(Feature feature, IEnumerable<Row<Feature>> rows)
        {
            float[] sum = new float[problem.Stride];
            Add([.. rows.SelectMany(row => row.Scores)], sum);
            return RowOf(feature, sum);
        }
    }

    private static void Add(TagScore[] row, Span<float> scores)
    {
        foreach (TagScore score in row)
        {
            scores[score.Tag] += (float)score.Score;
        }
    }

    // The words are left with the rest.
    private float[] TakeMean(IEnumerable<int> words, Func<int, Memory<float>> scoresOf)
    {
        float[] mean = new float[problem.Stride];
        float total = words.Sum(KMeans.WeightOf);
        foreach (int word in words)
        {
            FloatRows.AddScaled(scoresOf(word).Span, KMeans.WeightOf(word) / total, mean);
        }

        foreach (int word in words)
        {
            FloatRows.AddScaled(mean, -1, scoresOf(word).Span);
        }

        return mean;
    }

    private Row<Feature> RowOf(Feature feature, float[] scores) => new(feature, [.. scores
        .Take(problem.TagCount)
        .Select((score, tag) => new TagScore(tag, WeightExport.Round(score, options)))
        .Where(score => score.Score != 0)]);

    /// <summary>Uses of a word whose scores are classed together, and the fields that hold them.</summary>
    private sealed record Role(string[] Fields, Use[] Uses);

    private sealed record Use(int Window, bool? IsCapitalized = null)
    {
        public int[] Offsets => VectorFeatures.Windows[Window].Offsets;

        public static Use[] InEachCase(int window) => [new(window, IsCapitalized: true), new(window, IsCapitalized: false)];
    }
}
