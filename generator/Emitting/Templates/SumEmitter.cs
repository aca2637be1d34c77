using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes the class that adds up the rows around each position of a sentence that has been read.</summary>
internal sealed class SumEmitter(TemplateSums sums, bool givesSteps)
{
    private readonly string _lane = sums.Lanes.Type();
    private readonly string _stepsParameter = givesSteps ? ", Span<double> steps" : "";
    private readonly TemplatePlan[] _local = [.. sums.Templates.Where(template => template.LocalOffset is not null)];

    public string Class { get; init; } = "Sums";

    public string Emit() => Code.Of($$"""
        /// <typeparam name="TRow">As many vectors as are worked on together.</typeparam>
        private static class {{Class}}<TRow>
            where TRow : unmanaged, ILanes<TRow, {{_lane}}>
        {
            private const int Width = {{sums.Lanes.TagCount}}, Stride = {{sums.Lanes.Stride}};

            {{Code.Paragraphs([Outline(), FindRows(), WriteSums(), FindOtherRows(), .. sums.Rows.Offsets.Select(AddAtOffset)])}}
        }
        """);

    private static string LocalFor(FoldedRow row) => Identifiers.CamelCase(row.Name);

    // A template that reads the word before scores the token after.
    private static string CallAtOffset(FoldedRow row) =>
        $"Add{row.Name}(data, found, {(row.Offset == 0 ? "column" : $"column.From({Literals.Of(-row.Offset)} * Stride)")});";

    private static string AddSteps(IEnumerable<RowTerm> rows) => Code.Of($$"""
        Span<double> matrix = steps.Slice(position * TagCount * TagCount, TagCount * TagCount);
        ReadOnlySpan<double> transitions = Transitions;
        for (int previous = 0; previous < TagCount; previous++)
        {
            transitions.Slice(previous * Stride, TagCount).CopyTo(matrix.Slice(previous * TagCount));
        }

        {{rows.Select(row => $"data.AddSparse({row.Offset}, new Unchecked<double>(matrix)); // {Literals.Comment(row.Remark)}")}}
        """);

    private string RecordOf(string token) => $"At.{sums.Rows.Section} + (nuint){token}.{sums.Rows.Field} * {sums.Rows.Size}";

    private string DeclareLocal(FoldedRow row) =>
        $"nuint {LocalFor(row)} = {RecordOf(RowCode.TokenAt(new Atom(TokenReading.Word, row.Offset)))}{Literals.Plus(row.Start)};";

    // Each loop starts to fetch what a later one reads, so that the cache misses of a whole sentence overlap.
    private string Outline() => Code.Of($$"""
        /// <summary>Tokens by stride: the sum of a row from each template.</summary>
        public static Span<{{_lane}}> Of(scoped in ReadSentence<Token, OtherWord> read{{_stepsParameter}}, scoped ref Scratch scratch)
        {
            var data = new PackedData(Packed.Data);
            int length = read.Tokens.Length - (2 * Reader.Reach);
            Unchecked<Token> tokens = new Unchecked<Token>(read.Tokens).From(Reader.Reach);
            var rows = new Unchecked<uint>(scratch.Take<uint>(length * {{sums.Joint.Length}}L));
            var found = new Unchecked<uint>(scratch.Take<uint>(read.Others.Length * {{_local.Length}}L));
            FindRows(data, tokens, length, rows);
            FindOtherRows(data, read.Others, found);

            Span<{{_lane}}> columns = scratch.Take<{{_lane}}>((long)read.Tokens.Length * Stride);
            Unchecked<{{_lane}}> firstColumn = new Unchecked<{{_lane}}>(columns).From(Reader.Reach * Stride);
            WriteSums(data, tokens, length, rows, firstColumn{{(givesSteps ? ", steps" : "")}});
            for (int index = 0; index < read.Others.Length; index++)
            {
                Unchecked<{{_lane}}> column = firstColumn.From((nint)read.Others[index].{{ReaderPlan.Position}} * Stride);
                {{sums.Rows.Offsets.Select(CallAtOffset)}}
                found = found.From({{_local.Length}});
            }

            return columns.Slice(Reader.Reach * Stride, length * Stride);
        }
        """);

    private string FindRows() => Code.Of($$"""
        /// <summary>Finds, at each position, the row of each template that joins several tokens.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FindRows(PackedData data, Unchecked<Token> tokens, int length, Unchecked<uint> rows)
        {
            for (int position = 0; position < length; position++)
            {
                Unchecked<Token> here = tokens.From(position);
                Unchecked<uint> found = rows.From((nint)position * {{sums.Joint.Length}});
                {{(sums.Rows.Offsets.IsEmpty ? [] : RowCode.Prefetches(RecordOf("here[0]"), sums.Rows.Size))}}

                {{RowCode.Fetch(sums.Joint, sums.Lanes, RowCode.IdOf)}}
            }
        }
        """);

    private string FindOtherRows() => Code.Of($$"""
        /// <summary>Finds, for each word that is not folded, the rows that would have been summed at build time.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FindOtherRows(PackedData data, Span<OtherWord> words, Unchecked<uint> found)
        {
            for (int index = 0; index < words.Length; index++)
            {
                ref OtherWord word = ref words[index];

                {{RowCode.Fetch(_local, sums.Lanes, atom => "word." + atom.Name)}}

                found = found.From({{_local.Length}});
            }
        }
        """);

    // A method for each offset keeps every one within the JIT's budget for inlining.
    private string AddAtOffset(FoldedRow row) => Code.Of($$"""
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void Add{{row.Name}}(PackedData data, Unchecked<uint> found, Unchecked<{{_lane}}> column)
        {
            {{RowCode.Add(_local.Select(RowCode.Found).Where((_, index) => _local[index].LocalOffset == row.Offset), sums.Lanes)}}
        }
        """);

    private string WriteSums()
    {
        IEnumerable<RowTerm> folded = sums.Rows.Offsets.Select(row => new RowTerm(LocalFor(row), row.Format, "folded"));
        ILookup<bool, RowTerm> byPairs = sums.Joint
            .Select((joint, index) => (joint.OnTagPairs, Row: RowCode.Found(joint, index)))
            .ToLookup(joint => joint.OnTagPairs, joint => joint.Row);

        return Code.Of($$"""
            /// <summary>Sums, at each position, the folded rows of the words around it and the rows that were found for it.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static void WriteSums(
                PackedData data, Unchecked<Token> tokens, int length, Unchecked<uint> rows, Unchecked<{{_lane}}> columns{{_stepsParameter}})
            {
                for (int position = 0; position < length; position++)
                {
                    Unchecked<Token> here = tokens.From(position);
                    Unchecked<uint> found = rows.From((nint)position * {{sums.Joint.Length}});
                    Unchecked<{{_lane}}> column = columns.From(position * Stride);
                    {{sums.Rows.Offsets.Select(DeclareLocal)}}
                    {{RowCode.Write([.. folded, .. byPairs[false]], sums.Lanes)}}

                    {{(givesSteps ? AddSteps(byPairs[true]) : "")}}
                }
            }
            """);
    }
}
