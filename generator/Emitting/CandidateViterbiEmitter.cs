namespace CompiledTagger.Generator;

/// <summary>Writes an HMM's Viterbi over only the tags that can emit each word, for one order.</summary>
internal static class CandidateViterbiEmitter
{
    public static void Emit(CodeWriter code, ModelPlan plan)
    {
        int order = plan.Order, contexts = plan.Transitions.ContextCount;
        string forgotten = order == 1 ? "end - first" : $"position < {order} ? 1 : data.Read<int>(rows[position - {order}])";
        string context = order == 1 ? "tag" : $"((uint)states[from].Context % {contexts / (plan.Tags.Count + 1)} * (TagCount + 1)) + tag";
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

                Span<State> states = scratch.Take<State>(total);
                ref double transitions = ref MemoryMarshal.GetReference<double>(Transitions);{{(order == 1 ? "" : "\n    ref int contexts = ref MemoryMarshal.GetReference(Contexts);")}}
                states[0] = new State(0, 0, {{contexts - 1}}, {{(order == 1 ? "TagCount" : $"(uint)Contexts[{contexts - 1}]")}});
                int first = 0, end = 1;
                for (int position = 0; position < rows.Length; position++)
                {
                    int next = end, forgotten = {{forgotten}};
                    nuint entry = rows[position] + 4;
                    for (int left = data.Read<int>(rows[position]); left > 0; left--, entry += 12)
                    {
                        uint tag = data.Read<uint>(entry);
                        ref double arrivals = ref Unsafe.Add(ref transitions, tag);
                        for (int previous = first; previous < end;)
                        {
                            int from = previous++, stop = from + forgotten;
                            double best = states[from].Score + Unsafe.Add(ref arrivals, states[from].Row * Stride);
                            for (; previous < stop; previous++)
                            {
                                double way = states[previous].Score + Unsafe.Add(ref arrivals, states[previous].Row * Stride);
                                from += (previous - from) & -(way > best + 1e-9 ? 1 : 0);
                                best = Lanes.Max(best, way);
                            }

                            uint context = {{context}};
                            states[next++] = new State(best + data.Read<double>(entry + 4), from, context, {{row}});
                        }
                    }

                    (first, end) = (end, next);
                }

                (int chosen, double top) = (first, Never);
                for (int state = first; state < end; state++)
                {
                    double whole = states[state].Score + Ends[(int)states[state].Row];
                    (chosen, top) = whole > top + 1e-9 ? (state, whole) : (chosen, top);
                }

                for (int position = path.Length - 1; position >= 0; position--, chosen = states[chosen].Previous)
                {
                    path[position] = (int)(states[chosen].Context{{(order == 1 ? "" : " % (TagCount + 1)")}});
                }

                return top != Never;
            }

            private readonly record struct State(double Score, int Previous, uint Context, uint Row);

            """);
    }
}
