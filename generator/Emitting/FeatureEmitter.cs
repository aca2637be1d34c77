using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes how a CRF scores words: read each word into a token, then add up the rows around each position.</summary>
internal sealed class FeatureEmitter(CodeWriter code, ModelPlan plan, FeaturePlan features)
{
    private readonly string _lane = plan.Lanes.Type;
    private readonly bool _hasSteps = plan.Lanes.Decoder == Decoder.PerToken;
    private readonly ReadingPlan[] _kept = [.. features.Readings.Where(reading => reading.IsKept)];

    public void Emit()
    {
        EmitOutline();
        EmitReadWords();
        EmitFindRows(Joint);
        EmitAddRows(Joint);
        EmitReadUnknown();
        foreach (IGrouping<int, ReadingPlan> column in OtherColumns)
        {
            EmitReadColumn(column.Key, [.. column]);
        }

        EmitTables();
    }

    private TemplatePlan[] Joint => [.. features.Templates.Where(template => template.LocalOffset is null)];

    private IEnumerable<IGrouping<int, ReadingPlan>> OtherColumns => _kept.Where(reading => reading.Reading.Column > 0).GroupBy(reading => reading.Reading.Column);

    private static string RowField(int offset) => offset == 0 ? "OwnRow" : offset < 0 ? $"RowAsMinus{-offset}" : $"RowAsPlus{offset}";

    private static string Assign(string token, ReadingPlan reading, string value) => $"{token}.{reading.Name} = {(reading.IsWide ? "" : "(ushort)")}{value};";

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
        foreach (ReadingPlan list in _kept.Where(reading => reading.Phrases is not null))
        {
            code.Line($$"""

                // {{Literals.Comment(list.Reading.ToString())}}
                Span<uint> roles{{list.Name}} = scratch.Take<uint>(length);
                for (int position = 0; position < length; position++)
                {
                    roles{{list.Name}}[position] = tokens[Reach + position].{{list.Name}};
                }

                new PhraseList({{Literals.Of(list.Phrases!)}}).Mark(data, roles{{list.Name}});
                for (int position = 0; position < length; position++)
                {
                    {{Assign("tokens[Reach + position]", list, $"({ValueSet.First} + roles{list.Name}[position])")}}
                }

                """);
        }

