namespace CompiledTagger.Generator;

/// <summary>Writes the decoder that was planned. Each takes the emission columns and returns whether a path is possible.</summary>
internal static class ViterbiEmitter
{
    /// <summary>The statement that runs it.</summary>
    public static string Call(LanePlan lanes)
    {
        if (lanes.Decoder is Decoder.Independent or Decoder.Unrolled)
        {
            return "return Viterbi(columns, path);";
        }

        string steps = lanes.Decoder == Decoder.PerToken ? "steps" : "default";
        IEnumerable<string> calls = lanes.Widths.Select(bits =>
            $"Vector{bits}.IsHardwareAccelerated ? Viterbi{bits}(columns, {(lanes.Decoder == Decoder.PerToken ? "steps, " : "")}path{(Loops(lanes, bits) ? ", ref scratch" : "")})\n    : ");
        return $"return {string.Concat(calls)}ScalarViterbi.Decode<{lanes.Type}>(columns, Transitions, {steps}, Ends, path, ref scratch);";
    }

    public static void Emit(CodeWriter code, ModelPlan plan)
    {
        LanePlan lanes = plan.Lanes;
        switch (lanes.Decoder)
        {
            case Decoder.Independent:
                EmitIndependent(code, lanes);
                break;
            case Decoder.Unrolled:
                EmitUnrolled(code, plan);
                break;
            case Decoder.Candidates:
                CandidateViterbiEmitter.Emit(code, plan);
                break;
            default:
                foreach (int bits in lanes.Widths)
                {
                    var vectors = new Vectors(lanes, bits);
                    Action<CodeWriter, ModelPlan, Vectors> emit = lanes.Decoder == Decoder.Dense ? DenseViterbiEmitter.Emit
                        : Loops(lanes, bits) ? LoopedViterbiEmitter.Emit
                        : PrunedViterbiEmitter.Emit;
                    emit(code, plan, vectors);
                }

                break;
        }
    }

    // Past this, the vectors no longer fit in registers, nor their lanes in one mask.
    private static bool Loops(LanePlan lanes, int bits) =>
        lanes.Decoder == Decoder.PerToken || (lanes.Decoder == Decoder.Pruned && (lanes.VectorsOf(bits) > 8 || lanes.TagCount > 64));

    private static void EmitIndependent(CodeWriter code, LanePlan lanes) => code.Line($$"""
        /// <summary>The model has no transitions, so each token takes its own best tag.</summary>
        private static bool Viterbi(ReadOnlySpan<{{lanes.Type}}> columns, Span<int> path)
        {
            for (int position = 0; position < path.Length; position++)
            {
                path[position] = ScalarViterbi.Best(columns.Slice(position * Stride, TagCount));
            }

            return true;
        }

        """);

    private static void EmitUnrolled(CodeWriter code, ModelPlan plan)
    {
        double[][] steps = plan.Transitions.Steps.Rows!;
        int[] tags = [.. Enumerable.Range(0, plan.Tags.Count)];
        code.Line("/// <summary>Replaces each emission by the score of the best path to it. Impossible steps are left out.</summary>");
        using CodeWriter.Scope method = code.Block("private static bool Viterbi(Span<double> columns, Span<int> path)");
        code.Lines(tags.Select(tag => $"columns[{tag}] += {(double.IsInfinity(steps[tags.Length][tag]) ? "Never" : Literals.Of(steps[tags.Length][tag]))};{Named(tag)}"));
        using (code.Block("for (int start = Stride; start < columns.Length; start += Stride)"))
        {
            code.Line("Span<double> before = columns.Slice(start - Stride, TagCount), now = columns.Slice(start, TagCount);");
            foreach (int tag in tags)
            {
                string[] ways = [.. tags.Where(previous => !double.IsInfinity(steps[previous][tag])).Select(previous => $"before[{previous}]{Literals.Plus(steps[previous][tag])}")];
                code.Line($"now[{tag}] += {(ways.Length == 0 ? "Never" : Vectors.Tree(ways, "Lanes.Max"))};{Named(tag)}");
            }
        }

        code.Line("return ScalarViterbi.TraceBack(columns, Transitions, Ends, path);");

        string Named(int tag) => " // " + Literals.Comment(Model.Fields.Shorten(plan.Tags[tag]));
    }
}
