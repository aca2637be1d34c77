namespace CompiledTagger.Generator;

/// <summary>Writes a Viterbi whose scores stay in registers, and which steps only from tags that can still win.</summary>
internal static class PrunedViterbiEmitter
{
    public static void Emit(CodeWriter code, ModelPlan plan, Vectors v)
    {
        code.Line($"/// <summary>Viterbi on {v.Bits}-bit vectors. Each column becomes, for each next tag, the best tag to come from.</summary>");
        using CodeWriter.Scope method = code.Block($"private static bool Viterbi{v.Bits}(Span<{v.Lane}> columns, Span<int> path)");
        code.Line($"ref {v.Lane} transitions = ref MemoryMarshal.GetReference<{v.Lane}>(Transitions);");
        code.Line($"ref {v.Lane} margins = ref MemoryMarshal.GetReference<{v.Lane}>(Margins);");
        code.Line($"ref {v.Lane} column = ref MemoryMarshal.GetReference(columns);");
        code.Lines(v.Each(i => $"var next{i} = {v.Load("transitions", i, "TagCount * Stride")};"));
        using (code.Block("for (int left = path.Length - 1; left > 0; left--, column = ref Unsafe.Add(ref column, Stride))"))
        {
            code.Lines(v.Each(i => $"var score{i} = next{i} + {Emission(i)};"));
            code.Line($"var top = {v.Api}.Create({v.Largest("score")});");
            code.Line($"nuint best = (nuint)BitOperations.TrailingZeroCount({v.Mask(i => $"{v.Api}.Equals(score{i}, top)")});");
            if (!plan.Lanes.IsShort)
            {
                code.Line("if (top[0] == Never)\n{\n    return false;\n}\n");
            }

            code.Line($"ulong rivals = {v.Mask(i => $"{v.Api}.GreaterThanOrEqual(score{i} + {v.Load("margins", i, "best * Stride")}, top)")};");
            using (code.Block("if (rivals == 0)"))
            {
                code.Lines(v.Each(i => $"next{i} = {v.Load("transitions", i, "best * Stride")};"));
                code.Lines(v.Each(i => v.Store($"{v.Api}.Create(({v.Lane})best)", "column", i)));
                code.Line("continue;");
            }

            code.Lines(v.Each(i => v.Store($"(score{i} - top)", "column", i)));
            code.Lines(v.Each(i => $"next{i} = {v.Api}.Create({(plan.Lanes.IsShort ? "short.MinValue" : "Never")});\nvar from{i} = {v.Type}.Zero;"));
            using (code.Block("for (rivals |= 1UL << (int)best; rivals != 0; rivals &= rivals - 1)"))
            {
                code.Line("nuint tag = (nuint)BitOperations.TrailingZeroCount(rivals);");
                code.Line($"{v.Type} behind = {v.Api}.Create(Unsafe.Add(ref column, tag)), number = {v.Api}.Create(({v.Lane})tag), way;");
                code.Lines(v.Each(i => $"""
                    way = behind + {v.Load("transitions", i, "tag * Stride")};
                    from{i} = {v.Api}.Max(from{i}, number & {v.Beats("way", $"next{i}")});
                    next{i} = {v.Api}.Max(next{i}, way);
                    """));
            }

            code.Lines(v.Each(i => v.Store($"from{i}", "column", i)));
        }

        code.Lines(v.Each(i => v.Store($"(next{i} + {Emission(i)})", "column", i)));
        code.Line($"return ScalarViterbi.FollowPointers<{v.Lane}>(columns, Ends, path);");

        string Emission(int i) => i == v.Count - 1 && v.HasSpareLanes ? $"({v.Load("column", i)} & {v.TagLanes})" : v.Load("column", i);
    }
}