        code.Line($"ref uint rows = ref MemoryMarshal.GetReference(scratch.Take<uint>(length * {Joint.Length}L));\nFindRows(data, ref tokens[Reach], length, ref rows);");
        code.Line($"AddRows(data, ref tokens[Reach], length, ref rows, ref columns[Reach * Stride]{(_hasSteps ? ", steps" : "")});");
        code.Line("return columns.Slice(Reach * Stride, length * Stride);");
    }

    private void EmitReadWords() => code.Line($$"""
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void ReadWords(PackedData data, scoped in Sentence sentence, ref Token tokens, ref {{_lane}} columns, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
        {
            Span<uint> known = Vocabulary.FindAll(data, sentence, ref scratch);
            for (int position = 0; position < known.Length; position++)
            {
                if (known[position] != 0)
                {
                    Token token = Unsafe.Add(ref tokens, position) = data.Read<Token>(known[position]);{{string.Concat(features.Vocabulary.Rows.Select(Prefetch))}}
                }
                else
                {
                    ReadUnknown(data, WordOf(sentence, position), out Unsafe.Add(ref tokens, position), ref Unsafe.Add(ref columns, position * Stride), ref buffers, ref scratch);
                }
            }
        }

        """);

    private static string PlaceOf(FoldedRows folded, string token) => $"{folded.Start} + (nuint){token}.{RowField(folded.Offset)} * {folded.RowSize}";

    private static string Prefetch(FoldedRows folded) =>
        $"\n            data.Prefetch({PlaceOf(folded, "token")});{(folded.RowSize > 32 ? $"\n            data.Prefetch({PlaceOf(folded, "token")} + {folded.RowSize - 1});" : "")}";

    // Each loop starts to fetch what the next one reads, so that the cache misses of a whole sentence overlap.
    private void EmitFindRows(TemplatePlan[] joint)
    {
        const string EachToken = "for (int position = 0; position < length; position++)";
        string declarations = $"ref Token token = ref Unsafe.Add(ref tokens, position);\nref uint row = ref Unsafe.Add(ref rows, (nuint)position * {joint.Length});";
        code.Line("/// <summary>Finds, at each position, the row of each template that joins several tokens.</summary>\n[MethodImpl(MethodImplOptions.NoInlining)]");
        using CodeWriter.Scope method = code.Block("private static void FindRows(PackedData data, ref Token tokens, int length, ref uint rows)");
        using (code.Block(EachToken))
        {
            code.Line(declarations);
            code.Lines(joint.Select((template, index) =>
                $"Unsafe.Add(ref row, {index}) = {RowFinding.Start(template, atom => IdAt(template, atom))}; // {Literals.Comment(template.Template.ToString())}"));
        }

        if (joint.Any(template => template.Table is not null))
        {
            using CodeWriter.Scope loop = code.Block(EachToken);
            code.Line(declarations);
            code.Lines(joint.Select((template, index) => (template, row: $"Unsafe.Add(ref row, {index})")).Where(slot => slot.template.Table is not null).Select(slot =>
                $"data.Prefetch({slot.row} = {RowFinding.Finish(slot.template, atom => IdAt(slot.template, atom), slot.row)});"));
        }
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

    private void EmitReadUnknown()
    {
        code.Line("/// <summary>Computes the features of a word that was not folded, and adds their rows to the columns that read it.</summary>");
        code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        using (code.Block($"private static void ReadUnknown(PackedData data, ReadOnlySpan<char> text, out Token token, ref {_lane} column, scoped ref WordBuffers buffers, scoped ref Scratch scratch)"))
        {
            code.Line($"ReadOnlySpan<char> word = buffers.Load(text, normalize: {Literals.Of(plan.Normalizes)}, ref scratch);");
            code.Line(!plan.Normalizes ? "" : "if (buffers.WasNormalized && Vocabulary.Find(data, word) is not 0 and var known)\n{\n    token = data.Read<Token>(known);\n    return;\n}\n");
            new ReadingEmitter(code).Declare([.. features.Readings.Where(reading => reading.ReadsToken && reading.Reading.Column == 0)]);
            code.Line("\ntoken = default;");
            code.Lines(_kept.Where(reading => reading.Reading.Column == 0).Select(reading => Assign("token", reading, ReadingEmitter.LocalOf(reading))));
            code.Lines(LocalGroups.Select(group =>
                $"Add{RowField(group.Key)}(data, ref {(group.Key == 0 ? "column" : $"Unsafe.Add(ref column, {Literals.Of(-group.Key)} * Stride)")}{string.Concat(IdsOf(group).Select(id => ", " + id))});"));
        }

        // A method for each offset keeps every one within the JIT's budget for inlining.
        foreach (IGrouping<int, TemplatePlan> group in LocalGroups)
        {
            var sums = new RowSumEmitter(code, plan.Lanes);
            using CodeWriter.Scope method = code.Block(
                $"private static void Add{RowField(group.Key)}(PackedData data, ref {_lane} column{string.Concat(IdsOf(group).Select(id => ", uint " + id))})");
            RowPlace[] rows = [.. group.Select((template, index) => new RowPlace($"row{index}", template.Format))];
            code.Lines(group.Select((template, index) =>
                $"nuint row{index} = {RowFinding.Whole(template, atom => ReadingEmitter.LocalOf(template.Readings[atom]))}; // {Literals.Comment(template.Template.ToString())}"));
            sums.Add(rows, "column");
        }

        static IEnumerable<string> IdsOf(IEnumerable<TemplatePlan> templates) => templates.SelectMany(template => template.Readings).Select(ReadingEmitter.LocalOf).Distinct();
    }

    private IEnumerable<IGrouping<int, TemplatePlan>> LocalGroups => features.Templates.Where(template => template.LocalOffset is not null).GroupBy(template => template.LocalOffset!.Value);

    private void EmitReadColumn(int column, ReadingPlan[] readings)
    {
        using CodeWriter.Scope method = code.Block(
            $"private static void ReadColumn{column + 1}(PackedData data, scoped in Sentence sentence, Span<Token> tokens, scoped ref WordBuffers buffers, scoped ref Scratch scratch)");
        using CodeWriter.Scope loop = code.Block("for (int position = 0; position < tokens.Length; position++)");
        code.Line($"ReadOnlySpan<char> word = buffers.Load(CellOf(sentence, {column - 1}, position), normalize: {Literals.Of(plan.Normalizes)}, ref scratch);");
        new ReadingEmitter(code).Declare(readings);
        code.Lines(readings.Select(reading => Assign("tokens[position]", reading, ReadingEmitter.LocalOf(reading))));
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
        code.Lines(features.Vocabulary.Rows.Select(folded => $"public ushort {RowField(folded.Offset)};"));
        code.Lines(_kept.Select(reading => $"public {(reading.IsWide ? "uint" : "ushort")} {reading.Name};"));
    }
}
