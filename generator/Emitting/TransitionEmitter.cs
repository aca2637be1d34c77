using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the transition tables, laid out as tables where they are small enough to read.</summary>
internal static class TransitionEmitter
{
    private const int WidestHeading = 12;

    public static string Tables(TaggerPlan plan)
    {
        if (plan.Decoder.Transitions is not { } tables)
        {
            return "";
        }

        MatrixPlan[] matrices = [tables.Steps, tables.Ends, .. tables.Own];
        return Code.Paragraphs(
        [
            $"private const {plan.Lanes.Type()} Never = {Literals.Of(plan.Lanes.Impossible)};",
            .. matrices.Select(matrix => matrix.Rows.IsEmpty ? Packed(matrix, plan.Lanes.Type()) : Readable(matrix, plan)),
            tables.ContextCount == 0 ? "" : Contexts(tables.ContextCount),
        ]);
    }

    /// <summary>An expression for each context's row, which order 1 does not need.</summary>
    public static string ContextsOf(TaggerPlan plan) => plan.Facts.Order > 1 ? TransitionPlan.Contexts : "default";

    /// <summary>An expression for the runtime's <c>TransitionTable</c>.</summary>
    public static string ForLattice(TaggerPlan plan)
    {
        if (plan.Decoder.Transitions is null)
        {
            return "new(TagCount)";
        }

        return plan.Lanes.Unit is { } unit
            ? $"new(TagCount, Transitions, Ends, unit: {Literals.Of(unit)}, Never)"
            : $"new(TagCount, order: {plan.Facts.Order}, Transitions, Ends, {ContextsOf(plan)})";
    }

    private static string Contexts(int count) => Code.Of($$"""
        /// <summary>The row of each context. A context is its tags as digits, oldest first, with TagCount for the start.</summary>
        private static ReadOnlySpan<int> Contexts => new PackedData(Packed.Data).Slice<int>(At.Contexts, count: {{count}});
        """);

    private static string Packed(MatrixPlan matrix, string lane) => Code.Of($$"""
        /// <summary>{{matrix.Summary}}</summary>
        private static ReadOnlySpan<{{lane}}> {{matrix.Name}} =>
            new PackedData(Packed.Data).Slice<{{lane}}>(At.{{matrix.Name}}, count: {{matrix.Count}});
        """);

    // An array, because a constant span of anything wider than a byte allocates on each use in a Debug build.
    private static string Readable(MatrixPlan matrix, TaggerPlan plan)
    {
        string[] tags = [.. plan.Facts.Tags.Select(Literals.Tag)];
        string[][] cells = [.. matrix.Rows.Select(row => row.Select(Cell).ToArray())];
        int widestCell = cells.Max(row => row.Max(cell => cell.Length));
        int width = 1 + Math.Max(widestCell, Math.Min(WidestHeading, tags.Max(tag => tag.Length) + 1));
        return Code.Of($$"""
            /// <summary>{{matrix.Summary}}</summary>
            private static readonly {{plan.Lanes.Type()}}[] {{matrix.Name}} =
            [
                //{{Aligned(tags.Select(tag => tag + " "))}}
                {{cells.Select((row, index) => $"  {Aligned(row)} // {NameOfRow(index)}")}}
            ];
            """);

        string Cell(double score) => (score == plan.Lanes.Impossible ? "Never" : Literals.Of(score)) + ",";

        string Aligned(IEnumerable<string> row) => string.Concat(row.Select(cell => cell.PadLeft(width)));

        string NameOfRow(int index) => index < tags.Length && cells.Length > 1 ? tags[index] : matrix.LastRow;
    }
}
