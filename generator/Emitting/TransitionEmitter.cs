using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes the transition tables, laid out as tables where they are small enough to read.</summary>
internal sealed class TransitionEmitter(CodeWriter code, ModelPlan plan)
{
    private readonly LanePlan _lanes = plan.Lanes;

    public void Emit()
    {
        const string Heading = "protected override TransitionTable CreateTransitions() =>";
        TransitionPlan tables = plan.Transitions;
        if (_lanes.Decoder == Decoder.Independent)
        {
            code.Line($"{Heading} new(TagCount);\n");
            return;
        }

        code.Line($"private const {_lanes.Type} Never = {Literals.Of(_lanes.Impossible)};\n");
        Emit("Transitions", tables.Steps, plan.Order == 1 ? "The score of each step: previous tag by tag." : "The score of each step: a row for each distinct context.", "<s>");
        Emit("Ends", tables.Ends, "The score of ending the sentence after each row of transitions.", "</s>");
        Emit("Margins", tables.Margins, "Best tag by rival: the most that the rival can gain on it in the next step.", "</s>");
        Emit("Arrivals", tables.Arrivals, "The transitions again, for tracing back: tag by previous tag.", "</s>");
        if (plan.Order > 1)
        {
            code.Line("/// <summary>The row of each context. A context is its tags as digits, oldest first, with TagCount for the start.</summary>");
            code.Line($"private static ReadOnlySpan<int> Contexts => new PackedData(Packed.Data).Slice<int>({tables.Contexts}, {tables.ContextCount});\n");
        }

        code.Line(_lanes.Unit is { } unit
            ? $"{Heading} new(TagCount, Transitions, Ends, {Literals.Of(unit)}, Never);\n"
            : $"{Heading} new(TagCount, {plan.Order}, Transitions, Ends, {(plan.Order > 1 ? "Contexts" : "default")});\n");
    }

    private void Emit(string name, Matrix? matrix, string summary, string lastRow)
    {
        if (matrix is null)
        {
            return;
        }

        code.Line($"/// <summary>{summary}</summary>");
        if (matrix.Rows is not { } rows)
        {
            code.Line($"private static ReadOnlySpan<{_lanes.Type}> {name} => new PackedData(Packed.Data).Slice<{_lanes.Type}>({matrix.Offset}, {matrix.Count});\n");
            return;
        }

        // An array, because a constant span of anything wider than a byte allocates on each use in a Debug build.
        string[] tags = [.. plan.Tags.Select(tag => Literals.Comment(Fields.Shorten(tag)))];
        string[][] cells = [.. rows.Select(row => row.Select(score => (score == _lanes.Impossible ? "Never" : Literals.Of(score)) + ",").ToArray())];
        int width = Math.Max(cells.Max(row => row.Max(cell => cell.Length)), Math.Min(12, tags.Max(tag => tag.Length) + 1)) + 1;
        using CodeWriter.Scope table = code.Block($"private static readonly {_lanes.Type}[] {name} =", "];", "[");
        code.Line("//" + string.Concat(tags.Select(tag => (tag + " ").PadLeft(width))).TrimEnd());
        code.Lines(cells.Select((row, index) =>
            $"  {string.Concat(row.Select(cell => cell.PadLeft(width)))} // {(index < tags.Length && rows.Length > 1 ? tags[index] : lastRow)}"));
    }
}
