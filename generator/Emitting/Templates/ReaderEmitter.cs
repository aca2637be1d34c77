using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>
/// Writes the class that makes a token of each word: by one lookup if the word is folded, and otherwise from its features.
/// </summary>
internal sealed class ReaderEmitter(ReaderPlan plan, Layout layout)
{
    private const string ReadFolded = $$"""
        /// <summary>In a method of its own, so that the table's numbers become constants and its loop has the registers.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static Span<Probe> Locate(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch) =>
            Vocabulary.LocateAll(data, sentence, ref scratch);

        /// <summary>Copies each word's token, and counts the words for which that was another's. It takes no branch on which.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static int ReadFolded(PackedData data, Span<Probe> probes, Unchecked<Token> tokens, Unchecked<OtherWord> others)
        {
            int count = 0;
            for (int position = 0; position < probes.Length; position++)
            {
                tokens[position] = data.Read<Token>(probes[position].Payload);
                others[count].{{ReaderPlan.Position}} = position;
                count += probes[position].Matches(data) ? 0 : 1;
            }

            return count;
        }
        """;

    private readonly OtherWordEmitter _others = new(plan.Columns[0], plan.Normalizes);
    private readonly string _normalizes = Literals.Of(plan.Normalizes);

    public string Emit() => Code.Of($$"""
        /// <summary>The number of a word's folded rows, and the values that joint templates need.</summary>
        [StructLayout(LayoutKind.Sequential, Pack = 1, Size = {{plan.Vocabulary.TokenSize}})]
        file struct Token
        {
            {{plan.Vocabulary.Fields.Select(Declare)}}
        }

        /// <summary>Where a word that is not folded stands, and the values that its own templates need.</summary>
        file struct OtherWord
        {
            public int {{ReaderPlan.Position}};
            {{plan.Others.OrderByDescending(other => other.Size).Select(Declare)}}
        }

        {{_others.State()}}

        {{ApiEmitter.GeneratedCode}}
        file static class {{ReaderPlan.Class}}
        {
            /// <summary>Templates read up to this many tokens away, so tokens and columns have that many more at each end.</summary>
            public const int Reach = {{plan.Reach}};

            /// <summary>The number of a reading's first value. 0 is any that the model lacks, and 1 is outside the sentence.</summary>
            public const uint FirstValue = {{ValueSet.First}};

            {{TableCode.HashTables(plan.Tables)}}

            {{Code.Paragraphs([Read(), ReadFolded, _others.Methods(), .. plan.Columns.Skip(1).Select(ReadColumn)])}}

            {{(plan.Known is { } known ? IsKnown(known) : "")}}

            {{Code.Paragraphs(plan.Lists.GroupBy(list => list.Reading.Layer).Select(MarkLists))}}

            {{TableCode.Offsets(layout, ReaderPlan.Class)}}
        }
        """);

    private static string Declare(TokenField field) => $"public {field.Type()} {field.Name};";

    private static string IsKnown(ValueSource known) => Code.Of($$"""
        /// <summary>Whether a word in lower case can be a lemma.</summary>
        public static bool IsKnown(ReadOnlySpan<char> word)
        {
            var data = new PackedData(Packed.Data);
            return ({{WordProgramCode.Read($"{known.Table.Name}.Find(data, word)", known.Place)}}) != 0;
        }
        """);

    private static string CallColumn(WordProgram program) =>
        $"ReadColumn{program.Column + 1}(data, sentence, read.Tokens.Slice(Reach, length), ref buffers, ref scratch);";

    private static string MarkPhrases(ListPlan list) => Code.Of($$"""
        // {{Literals.Comment(list.Reading.ToString())}}
        new PhraseList({{list.Phrases.Name}}, At.{{list.Filter}}, filterBits: {{list.FilterBits}}, singles: {{list.Singles}})
            .Mark(data, tokens, ref tokens[0].{{list.Field}}, (int)FirstValue);
        """);

    private static string MarkLists(IGrouping<int, ListPlan> lists) => Code.Of($$"""
        /// <summary>Finds the phrases of one layer's lists, which no other layer waits for.</summary>
        public static void {{RowCode.ListMarker(lists.Key)}}(in ReadSentence<Token, OtherWord> read)
        {
            if (read.IsFirstFor(layer: {{lists.Key}}))
            {
                var data = new PackedData(Packed.Data);
                Span<Token> tokens = read.Tokens.Slice(Reach, read.Tokens.Length - (2 * Reach));
                {{lists.Select(MarkPhrases)}}
            }
        }
        """);

    private string Read() => Code.Of($$"""
        public static ReadSentence<Token, OtherWord> Read(scoped in Sentence sentence, scoped ref Scratch scratch)
        {
            var read = new ReadSentence<Token, OtherWord>(sentence, Reach, ref scratch);
            if (read.IsDone)
            {
                return read;
            }

            var data = new PackedData(Packed.Data);
            var buffers = new WordBuffers(count: {{plan.Columns.Max(each => each.BufferCount)}}, growth: {{plan.Columns.Max(each => each.Growth)}});
            int length = sentence.Length;
            Unchecked<Token> first = new Unchecked<Token>(read.Tokens).From(Reach);
            ReadOnlySpan<Token> outside = data.Slice<Token>(At.{{VocabularyPlan.Outside}}, 2 * Reach);
            for (int index = 0; index < Reach; index++)
            {
                first[index - Reach] = outside[index];
                first[length + index] = outside[Reach + index];
            }

            Span<Probe> probes = Locate(data, sentence, ref scratch);
            Span<OtherWord> others = read.Others[..ReadFolded(data, probes, first, new(read.Others))];
            read.Finish(others.IsEmpty ? 0 : ReadOthers(data, sentence, new(probes), first, others, ref buffers, ref scratch));
            {{plan.Columns.Skip(1).Select(CallColumn)}}
            return read;
        }
        """);

    private string ReadColumn(WordProgram program) => Code.Of($$"""
        private static void ReadColumn{{program.Column + 1}}(
            PackedData data, scoped in Sentence sentence, Span<Token> tokens, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            for (int position = 0; position < tokens.Length; position++)
            {
                string cell = SentenceText.CellOf(sentence, {{program.Column - 1}}, position);
                ReadOnlySpan<char> word = buffers.Load(cell, normalize: {{_normalizes}}, ref scratch);
                {{WordProgramCode.OnCell(program, "tokens[position]")}}
            }
        }
        """);
}
