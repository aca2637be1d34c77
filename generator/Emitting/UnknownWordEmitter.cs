using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes how a CRF reads a word that was not folded: compute its features, and add their rows to the columns that read it.</summary>
internal sealed class UnknownWordEmitter(CodeWriter code, ModelPlan plan, FeaturePlan features)
{
    private readonly ReadingPlan[] _readings = [.. features.Readings.Where(reading => reading.ReadsToken && reading.Reading.Column == 0)];
    private readonly IGrouping<int, TemplatePlan>[] _byOffset =
        [.. features.Templates.Where(template => template.LocalOffset is not null).GroupBy(template => template.LocalOffset!.Value)];

    /// <summary>Whether every reading can be computed from a <c>ShortWord</c>.</summary>
    public bool HasShortPath => !_readings.SelectMany(reading => reading.Reading.Chain).Any(step => step.Function is Function.Match or Function.Test);

    public void Emit()
    {
        string outputs = $"out Token token, ref {plan.Lanes.Type} column";
        if (HasShortPath)
        {
            string[] tables;
            code.Line("/// <summary>Computes the features of a short ASCII word that was not folded, and adds their rows to the columns that read it.</summary>");
            using (code.Block($"[MethodImpl(MethodImplOptions.NoInlining)]\nprivate static void ReadShortWord(PackedData data, ShortWord word, {outputs})"))
            {
                tables = EmitBody(isShort: true);
            }

            code.Line($"private static readonly WordTable[] ShortWordTables = [{string.Join(", ", tables)}];\n");
        }

        code.Line("/// <summary>Reads a word of any length and script.</summary>\n[MethodImpl(MethodImplOptions.NoInlining)]");
        using (code.Block($"private static void ReadAnyWord(PackedData data, ReadOnlySpan<char> text, {outputs}, scoped ref WordBuffers buffers, scoped ref Scratch scratch)"))
        {
            code.Line($"ReadOnlySpan<char> word = buffers.Load(text, normalize: {Literals.Of(plan.Normalizes)}, ref scratch);");
            code.Line("if (Vocabulary.Find(data, word) is not 0 and var known)\n{\n    token = data.Read<Token>(known);\n    return;\n}\n");
            EmitBody(isShort: false);
        }

        Array.ForEach(_byOffset, EmitAdding);
    }

    private static IEnumerable<string> IdsOf(IEnumerable<TemplatePlan> templates) => templates.SelectMany(template => template.Readings).Select(ReadingEmitter.LocalOf).Distinct();

    private string[] EmitBody(bool isShort)
    {
        string[] tables = new ReadingEmitter(code, isShort).Declare(_readings);
        code.Line("\ntoken = default;");
        code.Lines(_readings.Where(reading => reading.IsKept).Select(reading => ReadingEmitter.Assign("token", reading, ReadingEmitter.LocalOf(reading))));
        foreach (IGrouping<int, TemplatePlan> group in _byOffset)
        {
            string column = group.Key == 0 ? "column" : $"Unsafe.Add(ref column, {Literals.Of(-group.Key)} * Stride)";
            code.Line($"Add{FoldedRows.FieldFor(group.Key)}({string.Join(", ", ["data", "ref " + column, .. IdsOf(group)])});");
        }

        return tables;
    }

    // A method for each offset keeps every one within the JIT's budget for inlining.
    private void EmitAdding(IGrouping<int, TemplatePlan> group)
    {
        using CodeWriter.Scope method = code.Block(
            $"private static void Add{FoldedRows.FieldFor(group.Key)}(PackedData data, ref {plan.Lanes.Type} column{string.Concat(IdsOf(group).Select(id => ", uint " + id))})");
        code.Lines(group.Select((template, index) =>
            $"nuint row{index} = {RowFinding.Of(template, atom => ReadingEmitter.LocalOf(template.Readings[atom]))}; // {Literals.Comment(template.Template.ToString())}"));
        new RowSumEmitter(code, plan.Lanes).Add([.. group.Select((template, index) => new RowPlace($"row{index}", template.Format))], "column");
    }
}
