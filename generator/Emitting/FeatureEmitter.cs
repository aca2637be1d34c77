using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes how a CRF scores words: read each word into a token, then add up the rows around each position.</summary>
internal sealed class FeatureEmitter(CodeWriter code, ModelPlan plan, FeaturePlan features)
{
    private const string ShortPath = """

                else if (probe.Word.IsValid)
                {
                    ReadShortWord(data, probe.Word, out token, ref Unsafe.Add(ref columns, position * Stride));
                }
        """;

    private readonly string _lane = plan.Lanes.Type;
    private readonly bool _hasSteps = plan.Lanes.Decoder == Decoder.PerToken;
    private readonly UnknownWordEmitter _unknown = new(code, plan, features);
    private readonly ReadingPlan[] _kept = [.. features.Readings.Where(reading => reading.IsKept)];

    public void Emit()
    {
        EmitTables();
        EmitOutline();
        EmitReadWords();
        EmitFindRows(Joint);
        EmitAddRows(Joint);
        _unknown.Emit();
        foreach (IGrouping<int, ReadingPlan> column in OtherColumns)
        {
            EmitReadColumn(column.Key, [.. column]);
        }
    }

    private TemplatePlan[] Joint => [.. features.Templates.Where(template => template.LocalOffset is null)];

    private IEnumerable<IGrouping<int, ReadingPlan>> OtherColumns => _kept.Where(reading => reading.Reading.Column > 0).GroupBy(reading => reading.Reading.Column);

    private void EmitOutline()
    {
        int growth = features.Readings.Any(reading => reading.Reading.Chain.Any(step => step.Function == Function.Match)) ? 3 : 1;
        FoldedWords vocabulary = features.Vocabulary;
        code.Line($"// Templates read up to this many tokens away, so tokens and columns have that many more at each end.\nprivate const int Reach = {features.Reach};\n");
        code.Line("/// <summary>The score of every tag at every token.</summary>");
        using CodeWriter.Scope method = code.Block($"private static Span<{_lane}> Emit(scoped in Sentence sentence, {(_hasSteps ? "Span<double> steps, " : "")}scoped ref Scratch scratch)");
        code.Line($"""
            var data = new PackedData(Packed.Data);
            var buffers = new WordBuffers(count: {ReadingEmitter.BufferCount(features.Readings)}, growth: {growth});
            int length = sentence.Length;
            Span<Token> tokens = scratch.Take<Token>(length + (2L * Reach));
            Span<{_lane}> columns = scratch.Take<{_lane}>((long)tokens.Length * Stride);
            columns.Clear();
            """);
        for (int index = 0; index < 2 * features.Reach; index++)
        {
            code.Line($"tokens[{(index < features.Reach ? "" : "length + ")}{index}] = data.Read<Token>({vocabulary.Outside + (index * vocabulary.TokenSize)});");
        }

        code.Line("\nReadWords(data, sentence, ref tokens[Reach], ref columns[Reach * Stride], ref buffers, ref scratch);");
        code.Lines(OtherColumns.Select(column => $"ReadColumn{column.Key + 1}(data, sentence, tokens.Slice(Reach, length), ref buffers, ref scratch);"));
        code.Lines(_kept.Where(reading => reading.Phrases is not null).Select(list =>
            $"new PhraseList({Literals.Of(list.Phrases!)}).Mark(data, tokens.Slice(Reach, length), ref tokens[Reach].{list.Name}, {ValueSet.First}); // {Literals.Comment(list.Reading.ToString())}"));
        code.Line($"ref uint rows = ref MemoryMarshal.GetReference(scratch.Take<uint>(length * {Joint.Length}L));\nFindRows(data, ref tokens[Reach], length, ref rows);");
        code.Line($"AddRows(data, ref tokens[Reach], length, ref rows, ref columns[Reach * Stride]{(_hasSteps ? ", steps" : "")});");
        code.Line("return columns.Slice(Reach * Stride, length * Stride);");
    }

    private void EmitReadWords() => code.Line($$"""
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ReadWords(PackedData data, scoped in Sentence sentence, ref Token tokens, ref {{_lane}} columns, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            Span<Probe> probes = Vocabulary.LocateAll(data, sentence, ref scratch);
            for (int position = 0; position < probes.Length; position++)
            {
                ref Probe probe = ref probes[position];
                ref Token token = ref Unsafe.Add(ref tokens, position);
                if (probe.Matches(data))
                {
                    token = data.Read<Token>(probe.Payload);{{string.Concat(features.Vocabulary.Rows.Select(Prefetch))}}
                }{{(_unknown.HasShortPath ? ShortPath : "")}}
                else
                {
                    ReadAnyWord(data, WordOf(sentence, position), out token, ref Unsafe.Add(ref columns, position * Stride), ref buffers, ref scratch);
                }
            }
        }

        """);

    private static string PlaceOf(FoldedRows folded, string token) => $"{folded.Start} + (nuint){token}.{folded.Field} * {folded.RowSize}";

    private static string Prefetch(FoldedRows folded) =>
        $"\n            data.Prefetch({PlaceOf(folded, "token")});{(folded.RowSize > 32 ? $"\n            data.Prefetch({PlaceOf(folded, "token")} + {folded.RowSize - 1});" : "")}";

