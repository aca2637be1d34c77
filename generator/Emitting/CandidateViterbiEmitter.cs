namespace CompiledTagger.Generator;

/// <summary>Writes an HMM's Viterbi over only the tags that can emit each word, for one order.</summary>
internal static class CandidateViterbiEmitter
{
    public static void Emit(CodeWriter code, ModelPlan plan)
    {
        int order = plan.Order, contexts = plan.Transitions.ContextCount;
        string forgotten = order == 1 ? "end - first" : $"position < {order} ? 1 : data.Read<uint>(rows[position - {order}])";
        string context = order == 1 ? "tag" : $"(state.Context % {contexts / (plan.Tags.Count + 1)} * (TagCount + 1)) + tag";
        string row = order == 1 ? "context" : "(uint)Unsafe.Add(ref contexts, context)";
        code.Line($$"""
            /// <summary>
            /// A state is a choice of tags for the last {{order}} word(s), with the newest as its most significant digit. The states
            /// that can come before one are therefore neighbours, and the first of them wins a tie.
            /// </summary>
            private static bool Viterbi(ReadOnlySpan<uint> rows, Span<int> path, scoped ref Scratch scratch)
            {
                var data = new PackedData(Packed.Data);
                long total = 1;
                for (int position = 0; position < rows.Length; position++)
                {
                    total += {{string.Join(" * ", Enumerable.Range(0, order).Select(age => age == 0 ? "(long)data.Read<int>(rows[position])" : $"(position < {age} ? 1 : data.Read<int>(rows[position - {age}]))"))}};
                }

                ref State states = ref MemoryMarshal.GetReference(scratch.Take<State>(total));
                ref double transitions = ref MemoryMarshal.GetReference<double>(Transitions);{{(order == 1 ? "" : "\n    ref int contexts = ref MemoryMarshal.GetReference(Contexts);")}}
                states = new State(0, 0, {{contexts - 1}}, {{(order == 1 ? "TagCount" : $"(uint)Contexts[{contexts - 1}]")}});
                nuint first = 0, end = 1;
                for (int position = 0; position < rows.Length; position++)
                {
                    nuint next = end, forgotten = {{forgotten}}, entry = rows[position] + 4;
                    for (int left = data.Read<int>(rows[position]); left > 0; left--, entry += 12)
                    {
                        uint tag = data.Read<uint>(entry);
                        ref double arrivals = ref Unsafe.Add(ref transitions, tag);
                        nuint previous = first;
                        do
                        {
                            nuint from = previous++, stop = from + forgotten;
                            ref State state = ref Unsafe.Add(ref states, from);
                            double best = state.Score + Unsafe.Add(ref arrivals, (nuint)state.Row * Stride);
                            uint context = {{context}};
                            for (; previous < stop; previous++)
                            {
                                state = ref Unsafe.Add(ref states, previous);
                                double way = state.Score + Unsafe.Add(ref arrivals, (nuint)state.Row * Stride);
                                from += (previous - from) & unchecked((nuint)(-(nint)(way > best + 1e-9 ? 1 : 0)));
                                best = Lanes.Max(best, way);
                            }

                            Unsafe.Add(ref states, next++) = new State(best + data.Read<double>(entry + 4), (uint)from, context, {{row}});
                        }
                        while ({{(order == 1 ? "false" : "previous < end")}});
                    }

                    (first, end) = (end, next);
                }

                (nuint chosen, double top) = (first, Never);
                for (nuint last = first; last < end; last++)
                {
                    double whole = Unsafe.Add(ref states, last).Score + Ends[(int)Unsafe.Add(ref states, last).Row];
                    (chosen, top) = whole > top + 1e-9 ? (last, whole) : (chosen, top);
                }

                for (int position = path.Length - 1; position >= 0; position--, chosen = Unsafe.Add(ref states, chosen).Previous)
                {
                    path[position] = (int)(Unsafe.Add(ref states, chosen).Context{{(order == 1 ? "" : " % (TagCount + 1)")}});
                }

                return top != Never;
            }

            private readonly record struct State(double Score, uint Previous, uint Context, uint Row);

            """);
    }
}
