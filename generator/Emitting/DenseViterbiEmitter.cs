namespace CompiledTagger.Generator;

/// <summary>Writes a Viterbi for span tags, on 16-bit lanes and with no back-pointers: a broadcast, an add and a max for each tag.</summary>
internal static class DenseViterbiEmitter
{
    private const int Chains = 2;

    public static void Emit(CodeWriter code, ModelPlan plan, Vectors v)
    {
        int tagCount = plan.Tags.Count, stride = plan.Lanes.Stride;
        int reference = Array.FindIndex(plan.Transitions.Steps.Rows![tagCount], score => score != plan.Lanes.Impossible);
        code.Line($"/// <summary>Viterbi on {v.Bits}-bit vectors. Each column becomes the scores of the best paths to it.</summary>");
        using CodeWriter.Scope method = code.Block($"private static bool Viterbi{v.Bits}(Span<short> columns, Span<int> path)");
        code.Line("ref short transitions = ref MemoryMarshal.GetReference<short>(Transitions);");
        code.Line("ref short column = ref MemoryMarshal.GetReference(columns);");
        code.Lines(v.Each(i => v.Store($"({v.Load("column", i)} + {v.Load("transitions", i, "TagCount * Stride")})", "column", i)));
        using (code.Block("for (int position = 1; position < path.Length; position++)"))
        {
            code.Line($"{v.Type} from;");
            for (int previous = 0; previous < tagCount; previous++)
            {
                code.Line($"from = {v.Api}.Create(Unsafe.Add(ref column, {previous})); // {Literals.Comment(Model.Fields.Shorten(plan.Tags[previous]))}");
                code.Lines(v.Each(i =>
                {
                    string best = $"{(char)('a' + (previous % Chains))}{i}", way = $"from + {v.Api}.LoadUnsafe(ref transitions, {(previous * stride) + (i * v.Width)})";
                    return previous < Chains ? $"var {best} = {way};" : $"{best} = {v.Api}.Max({best}, {way});";
                }));
            }

            code.Line("\n// Taking one tag's score from all keeps them in range, and needs no horizontal maximum.");
            code.Line($"from = {v.Api}.Create(Unsafe.Add(ref column, {reference}));");
            code.Line("column = ref Unsafe.Add(ref column, Stride);");
            code.Lines(v.Each(i => v.Store($"({v.Api}.Max(a{i}, b{i}) + ({v.Load("column", i)} - from))", "column", i)));
        }

        code.Line("ref short arrivals = ref MemoryMarshal.GetReference<short>(Arrivals);\nnuint tag = TagCount;");
        using (code.Block("for (int position = path.Length - 1; position >= 0; position--)"))
        {
            code.Line("column = ref Unsafe.Add(ref MemoryMarshal.GetReference(columns), (nuint)position * Stride);");
            code.Lines(v.Each(i => $"var score{i} = {v.WithoutSpareLanes($"{v.Load("column", i)} + {v.Load("arrivals", i, "tag * Stride")}", i)};"));
            code.Line($"var top = {v.Api}.Create({v.Largest("score")});");
            code.Line($"nuint before = {v.FirstEqual("score", "top")};");
            code.Line("\n// Most tokens are outside any span, so the processor predicts this branch and need not wait for the maximum.");
            code.Line("if (before != tag)\n{\n    tag = before;\n}\n");
            code.Line("path[position] = (int)tag;");
        }

        code.Line("return true;");
    }
}
