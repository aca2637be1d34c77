using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>An HMM's emissions: each word has a sparse row of the tags that can emit it, and others take their suffix's.</summary>
internal sealed class HmmScorer : IScorer
{
    private static readonly int s_classes = Keywords.Values<WordClassName>().Length;

    public string Name => "emissions";

    public ScoreTraits? TraitsOf(ModelDefinition model) => model.Kind == ModelKind.Hmm ? new ScoreTraits(ScoreForm.Candidates) : null;

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        var rows = new EmissionRows(model, lanes, sections);
        Dictionary<string, int> usualTags = UsualTags(model);
        if (usualTags.Count > 0)
        {
            AddOtherCaseRows(model, rows, sections);
        }

        return new HmmPlan(Name, HasOtherCase: usualTags.Count > 0)
        {
            Tables = ImmutableArray.Create(
                AddVocabulary(model, rows, sections),
                AddSuffixes(model, rows, sections),
                sections.AddWords("UsualTags", usualTags.AsValues())),
        };
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        string otherCaseRows = ((HmmPlan)plan.Scorer).HasOtherCase ? "At.OtherCaseRows" : "otherCaseRows: 0";
        return new EnginePart(
            Declarations: Code.Of($$"""
                private static readonly HmmScores Words = new(
                    Vocabulary,
                    new SuffixModel(Suffixes, At.SuffixRows, UsualTags, {{otherCaseRows}}),
                    normalizes: {{Literals.Of(plan.Facts.Normalizes)}});
                """),
            Methods: """
                /// <summary>The emission of every tag at every token.</summary>
                public static Span<double> Emit(scoped in Sentence sentence, scoped ref Scratch scratch) =>
                    Words.Columns(new PackedData(Packed.Data), Stride, sentence, ref scratch);

                /// <summary>For each word, where the row of its possible tags is.</summary>
                private static Span<uint> FindRows(scoped in Sentence sentence, scoped ref Scratch scratch) =>
                    Words.FindRows(new PackedData(Packed.Data), sentence, ref scratch);
                """);
    }

    private static HashTablePlan AddVocabulary(ModelDefinition model, EmissionRows rows, SectionSet sections)
    {
        Dictionary<string, TableValue> places = model.Emissions.ToDictionary(row => row.Key, row => rows.Add(row.Scores));

        // A listed word also answers for its normal form, unless that is listed itself.
        foreach (string word in model.Emissions.Where(_ => model.Normalizes).Select(row => row.Key))
        {
            string normal = Words.Normalize(word);
            if (!places.ContainsKey(normal))
            {
                places[normal] = places[word];
            }
        }

        return sections.AddWords("Vocabulary", places.Select(pair => (pair.Key, pair.Value))) with { WholeWords = places.Count };
    }

    private static HashTablePlan AddSuffixes(ModelDefinition model, EmissionRows rows, SectionSet sections)
    {
        TableValue anyTag = rows.AddLogarithms(model.Tags.Select((_, tag) => new TagScore(tag, 0)));
        IEnumerable<(int, string, TableValue)> suffixes = model.Suffixes.Select(row =>
            ((int)row.Key.Class, row.Key.Suffix, rows.Add(row.Scores)));
        return SuffixTrie.Add(sections, ("Suffixes", "SuffixRows"), Enumerable.Repeat(anyTag, s_classes), suffixes);
    }

    // From the lower case of each word to its first tag, plus 1.
    private static Dictionary<string, int> UsualTags(ModelDefinition model) => model.Emissions
        .Where(row => model.OtherCase.Count > 0 && row.Scores.Length > 0)
        .GroupBy(row => Words.Lower(row.Key))
        .ToDictionary(same => same.Key, same => same.First().Scores[0].Tag + 1);

    private static void AddOtherCaseRows(ModelDefinition model, EmissionRows rows, SectionSet sections)
    {
        var places = new TableValue[(model.Tags.Count + 1) * s_classes];
        foreach (((WordClassName wordClass, int tag), TagScore[] scores) in model.OtherCase)
        {
            places[((tag + 1) * s_classes) + (int)wordClass] = rows.Add(scores);
        }

        sections.Add("OtherCaseRows").AddValues(places);
    }

    private sealed record HmmPlan(string Name, bool HasOtherCase) : ScorerPlan(Name, "The model is an HMM.", UsesVectors: false);

    private sealed class EmissionRows(ModelDefinition model, LanePlan lanes, SectionSet sections)
    {
        private readonly RowPool _pool = new(sections.Add("EmissionRows"));

        public TableValue Add(TagScore[] scores) => AddLogarithms(scores.Select(score => score with { Score = model.Ln(score.Score) }));

        // Tags ascend, which is how ties are broken. A row is never empty, so no column of the lattice is.
        public TableValue AddLogarithms(IEnumerable<TagScore> scores)
        {
            sections.Cancellation.ThrowIfCancellationRequested();
            TagScore[] possible = [.. scores
                .Where(score => !double.IsNegativeInfinity(score.Score))
                .OrderBy(score => score.Tag)
                .DefaultIfEmpty(new TagScore(0, double.NegativeInfinity))];
            return _pool.Add(Rows.Encode(possible, RowFormat.Sparse, lanes));
        }
    }
}
