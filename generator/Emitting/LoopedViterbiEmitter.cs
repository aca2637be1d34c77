namespace CompiledTagger.Generator;

/// <summary>Writes a vector Viterbi that loops over each row: for many tags, or for transitions that differ at each token.</summary>
internal static class LoopedViterbiEmitter
{
    public static void Emit(CodeWriter code, ModelPlan plan, Vectors v)
    {
        bool perToken = plan.Lanes.Decoder == Decoder.PerToken;
        string eachVector = $"for (nuint lane = 0; lane < TagCount; lane += {v.Width})";
        code.Line($"/// <summary>Viterbi on {v.Bits}-bit vectors. Each column becomes, for each next tag, the best tag to come from.</summary>");
        using CodeWriter.Scope method = code.Block(
            $"private static bool Viterbi{v.Bits}(Span<{v.Lane}> columns, {(perToken ? "Span<double> steps, " : "")}Span<int> path, scoped ref Scratch scratch)");
        code.Line($"Span<{v.Lane}> scores = scratch.Take<{v.Lane}>(Stride), arriving = scratch.Take<{v.Lane}>(Stride);");
        code.Line($"ref {v.Lane} score = ref scores[0];\nref {v.Lane} next = ref arriving[0];");
        code.Line($"ReadOnlySpan<{v.Lane}> transitions = Transitions;\ntransitions.Slice(TagCount * Stride).CopyTo(arriving);");
        using (code.Block("for (int position = 0; ; position++)"))
        {
            code.Line($"Span<{v.Lane}> pointers = columns.Slice(position * Stride, Stride);\nref {v.Lane} column = ref pointers[0];");
            code.Line(perToken ? "" : $"pointers.Slice(TagCount).Clear();\nvar tops = {v.Api}.Create(Never);");
            using (code.Block(eachVector))
            {
                code.Line($"var sum = {v.Api}.LoadUnsafe(ref next, lane) + {v.Api}.LoadUnsafe(ref column, lane);\nsum.StoreUnsafe(ref score, lane);");
                code.Line(perToken ? "" : $"tops = {v.Api}.Max(tops, sum);");
            }

            code.Line($$"""
                if (position == path.Length - 1)
                {
                    scores.CopyTo(pointers);
                    return ScalarViterbi.FollowPointers<{{v.Lane}}>(columns, Ends, path);
                }

                arriving.Fill({{(plan.Lanes.IsShort ? "short.MinValue" : "Never")}});
                pointers.Clear();
                """);
            if (perToken)
            {
                code.Line("for (int tag = 0; tag < TagCount; tag++)\n{");
                code.Line("    Step(scores[tag], tag, ref steps[(((position + 1) * TagCount) + tag) * TagCount], ref next, ref column);\n}");
            }
            else
            {
                EmitSurvivors(code, v, eachVector, plan.Lanes.IsShort);
            }
        }

        using (code.Block($"static void Step({v.Lane} score, int tag, ref {v.Lane} row, ref {v.Lane} next, ref {v.Lane} from)"))
        using (code.Block(eachVector))
        {
            code.Line($"""
                {v.Type} way = {v.Api}.Create(score) + {v.Api}.LoadUnsafe(ref row, lane), best = {v.Api}.LoadUnsafe(ref next, lane);
                {v.Api}.Max({v.Api}.LoadUnsafe(ref from, lane), {v.Api}.Create(({v.Lane})tag) & {v.Beats("way", "best")}).StoreUnsafe(ref from, lane);
                {v.Api}.Max(best, way).StoreUnsafe(ref next, lane);
                """);
        }
    }

    private static void EmitSurvivors(CodeWriter code, Vectors v, string eachVector, bool isShort)
    {
        code.Line($"{v.Lane} top = Lanes.Max(tops);");
        code.Line(isShort ? "" : "if (top == Never)\n{\n    return false;\n}\n");
        code.Line($"int winner = scores.IndexOf(top);\nref {v.Lane} margins = ref Unsafe.Add(ref MemoryMarshal.GetReference<{v.Lane}>(Margins), winner * Stride);");
        using (code.Block(eachVector))
        {
            code.Line($$"""
                var reach = {{v.Api}}.LoadUnsafe(ref score, lane) + {{v.Api}}.LoadUnsafe(ref margins, lane);
                ulong rivals = {{v.Api}}.GreaterThanOrEqual(reach, {{v.Api}}.Create(top)).ExtractMostSignificantBits();
                for (rivals |= unchecked((nuint)winner - lane) < {{v.Width}} ? 1UL << (winner - (int)lane) : 0; rivals != 0; rivals &= rivals - 1)
                {
                    int tag = (int)lane + BitOperations.TrailingZeroCount(rivals);
                    Step(({{v.Lane}})(scores[tag] - top), tag, ref Unsafe.AsRef(in transitions[tag * Stride]), ref next, ref column);
                }
                """);
        }
    }
}
