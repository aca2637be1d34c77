using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes how a CRF scores a sentence: read each word into a token, then add up the rows around each position.</summary>
internal sealed class SentenceEmitter(ModelPlan plan, TemplateScorerPlan scorer)
{
    private readonly string _lane = plan.Lanes.Type();
    private readonly string _stepsParameter = scorer.GivesSteps ? ", Span<double> steps" : "";

    public string Declarations => Code.Of($$"""
        /// <summary>Templates read up to this many tokens away, so tokens and columns have that many more at each end.</summary>
        private const int Reach = {{scorer.Reach}};

        /// <summary>The number of a reading's first value. 0 is any that the model lacks, and 1 is outside the sentence.</summary>
        private const uint FirstValue = {{ValueSet.First}};

        /// <summary>A word's folded row for each offset that it is read at, and the values that joint templates need.</summary>
        [StructLayout(LayoutKind.Sequential, Pack = 2, Size = {{scorer.Vocabulary.TokenSize}})]
        private struct Token
        {
            {{scorer.Vocabulary.Rows.Select(rows => $"public ushort {rows.Field};")}}
            {{scorer.Vocabulary.Fields.Select(kept => $"public {(kept.IsWide ? "uint" : "ushort")} {kept.Name};")}}
        }
        """);

    public string Methods => Code.Paragraphs(Outline(), FindRows(), AddRows());

    private static string ReadColumn(WordProgram program) =>
        $"ReadColumn{program.Column + 1}(data, sentence, tokens.Slice(Reach, length), ref buffers, ref scratch);";

    private static string MarkPhrases(ListPlan list) => Code.Of($$"""
        // {{Literals.Comment(list.Reading.ToString())}}
        new PhraseList({{list.Phrases.Name}}, At.{{list.Filter}}, filterBits: {{list.FilterBits}})
            .Mark(data, tokens.Slice(Reach, length), ref first[0].{{list.Field}}, (int)FirstValue);
        """);

    private static string TokenAt(Atom atom) => atom switch
    {
        { IsAbsolute: true, Offset: > 0 } => $"tokens[{atom.Offset - 1}]",
        { IsAbsolute: true } => $"tokens[length{Literals.Plus(atom.Offset)}]",
        _ => $"here[{Literals.Of(atom.Offset)}]",
    };

    private static string LocalFor(FoldedRows rows) => Identifiers.CamelCase(rows.Field);

    private static string DeclareLocal(FoldedRows rows) =>
        $"nuint {LocalFor(rows)} = {WordEmitter.RowOf(TokenAt(new Atom(TokenReading.Word, rows.Offset)), rows)};";

    private static string IdOf(AtomPlan atom) => atom.Atom.Reading.Function is PositionFunction position
        ? $"(FirstValue + (uint)Math.Min({(position.FromEnd ? "length - 1 - position" : "position")}, {Functions.LastPosition}))"
        : $"{TokenAt(atom.Atom)}.{atom.Name}";

    private static string AddSteps(IEnumerable<RowTerm> rows) => Code.Of($$"""
        Span<double> matrix = steps.Slice(position * TagCount * TagCount, TagCount * TagCount);
        ReadOnlySpan<double> transitions = Transitions;
        for (int previous = 0; previous < TagCount; previous++)
        {
            transitions.Slice(previous * Stride, TagCount).CopyTo(matrix.Slice(previous * TagCount));
        }

        {{rows.Select(row => $"data.AddSparse({row.Offset}, new Unchecked<double>(matrix)); // {Literals.Comment(row.Remark)}")}}
        """);

    private string Outline()
    {
        int buffers = scorer.Columns.Max(program => program.BufferCount);
        int growth = scorer.Columns.Max(program => program.Growth);
        return Code.Of($$"""
            /// <summary>The score of every tag at every token.</summary>
            public static Span<{{_lane}}> Emit(scoped in Sentence sentence{{_stepsParameter}}, scoped ref Scratch scratch)
            {
                var data = new PackedData(Packed.Data);
                var buffers = new WordBuffers(count: {{buffers}}, growth: {{growth}});
                int length = sentence.Length;
                Span<Token> tokens = scratch.Take<Token>(length + (2L * Reach));
                Span<{{_lane}}> columns = scratch.Take<{{_lane}}>((long)tokens.Length * Stride);
                var rows = new Unchecked<uint>(scratch.Take<uint>(length * {{scorer.Joint.Length}}L));
                Unchecked<Token> first = new Unchecked<Token>(tokens).From(Reach);
                Unchecked<{{_lane}}> firstColumn = new Unchecked<{{_lane}}>(columns).From(Reach * Stride);
                columns.Clear();

                ReadOnlySpan<Token> outside = data.Slice<Token>(At.{{VocabularyPlan.Outside}}, 2 * Reach);
                for (int index = 0; index < Reach; index++)
                {
                    first[index - Reach] = outside[index];
                    first[length + index] = outside[Reach + index];
                }

                ReadWords(data, sentence, first, firstColumn, ref buffers, ref scratch);
                {{scorer.Columns.Skip(1).Select(ReadColumn)}}
                {{scorer.Lists.Select(MarkPhrases)}}
                FindRows(data, first, length, rows);
                AddRows(data, first, length, rows, firstColumn{{(scorer.GivesSteps ? ", steps" : "")}});
                return columns.Slice(Reach * Stride, length * Stride);
            }
            """);
    }

    // Each loop starts to fetch what the next one reads, so that the cache misses of a whole sentence overlap.
    private string FindRows() => Code.Of($$"""
        /// <summary>Finds, at each position, the row of each template that joins several tokens.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FindRows(PackedData data, Unchecked<Token> tokens, int length, Unchecked<uint> rows)
        {
            for (int position = 0; position < length; position++)
            {
                Unchecked<Token> here = tokens.From(position);
                Unchecked<uint> found = rows.From((nint)position * {{scorer.Joint.Length}});

                {{Code.Paragraphs(scorer.Joint.Select(FindRow))}}
            }
        }
        """);

    private string FindRow(TemplatePlan template, int index)
    {
        // Such a row usually reaches into a second cache line. The processor follows a longer one by itself.
        int size = Rows.SizeOf(template.Format, plan.Lanes);
        return Code.Of($$"""
            // {{Literals.Comment(template.Text)}}
            uint row{{index}} = {{RowCode.Find(template, IdOf)}};
            found[{{index}}] = row{{index}};
            data.Prefetch(row{{index}});
            {{(size is > 32 and <= 64 ? $"data.Prefetch((nuint)row{index} + {size - 1});" : "")}}
            """).TrimEnd();
    }

    private string AddRows()
    {
        IEnumerable<RowTerm> folded = scorer.Vocabulary.Rows.Select(rows => new RowTerm(LocalFor(rows), rows.Format, "folded"));
        ILookup<bool, RowTerm> byPairs = scorer.Joint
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
                    Unchecked<uint> found = rows.From((nint)position * {{scorer.Joint.Length}});
                    Unchecked<{{_lane}}> column = columns.From(position * Stride);
                    {{scorer.Vocabulary.Rows.Select(DeclareLocal)}}
                    {{RowCode.Add([.. folded, .. byPairs[false]], plan.Lanes)}}

                    {{(scorer.GivesSteps ? AddSteps(byPairs[true]) : "")}}
                }
            }
            """);
    }
}