    // Each loop starts to fetch what the next one reads, so that the cache misses of a whole sentence overlap.
    private void EmitFindRows(TemplatePlan[] joint)
    {
        code.Line("/// <summary>Finds, at each position, the row of each template that joins several tokens.</summary>\n[MethodImpl(MethodImplOptions.NoInlining)]");
        using CodeWriter.Scope method = code.Block("private static void FindRows(PackedData data, ref Token tokens, int length, ref uint rows)");
        using CodeWriter.Scope loop = code.Block("for (int position = 0; position < length; position++)");
        code.Line($"ref Token token = ref Unsafe.Add(ref tokens, position);\nref uint row = ref Unsafe.Add(ref rows, (nuint)position * {joint.Length});");
        code.Lines(joint.Select((template, index) =>
            $"data.Prefetch(Unsafe.Add(ref row, {index}) = {RowFinding.Of(template, atom => IdAt(template, atom))}); // {Literals.Comment(template.Template.ToString())}"));
        code.Lines(joint.Select((template, index) => (Size: Rows.SizeOf(template.Format, plan.Lanes), index)).Where(row => row.Size is > 32 and <= 64)
            .Select(row => $"data.Prefetch(Unsafe.Add(ref row, {row.index}) + {row.Size - 1});"));
    }

    private void EmitAddRows(TemplatePlan[] joint)
    {
        var sums = new RowSumEmitter(code, plan.Lanes);
        code.Line("/// <summary>Adds, at each position, the folded rows of the words around it and the rows that were found for it.</summary>");
        code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        using CodeWriter.Scope method = code.Block($"private static void AddRows(PackedData data, ref Token tokens, int length, ref uint rows, ref {_lane} columns{(_hasSteps ? ", Span<double> steps" : "")})");
        using CodeWriter.Scope loop = code.Block("for (int position = 0; position < length; position++)");
        code.Line($"ref Token token = ref Unsafe.Add(ref tokens, position);\nref {_lane} column = ref Unsafe.Add(ref columns, position * Stride);");
        RowPlace[] Found(bool onTagPairs) => [.. joint.Select((template, index) => new RowPlace($"Unsafe.Add(ref rows, (nuint)position * {joint.Length} + {index})", template.Format))
            .Where((_, index) => joint[index].Template.OnTagPairs == onTagPairs)];

        sums.Add([.. features.Vocabulary.Rows.Select(folded => new RowPlace(PlaceOf(folded, TokenAt(new Atom(Reading.Word, folded.Offset))), folded.Format)), .. Found(onTagPairs: false)], "column");
        if (_hasSteps)
        {
            code.Line("""

                Span<double> matrix = steps.Slice(position * TagCount * TagCount, TagCount * TagCount);
                for (int previous = 0; previous < TagCount; previous++)
                {
                    ((ReadOnlySpan<double>)Transitions).Slice(previous * Stride, TagCount).CopyTo(matrix.Slice(previous * TagCount));
                }

                """);
            sums.Add(Found(onTagPairs: true), "matrix[0]");
        }
    }

    private static string TokenAt(Atom atom) => atom switch
    {
        { IsAbsolute: true, Offset: > 0 } => $"Unsafe.Add(ref tokens, {atom.Offset - 1})",
        { IsAbsolute: true } => $"Unsafe.Add(ref tokens, length{Literals.Plus(atom.Offset)})",
        { Offset: 0 } => "token",
        _ => $"Unsafe.Add(ref token, {Literals.Of(atom.Offset)})",
    };

    private static string IdAt(TemplatePlan template, int index) => template.Template.Atoms[index].Reading.Function switch
    {
        Function.Position => $"(uint)({ValueSet.First} + Math.Min(position, {ReadingValues.LastPosition}))",
        Function.Remaining => $"(uint)({ValueSet.First} + Math.Min(length - 1 - position, {ReadingValues.LastPosition}))",
        _ => $"{TokenAt(template.Template.Atoms[index])}.{template.Readings[index].Name}",
    };

    private void EmitReadColumn(int column, ReadingPlan[] readings)
    {
        using CodeWriter.Scope method = code.Block(
            $"private static void ReadColumn{column + 1}(PackedData data, scoped in Sentence sentence, Span<Token> tokens, scoped ref WordBuffers buffers, scoped ref Scratch scratch)");
        using CodeWriter.Scope loop = code.Block("for (int position = 0; position < tokens.Length; position++)");
        code.Line($"ReadOnlySpan<char> word = buffers.Load(CellOf(sentence, {column - 1}, position), normalize: {Literals.Of(plan.Normalizes)}, ref scratch);");
        new ReadingEmitter(code, isShort: false).Declare(readings);
        code.Lines(readings.Select(reading => ReadingEmitter.Assign("tokens[position]", reading, ReadingEmitter.LocalOf(reading))));
    }

    private void EmitTables()
    {
        code.Line($"/// <summary>The {features.Vocabulary.Words.Count} word(s) whose features were computed at build time.</summary>");
        code.Line($"private static readonly WordTable Vocabulary = {Literals.Of(features.Vocabulary.Table)};\n");
        code.Lines(features.Readings.Select(reading => reading.Keys).Distinct().Where(values => values.Table is not null)
            .Select(values => $"private static readonly WordTable {values.Name} = {Literals.Of(values.Table!)};"));

        code.Line("\n/// <summary>A word's folded row for each offset that it is read at, and the numbers of the values that joint templates need.</summary>");
        code.Line($"[StructLayout(LayoutKind.Sequential, Pack = 2, Size = {features.Vocabulary.TokenSize})]");
        using CodeWriter.Scope token = code.Block("private struct Token");
        code.Lines(features.Vocabulary.Rows.Select(folded => $"public ushort {folded.Field};"));
        code.Lines(_kept.Select(reading => $"public {(reading.IsWide ? "uint" : "ushort")} {reading.Name};"));
    }
}
