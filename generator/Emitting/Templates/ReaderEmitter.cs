using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>
/// Writes the class that makes a token of each word: by one lookup if the word is folded, and otherwise from its features.
/// </summary>
internal sealed class ReaderEmitter(ReaderPlan plan, Layout layout)
{
    private readonly WordProgram _word = plan.Columns[0];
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

        {{ApiEmitter.GeneratedCode}}
        file static class {{ReaderPlan.Class}}
        {
            /// <summary>Templates read up to this many tokens away, so tokens and columns have that many more at each end.</summary>
            public const int Reach = {{plan.Reach}};

            /// <summary>The number of a reading's first value. 0 is any that the model lacks, and 1 is outside the sentence.</summary>
            public const uint FirstValue = {{ValueSet.First}};

            {{TableCode.HashTables(plan.Tables)}}

            {{Code.Paragraphs([Read(), ReadWords(), .. FastForms(), ReadAnyWord(), WordProgramCode.FindAll(_word), .. plan.Columns.Skip(1).Select(ReadColumn)])}}

            {{Code.Paragraphs(plan.Lists.GroupBy(list => list.Reading.Layer).Select(MarkLists))}}

            {{TableCode.Offsets(layout, ReaderPlan.Class)}}
        }
        """);

    private static string Declare(TokenField field) => $"public {field.Type()} {field.Name};";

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

            read.Finish(ReadWords(data, sentence, first, new Unchecked<OtherWord>(read.Others), ref buffers, ref scratch));
            {{plan.Columns.Skip(1).Select(CallColumn)}}
            return read;
        }
        """);

    private string ReadWords()
    {
        const string ShortPath = """
            else if (probe.Word.IsValid)
            {
                ReadShortWord(data, probe.Word, out token, ref others[count]);
                others[count++].Index = position;
            }
            """;

        return Code.Of($$"""
            /// <summary>Returns the number of words that are not folded.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static int ReadWords(
                PackedData data, scoped in Sentence sentence, Unchecked<Token> tokens, Unchecked<OtherWord> others,
                scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                int count = 0;
                Span<Probe> probes = Locate(data, sentence, ref scratch);
                for (int position = 0; position < probes.Length; position++)
                {
                    ref Probe probe = ref probes[position];
                    ref Token token = ref tokens[position];
                    if (probe.Matches(data))
                    {
                        token = data.Read<Token>(probe.Payload);
                    }
                    {{(_word.HasFastForm ? ShortPath : "")}}
                    else if (ReadAnyWord(data, SentenceText.WordOf(sentence, position), probe.Word.IsKey, out token, ref others[count], ref buffers, ref scratch))
                    {
                        others[count++].Index = position;
                    }
                }

                return count;
            }

            /// <summary>In a method of its own, so that the table's numbers become constants and its loop has the registers.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static Span<Probe> Locate(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch) =>
                Vocabulary.LocateAll(data, sentence, ref scratch);
            """);
    }

    private string[] FastForms() => _word.HasFastForm ? [ReadShortWord(), ReadWideWord()] : [];

    private string ReadShortWord() => Code.Of($$"""
        /// <summary>Computes the features of a short ASCII word that is not folded.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ReadShortWord(PackedData data, ShortWord word, out Token token, ref OtherWord other)
        {
            {{WordProgramCode.OnShortWord(_word)}}

            token = default;
            {{WordProgramCode.Keep(_word, "token")}}
        }
        """);

    private string ReadWideWord() => Code.Of($$"""
        /// <summary>The same for a short word in any script.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool TryReadWideWord(PackedData data, in WideWord word, out Token token, ref OtherWord other)
        {
            token = default;
            {{WordProgramCode.OnWideWord(_word)}}

            {{WordProgramCode.Keep(_word, "token")}}
            return true;
        }
        """);

    private string ReadAnyWord()
    {
        const string WidePath = """
            if (WideWord.TryLoad(word, out WideWord wide) && TryReadWideWord(data, wide, out token, ref other))
            {
                return true;
            }
            """;

        return Code.Of($$"""
            /// <summary>Reads a word of any length and script. Returns false if it is folded, but in normal form or under a hash.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static bool ReadAnyWord(
                PackedData data, ReadOnlySpan<char> text, bool isKey, out Token token, ref OtherWord other,
                scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                ReadOnlySpan<char> word = buffers.Load(text, normalize: {{_normalizes}}, ref scratch);
                if ((!isKey || word != text) && Vocabulary.Find(data, word) is not 0 and var known)
                {
                    token = data.Read<Token>(known);
                    return false;
                }

                {{(_word.HasFastForm ? WidePath : "")}}

                ReadByLoops(data, word, out token, ref other, buffers);
                return true;
            }

            /// <summary>Computes the features of a word as their definitions do.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static void ReadByLoops(PackedData data, ReadOnlySpan<char> word, out Token token, ref OtherWord other, in WordBuffers buffers)
            {
                {{WordProgramCode.OnAnyWord(_word, together: true)}}

                token = default;
                {{WordProgramCode.Keep(_word, "token")}}
            }
            """);
    }

    private string ReadColumn(WordProgram program) => Code.Of($$"""
        private static void ReadColumn{{program.Column + 1}}(
            PackedData data, scoped in Sentence sentence, Span<Token> tokens, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            for (int position = 0; position < tokens.Length; position++)
            {
                string cell = SentenceText.CellOf(sentence, {{program.Column - 1}}, position);
                ReadOnlySpan<char> word = buffers.Load(cell, normalize: {{_normalizes}}, ref scratch);
                {{WordProgramCode.OnAnyWord(program, together: false)}}
                {{WordProgramCode.Keep(program, "tokens[position]")}}
            }
        }
        """);
}
