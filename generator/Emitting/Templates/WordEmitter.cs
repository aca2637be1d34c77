using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes how a CRF makes a token of each word: by one lookup if the word is folded, and otherwise from its features.</summary>
internal sealed class WordEmitter(ModelPlan plan, TemplateScorerPlan scorer)
{
    // A longer row may reach into a second cache line.
    private const int HalfCacheLine = 32;

    private readonly string _column = $"Unchecked<{plan.Lanes.Type()}> column";
    private readonly string _normalizes = Literals.Of(plan.Facts.Normalizes);
    private readonly WordProgram _word = scorer.Columns[0];

    public string Declarations => _word.HasFastForm
        ? $"private static readonly WordTable[] ShortWordTables = [{string.Join(", ", _word.Lookups.Select(lookup => lookup.Table))}];"
        : "";

    public string Methods => Code.Paragraphs(
    [
        ReadWords(),
        _word.HasFastForm ? ReadShortWord() : "",
        ReadAnyWord(),
        .. scorer.Vocabulary.Rows.Select(AddAtOffset),
        .. scorer.Columns.Skip(1).Select(ReadColumn),
    ]);

    /// <summary>An expression for the offset of a token's folded row.</summary>
    public static string RowOf(string token, FoldedRows rows) => $"At.{rows.Section} + (nuint){token}.{rows.Field} * {rows.RowSize}";

    private static IEnumerable<string> Prefetches(FoldedRows rows)
    {
        yield return $"data.Prefetch({RowOf("token", rows)});";
        if (rows.RowSize > HalfCacheLine)
        {
            yield return $"data.Prefetch({RowOf("token", rows)} + {rows.RowSize - 1});";
        }
    }

    private string ReadWords()
    {
        const string ShortPath = """
            else if (probe.Word.IsValid)
            {
                ReadShortWord(data, probe.Word, out token, columns.From(position * Stride));
            }
            """;
        return Code.Of($$"""
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static void ReadWords(
                PackedData data, scoped in Sentence sentence, Unchecked<Token> tokens, Unchecked<{{plan.Lanes.Type()}}> columns,
                scoped ref WordBuffers buffers, scoped ref Scratch scratch)
            {
                Span<Probe> probes = Vocabulary.LocateAll(data, sentence, ref scratch);
                for (int position = 0; position < probes.Length; position++)
                {
                    ref Probe probe = ref probes[position];
                    ref Token token = ref tokens[position];
                    if (probe.Matches(data))
                    {
                        token = data.Read<Token>(probe.Payload);
                        {{scorer.Vocabulary.Rows.SelectMany(Prefetches)}}
                    }
                    {{(_word.HasFastForm ? ShortPath : "")}}
                    else
                    {
                        ReadAnyWord(data, WordOf(sentence, position), out token, columns.From(position * Stride), ref buffers, ref scratch);
                    }
                }
            }
            """);
    }

    private string ReadShortWord() => Code.Of($$"""
        /// <summary>Computes the features of a short ASCII word that is not folded, and adds their rows to the columns.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ReadShortWord(PackedData data, ShortWord word, out Token token, {{_column}})
        {
            {{WordProgramCode.OnShortWord(_word)}}

            {{UseValues()}}
        }
        """);

    private string ReadAnyWord() => Code.Of($$"""
        /// <summary>Reads a word of any length and script.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ReadAnyWord(
            PackedData data, ReadOnlySpan<char> text, out Token token, {{_column}},
            scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            ReadOnlySpan<char> word = buffers.Load(text, normalize: {{_normalizes}}, ref scratch);
            if (Vocabulary.Find(data, word) is not 0 and var known)
            {
                token = data.Read<Token>(known);
                return;
            }

            {{WordProgramCode.OnAnyWord(_word)}}

            {{UseValues()}}
        }
        """);

    private string UseValues() => Code.Of($$"""
        token = default;
        {{WordProgramCode.Keep(_word, "token")}}
        {{scorer.Vocabulary.Rows.Select(CallAtOffset)}}
        """);

    // A template that reads the word before scores the token after.
    private string CallAtOffset(FoldedRows rows)
    {
        string column = rows.Offset == 0 ? "column" : $"column.From({Literals.Of(-rows.Offset)} * Stride)";
        return $"Add{rows.Field}({string.Join(", ", ["data", column, .. IdsAt(rows)])});";
    }

    // A method for each offset keeps every one within the JIT's budget for inlining.
    private string AddAtOffset(FoldedRows rows)
    {
        IEnumerable<string> finds = TemplatesAt(rows).Select((template, index) =>
            $"nuint row{index} = {RowCode.Find(template, atom => RowCode.IdOf(atom.Name))};");
        RowTerm[] terms = [.. TemplatesAt(rows).Select((template, index) => new RowTerm($"row{index}", template.Format, template.Text))];
        string[] parameters = ["PackedData data", _column, .. IdsAt(rows).Select(id => "uint " + id)];
        return Code.Of($$"""
            private static void Add{{rows.Field}}({{string.Join(", ", parameters)}})
            {
                {{finds}}
                {{RowCode.Add(terms, plan.Lanes)}}
            }
            """);
    }

    private string ReadColumn(WordProgram program) => Code.Of($$"""
        private static void ReadColumn{{program.Column + 1}}(
            PackedData data, scoped in Sentence sentence, Span<Token> tokens, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            for (int position = 0; position < tokens.Length; position++)
            {
                string cell = CellOf(sentence, {{program.Column - 1}}, position);
                ReadOnlySpan<char> word = buffers.Load(cell, normalize: {{_normalizes}}, ref scratch);
                {{WordProgramCode.OnAnyWord(program)}}
                {{WordProgramCode.Keep(program, "tokens[position]")}}
            }
        }
        """);

    private IEnumerable<TemplatePlan> TemplatesAt(FoldedRows rows) =>
        scorer.Templates.Where(template => template.LocalOffset == rows.Offset);

    private IEnumerable<string> IdsAt(FoldedRows rows) =>
        TemplatesAt(rows).SelectMany(template => template.Atoms).Select(atom => RowCode.IdOf(atom.Name)).Distinct();
}
