using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A CRF of attributes: an item's scores are the sum of each attribute's row times its value.</summary>
internal sealed class AttributeScorer : IScorer
{
    // Sparse rows differ in length, so each costs a mispredicted branch. Dense ones are faster while they are short and fill a vector.
    private const int FewestDenseTags = 3, MostDenseTags = 24, MostDenseBytes = 8 << 20;

    public string Name => "attributes";

    public ScoreTraits? TraitsOf(ModelDefinition model) => model.Attributes is null ? null : new ScoreTraits(ScoreForm.Columns);

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        long denseBytes = (long)model.Attributes!.Count * Rows.SizeOf(RowFormat.Lanes, lanes);
        bool isDense = lanes.TagCount is >= FewestDenseTags and <= MostDenseTags && denseBytes <= MostDenseBytes;
        var pool = new RowPool(sections.Add("AttributeRows"));
        HashTablePlan table = sections.AddWords("Attributes", model.Attributes.Select(row => (row.Key, Place(row.Scores))));

        string rule = $"Dense rows are faster for {FewestDenseTags} to {MostDenseTags} tags, and are used up to {MostDenseBytes >> 20} MB.";
        return new AttributePlan(Name, IsSparse: !isDense)
        {
            Tables = ImmutableArray.Create(table),
            Decisions = ImmutableArray.Create(new Decision("rows", isDense ? "dense" : "sparse", rule)),
        };

        TableValue Place(TagScore[] row)
        {
            sections.Cancellation.ThrowIfCancellationRequested();
            return pool.Add(Rows.Encode(row, isDense ? RowFormat.Lanes : RowFormat.Sparse, lanes));
        }
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        string isSparse = Literals.Of(((AttributePlan)plan.Scorer).IsSparse);
        return new EnginePart(
            Declarations: $"""
                private static readonly AttributeScores Items = new(Attributes, isSparse: {isSparse});

                public override AttributeKey FindAttribute(ReadOnlySpan<char> name) => Items.Find(new PackedData(Packed.Data), name);
                """,
            Methods: """
                /// <summary>The score of every tag at every item.</summary>
                public static Span<double> Emit(scoped in Sentence sentence, scoped ref Scratch scratch) =>
                    Items.Columns<Shape>(new PackedData(Packed.Data), sentence, ref scratch);
                """);
    }

    private sealed record AttributePlan(string Name, bool IsSparse)
        : ScorerPlan(Name, "The model is a CRF that reads items.", UsesVectors: false);
}
