namespace CompiledTagger.Generator;

/// <summary>Writes how an HMM finds each word's emissions.</summary>
internal static class HmmEmitter
{
    public static void Emit(CodeWriter code, ModelPlan plan, HmmPlan hmm)
    {
        code.Line($$"""
            private static readonly SuffixModel UnknownWords =
                new({{Literals.Of(hmm.Suffixes)}}, {{hmm.SuffixRows}}, {{Literals.Of(hmm.OtherCase)}}, {{hmm.OtherCaseRows}});

            private static readonly WordTable Vocabulary = {{Literals.Of(hmm.Vocabulary)}};

            /// <summary>The emission of every tag at every token.</summary>
            private static Span<double> Emit(scoped in Sentence sentence, scoped ref Scratch scratch)
            {
                Span<uint> rows = FindRows(sentence, ref scratch);
                Span<double> columns = scratch.Take<double>((long)rows.Length * Stride);
                for (int position = 0; position < rows.Length; position++)
                {
                    new PackedData(Packed.Data).Expand(rows[position], columns.Slice(position * Stride, Stride));
                }

                return columns;
            }

            /// <summary>For each word, where its row is: a count, then that many pairs of tag and score.</summary>
            private static Span<uint> FindRows(scoped in Sentence sentence, scoped ref Scratch scratch)
            {
                var data = new PackedData(Packed.Data);
                var buffers = new WordBuffers(count: 2, growth: 1);
                Span<Probe> probes = Vocabulary.LocateAll(data, sentence, ref scratch);
                Span<uint> rows = scratch.Take<uint>(probes.Length);
                for (int position = 0; position < probes.Length; position++)
                {
                    ref Probe probe = ref probes[position];
                    rows[position] = probe.Matches(data) ? data.Follow(probe.Payload)
                        : probe.Word.IsValid ? UnknownWords.Find(data, probe.Word)
                        : FindAny(data, WordOf(sentence, position), ref buffers, ref scratch);
                }

                return rows;
            }

            [MethodImpl(MethodImplOptions.NoInlining)]
            private static uint FindAny(PackedData data, ReadOnlySpan<char> text, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                ReadOnlySpan<char> word = buffers.Load(text, normalize: {{Literals.Of(plan.Normalizes)}}, ref scratch);
                uint known = Vocabulary.Find(data, text);
                known = known != 0 || word.SequenceEqual(text) ? known : Vocabulary.Find(data, word);
                return known != 0 ? data.Read<uint>(known) : UnknownWords.Find(data, word, buffers);
            }

            """);
    }
}
