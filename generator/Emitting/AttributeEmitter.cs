namespace CompiledTagger.Generator;

/// <summary>Writes how a model of attributes scores items.</summary>
internal static class AttributeEmitter
{
    public static void Emit(CodeWriter code, AttributePlan attributes) => code.Line($$"""
        private static WordTable Attributes
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => {{Literals.Of(attributes.Attributes)}};
        }

        /// <summary>The score of every tag at every item: the sum of each attribute's row times its value.</summary>
        private static Span<double> Emit(scoped in Sentence sentence, scoped ref Scratch scratch)
        {
            var data = new PackedData(Packed.Data);

            // All names are looked up before any row is added, so that the cache misses of the lookups overlap.
            int count = AttributesOf(sentence, sentence.Length - 1).End;
            Span<uint> rows = scratch.Take<uint>(count);
            Span<double> values = scratch.Take<double>(count);
            for (int attribute = 0; attribute < rows.Length; attribute++)
            {
                rows[attribute] = data.Read<uint>(Attributes.Find(data, AttributeOf(sentence, attribute, out values[attribute])));
            }

            Span<double> columns = scratch.Take<double>((long)sentence.Length * Stride);
            columns.Clear();
            for (int position = 0; position < sentence.Length; position++)
            {
                for ((int attribute, int end) = AttributesOf(sentence, position); attribute < end; attribute++)
                {
                    data.AddSparse(rows[attribute], values[attribute], ref columns[position * Stride]);
                }
            }

            return columns;
        }

        """);
}
