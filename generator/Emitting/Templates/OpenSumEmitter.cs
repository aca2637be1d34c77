using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes the class <c>OpenSums</c>, which adds the rows of templates that are needed only at some tokens.</summary>
internal static class OpenSumEmitter
{
    public static string Emit(TemplateSums sums)
    {
        string lane = sums.Lanes.Type();
        RowTerm[] rows = [.. sums.Templates.Select(RowCode.Found)];
        return Code.Of($$"""
            /// <typeparam name="TRow">As many vectors as are worked on together.</typeparam>
            private static class OpenSums<TRow>
                where TRow : unmanaged, ILanes<TRow, {{lane}}>
            {
                private const int Width = {{sums.Lanes.TagCount}}, Stride = {{sums.Lanes.Stride}};

                /// <summary>Adds a row from each template to the columns at these positions.</summary>
                [MethodImpl(MethodImplOptions.NoInlining)]
                public static void Add(
                    Unchecked<Token> tokens, int length, ReadOnlySpan<int> positions, Unchecked<{{lane}}> columns, scoped ref Scratch scratch)
                {
                    var data = new PackedData(Packed.Data);
                    var found = new Unchecked<uint>(scratch.Take<uint>((long)positions.Length * {{rows.Length}}));
                    FindRows(data, tokens, length, positions, found);
                    for (int index = 0; index < positions.Length; index++)
                    {
                        Unchecked<{{lane}}> column = columns.From((nint)positions[index] * Stride);
                        {{RowCode.Add(rows, sums.Lanes)}}
                        found = found.From({{rows.Length}});
                    }
                }

                {{FindRows(sums)}}
            }
            """);
    }

    /// <summary>The method that writes the offset of each template's row, for each of some positions in turn.</summary>
    public static string FindRows(TemplateSums sums) => Code.Of($$"""
        /// <summary>Finds each template's row at these positions, and starts to fetch it.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FindRows(
            PackedData data, Unchecked<Token> tokens, int length, ReadOnlySpan<int> positions, Unchecked<uint> found)
        {
            for (int index = 0; index < positions.Length; index++)
            {
                int position = positions[index];
                Unchecked<Token> here = tokens.From(position);
                {{RowCode.Fetch(sums.Templates, sums.Lanes, RowCode.IdOf)}}

                found = found.From({{sums.Templates.Length}});
            }
        }
        """);
}
