namespace CompiledTagger.Generator;

/// <summary>Writes a Viterbi whose scores stay in registers, and which steps only from tags that can still win.</summary>
internal static class PrunedViterbiEmitter
{
    private const string EachButLast = "for (int position = 0; position < path.Length - 1; position++, column = ref Unsafe.Add(ref column, Stride))";

    public static void Emit(CodeWriter code, ModelPlan plan, Vectors v)
    {
        code.Line($"/// <summary>Viterbi on {v.Bits}-bit vectors. Each column becomes, for each next tag, the best tag to come from.</summary>");
        using CodeWriter.Scope method = code.Block($"private static bool Viterbi{v.Bits}(Span<{v.Lane}> columns, Span<int> path)");
        code.Line($"ref {v.Lane} transitions = ref MemoryMarshal.GetReference<{v.Lane}>(Transitions);");
        code.Line($"ref {v.Lane} margins = ref MemoryMarshal.GetReference<{v.Lane}>(Margins);");
        code.Line($"ref {v.Lane} column = ref MemoryMarshal.GetReference(columns);");
        if (plan.Lanes.IsShort)
        {
            EmitGuesses(code, v);
        }

        code.Lines(v.Each(i => $"var next{i} = {v.Load("transitions", i, "TagCount * Stride")};"));
        using (code.Block(EachButLast))
        {
            code.Lines(v.Each(i => $"var score{i} = next{i} + {Emission(i)};"));
            if (plan.Lanes.IsShort)
            {
                code.Lines(v.Each(i => v.Store($"score{i}", "column", i)));
                code.Line($"nuint best = (uint)path[position];\nvar top = {v.Api}.Create(Unsafe.Add(ref column, best));");
            }
            else
            {
                code.Line($"var top = {v.Api}.Create({v.Largest("score")});\nnuint best = {v.FirstEqual("score", "top")};");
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
            string survivors = v.BitsPerLane == 1 ? "rivals |= 1UL << (int)best" : "rivals = (rivals & 0x5555555555555555) | (1UL << (2 * (int)best))";
            using (code.Block($"for ({survivors}; rivals != 0; rivals &= rivals - 1)"))
            {
                code.Line($"nuint tag = {v.First("rivals")};");
                code.Line($"{v.Type} behind = {v.Api}.Create(Unsafe.Add(ref column, tag)), number = {v.Api}.Create(({v.Lane})tag), way;");
                code.Lines(v.Each(i => $"""
                    way = behind + {v.Load("transitions", i, "tag * Stride")};
                    from{i} = {v.Api}.Max(from{i}, number & {v.Beats("way", $"next{i}")});
                    next{i} = {v.Api}.Max(next{i}, way);
                    """));
            }

            code.Lines(v.Each(i => v.Store($"from{i}", "column", i)));
        }

        code.Line("// The last row of the margins is the ends. An earlier tag wins a tie, within the tolerance of doubles.");
        code.Lines(v.Each(i => $"next{i} += {Emission(i)} + {v.Load("margins", i, "TagCount * Stride")};"));
        code.Line($"var whole = {v.Api}.Create({v.Largest("next")}{(plan.Lanes.IsShort ? "" : " - 1e-9")});");
        code.Line($"nuint chosen = {v.First(v.Mask(i => $"{v.Api}.GreaterThanOrEqual(next{i}, whole)"))};");
        code.Line($$"""
            for (int position = path.Length - 1; position > 0; position--)
            {
                path[position] = (int)chosen;
                column = ref Unsafe.Subtract(ref column, Stride);
                chosen = (nuint)Unsafe.Add(ref column, chosen);
            }

            path[0] = (int)chosen;
            return {{(plan.Lanes.IsShort ? "true" : "whole[0] != Never")}};
            """);

        string Emission(int i) => i == v.Count - 1 && v.HasSpareLanes ? $"({v.Load("column", i)} & {v.TagLanes})" : v.Load("column", i);
    }

    // Pruning is exact against any tag, and only prunes most against the best. Finding the best takes a horizontal maximum
    // that each step would wait for, while these guesses depend on nothing and so overlap.
    private static void EmitGuesses(CodeWriter code, Vectors v)
    {
        code.Line("\n// The tag with the best emission is nearly always the best, so the others are measured against it.");
        using (code.Block(EachButLast))
        {
            code.Lines(v.Each(i => $"var emission{i} = {v.WithoutSpareLanes(v.Load("column", i), i)};"));
            code.Line($"var top = {v.Api}.Create({v.Largest("emission")});\npath[position] = (int)({v.FirstEqual("emission", "top")});");
        }

        code.Line("column = ref MemoryMarshal.GetReference(columns);");
    }
}
