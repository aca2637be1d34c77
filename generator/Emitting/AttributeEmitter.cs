namespace CompiledTagger.Generator;

/// <summary>Writes how a model of attributes scores items.</summary>
internal static class AttributeEmitter
{
    public static void Emit(CodeWriter code, AttributePlan attributes) => code.Line($$"""
        private static readonly WordTable Attributes = {{Literals.Of(attributes.Attributes)}};

        /// <summary>The score of every tag at every item: the sum of each attribute's row times its value.</summary>
        private static Span<double> Emit(scoped in Sentence sentence, scoped ref Scratch scratch)
        {
            var data = new PackedData(Packed.Data);
            Span<Probe> probes = Attributes.LocateAll(data, sentence, ref scratch);
            Span<uint> rows = scratch.Take<uint>(probes.Length);
            for (int attribute = 0; attribute < probes.Length; attribute++)
            {
                ref Probe probe = ref probes[attribute];
                rows[attribute] = data.Follow(probe.Word.IsValid ? (probe.Matches(data) ? probe.Payload : 0) : Attributes.Find(data, WordOf(sentence, attribute)));
            }

            Span<double> columns = scratch.Take<double>((long)sentence.Length * Stride);
            columns.Clear();
            for (int position = 0, attribute = 0; position < sentence.Length; position++)
            {
                ReadOnlySpan<double> values = ValuesOf(sentence, position);
                for (int index = 0; index < values.Length; index++)
                {
                    data.{{(attributes.Format == RowFormat.Sparse ? "AddSparse(" : "AddDense(TagCount, ")}}rows[attribute++], values[index], ref columns[position * Stride]);
                }
            }

            return columns;
        }

        """);
}
