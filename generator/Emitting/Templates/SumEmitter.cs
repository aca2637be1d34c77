using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes the class <c>Sums</c>, which adds up the rows around each position of a sentence that has been read.</summary>
internal sealed class SumEmitter(TemplateSums sums, bool givesSteps)
{
    // A longer row may reach into a second cache line. The processor follows one longer than a line by itself.
    private const int HalfCacheLine = 32;

    private readonly string _lane = sums.Lanes.Type();
    private readonly string _stepsParameter = givesSteps ? ", Span<double> steps" : "";

    public string Emit() => Code.Of($$"""
        /// <typeparam name="TRow">As many vectors as are worked on together.</typeparam>
        private static class Sums<TRow>
            where TRow : unmanaged, ILanes<TRow, {{_lane}}>
        {
            private const int Width = {{sums.Lanes.TagCount}}, Stride = {{sums.Lanes.Stride}};

            {{Code.Paragraphs([Outline(), FindRows(), AddOtherWord(), .. sums.Rows.Select(AddAtOffset), AddRows()])}}
        }
        """);

    private static string RowOf(string token, FoldedRows rows) => $"At.{rows.Section} + (nuint){token}.{rows.Field} * {rows.RowSize}";

    private static IEnumerable<string> Prefetches(string row, int size) =>
        size is > HalfCacheLine and <= 4 * HalfCacheLine ? [$"data.Prefetch({row});", $"data.Prefetch({row} + {size - 1});"] : [$"data.Prefetch({row});"];

    private static string LocalFor(FoldedRows rows) => Identifiers.CamelCase(rows.Name);

    private static string DeclareLocal(FoldedRows rows) =>
        $"nuint {LocalFor(rows)} = {RowOf(RowCode.TokenAt(new Atom(TokenReading.Word, rows.Offset)), rows)};";

    // A template that reads the word before scores the token after.
    private static string CallAtOffset(FoldedRows rows) =>
        $"Add{rows.Name}(data, word, {(rows.Offset == 0 ? "column" : $"column.From({Literals.Of(-rows.Offset)} * Stride)")});";

    private static string AddSteps(IEnumerable<RowTerm> rows) => Code.Of($$"""
        Span<double> matrix = steps.Slice(position * TagCount * TagCount, TagCount * TagCount);
        ReadOnlySpan<double> transitions = Transitions;
        for (int previous = 0; previous < TagCount; previous++)
        {
            transitions.Slice(previous * Stride, TagCount).CopyTo(matrix.Slice(previous * TagCount));
        }

        {{rows.Select(row => $"data.AddSparse({row.Offset}, new Unchecked<double>(matrix)); // {Literals.Comment(row.Remark)}")}}
        """);

    // Each loop starts to fetch what a later one reads, so that the cache misses of a whole sentence overlap.
    private string Outline() => Code.Of($$"""
        /// <summary>Tokens by stride: the sum of a row from each template.</summary>
        public static Span<{{_lane}}> Of(scoped in Sentence sentence{{_stepsParameter}}, scoped ref Scratch scratch)
        {
            {{RowCode.Read(sums)}}

            var rows = new Unchecked<uint>(scratch.Take<uint>(length * {{sums.Joint.Length}}L));
            FindRows(data, tokens, length, rows);

            Span<{{_lane}}> columns = scratch.Take<{{_lane}}>((long)read.Tokens.Length * Stride);
            Unchecked<{{_lane}}> firstColumn = new Unchecked<{{_lane}}>(columns).From(Reader.Reach * Stride);
            columns.Clear();
            for (int index = 0; index < read.Others.Length; index++)
            {
                ref OtherWord word = ref read.Others[index];
                AddOtherWord(data, word, firstColumn.From((nint)word.{{ReaderPlan.Position}} * Stride));
            }

            AddRows(data, tokens, length, rows, firstColumn{{(givesSteps ? ", steps" : "")}});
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
                {{sums.Rows.SelectMany(rows => Prefetches(RowOf("here[0]", rows), rows.RowSize))}}

                {{Code.Paragraphs(sums.Joint.Select(FindRow))}}
            }
        }
        """);

    private string FindRow(TemplatePlan template, int index) => Code.Of($$"""
        // {{Literals.Comment(template.Text)}}
        nuint row{{index}} = {{RowCode.Find(template, RowCode.IdOf)}};
        found[{{index}}] = (uint)row{{index}};
        {{Prefetches($"row{index}", template.Format == RowFormat.Sparse ? 0 : Rows.SizeOf(template.Format, sums.Lanes))}}
        """);

    private string AddOtherWord() => Code.Of($$"""
        /// <summary>Adds the rows that would have been summed at build time, had the word been folded.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void AddOtherWord(PackedData data, in OtherWord word, Unchecked<{{_lane}}> column)
        {
            {{sums.Rows.Select(CallAtOffset)}}
        }
        """);

    // A method for each offset keeps every one within the JIT's budget for inlining.
    private string AddAtOffset(FoldedRows rows)
    {
        TemplatePlan[] templates = [.. sums.Templates.Where(template => template.LocalOffset == rows.Offset)];
        RowTerm[] terms = [.. templates.Select((template, index) => new RowTerm($"row{index}", template.Format, template.Text))];
        return Code.Of($$"""
            private static void Add{{rows.Name}}(PackedData data, in OtherWord word, Unchecked<{{_lane}}> column)
            {
                {{templates.Select((template, index) => $"nuint row{index} = {RowCode.Find(template, atom => "word." + atom.Name)};")}}
                {{RowCode.Add(terms, sums.Lanes)}}
            }
            """);
    }

    private string AddRows()
    {
        IEnumerable<RowTerm> folded = sums.Rows.Select(rows => new RowTerm(LocalFor(rows), rows.Format, "folded"));
        ILookup<bool, RowTerm> byPairs = sums.Joint
            .Select((joint, index) => (joint.OnTagPairs, Row: new RowTerm($"found[{index}]", joint.Format, joint.Text)))
            .ToLookup(joint => joint.OnTagPairs, joint => joint.Row);

        return Code.Of($$"""
            /// <summary>Adds, at each position, the folded rows of the words around it and the rows that were found for it.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static void AddRows(
                PackedData data, Unchecked<Token> tokens, int length, Unchecked<uint> rows, Unchecked<{{_lane}}> columns{{_stepsParameter}})
            {
                for (int position = 0; position < length; position++)
                {
                    Unchecked<Token> here = tokens.From(position);
                    Unchecked<uint> found = rows.From((nint)position * {{sums.Joint.Length}});
                    Unchecked<{{_lane}}> column = columns.From(position * Stride);
                    {{sums.Rows.Select(DeclareLocal)}}
                    {{RowCode.Add([.. folded, .. byPairs[false]], sums.Lanes)}}

                    {{(givesSteps ? AddSteps(byPairs[true]) : "")}}
                }
            }
            """);
    }
}
