using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes the part of the reader that makes a token from its features, for a word that is not folded.</summary>
internal sealed class OtherWordEmitter(WordProgram program, bool normalizes)
{
    public string State() => Code.Of($$"""
        /// <summary>What is known of a word that is not folded, while its lookups are under way.</summary>
        file struct PendingWord
        {
            {{WordProgramCode.Fields(program)}}
        }
        """);

    public string Methods() => Code.Paragraphs(ReadOthers(), program.HasFastForm ? FastForms() : "", AnyWord(), Lookups());

    private string ReadOthers()
    {
        const string ShortPath = """
            if (key.IsValid)
            {
                StartShortWord(key, ref pending[count]);
            }
            else
            """;

        return Code.Of($$"""
            /// <summary>Every lookup of every such word is started before any is finished, so that their cache misses overlap.</summary>
            /// <returns>How many of the words remain. One can turn out to be folded, in normal form or under a hash.</returns>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static int ReadOthers(
                PackedData data, scoped in Sentence sentence, Unchecked<Probe> probes, Unchecked<Token> tokens, Span<OtherWord> others,
                scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                Span<PendingWord> pending = scratch.Take<PendingWord>(others.Length);
                int count = 0;
                for (int index = 0; index < others.Length; index++)
                {
                    int position = others[index].{{ReaderPlan.Position}};
                    ShortWord key = probes[position].Word;
                    {{(program.HasFastForm ? ShortPath + " " : "")}}if (!StartAnyWord(
                        data, SentenceText.WordOf(sentence, position), key.IsKey, ref tokens[position], ref pending[count],
                        ref buffers, ref scratch))
                    {
                        continue;
                    }

                    StartLookups(data, ref pending[count]);
                    others[count++].{{ReaderPlan.Position}} = position;
                }

                for (int index = 0; index < count; index++)
                {
                    FinishLookups(data, pending[index], out tokens[others[index].{{ReaderPlan.Position}}], ref others[index]);
                }

                return count;
            }
            """);
    }

    private string FastForms() => Code.Of($$"""
        /// <summary>Computes the features of a short ASCII word.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void StartShortWord(ShortWord word, ref PendingWord pending)
        {
            {{WordProgramCode.OnShortWord(program)}}
        }

        /// <summary>The same for a short word in any script.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static bool TryStartWideWord(in WideWord word, ref PendingWord pending)
        {
            {{WordProgramCode.OnWideWord(program)}}
        }
        """);

    private string AnyWord()
    {
        const string WidePath = """
            if (WideWord.TryLoad(word, out WideWord wide) && TryStartWideWord(wide, ref pending))
            {
                return true;
            }
            """;

        return Code.Of($$"""
            /// <summary>Takes any word. If it is folded after all, this writes its token and returns false.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static bool StartAnyWord(
                PackedData data, ReadOnlySpan<char> text, bool isKey, ref Token token, ref PendingWord pending,
                scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                ReadOnlySpan<char> word = buffers.Load(text, normalize: {{Literals.Of(normalizes)}}, ref scratch);
                if ((!isKey || word != text) && Vocabulary.Find(data, word) is not 0 and var known)
                {
                    token = data.Read<Token>(known);
                    return false;
                }

                {{(program.HasFastForm ? WidePath : "")}}

                StartByLoops(word, ref pending, buffers);
                return true;
            }

            /// <summary>Computes the features of a word as their definitions do.</summary>
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static void StartByLoops(ReadOnlySpan<char> word, ref PendingWord pending, in WordBuffers buffers)
            {
                {{WordProgramCode.OnAnyWord(program)}}
            }
            """);
    }

    private string Lookups() => Code.Of($$"""
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void StartLookups(PackedData data, ref PendingWord pending)
        {
            {{WordProgramCode.Locate(program)}}
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FinishLookups(PackedData data, in PendingWord pending, out Token token, ref OtherWord other)
        {
            token = default;
            {{WordProgramCode.Finish(program)}}
        }
        """);
}
