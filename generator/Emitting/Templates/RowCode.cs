using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>A row of scores: the expression for its offset, and what it is.</summary>
internal sealed record RowTerm(string Offset, RowFormat Format, string Remark);

/// <summary>Writes how rows are found and added.</summary>
internal static class RowCode
{
    // The processor follows a row of more lines than this by itself.
    private const int CacheLine = 64, MostLinesFetched = 5;

    /// <summary>Reads the sentence into the locals <c>read</c> and <c>tokens</c>.</summary>
    public static string ReadWords => Code.Of($$"""
        ReadSentence<Token, OtherWord> read = Reader.Read(sentence, ref scratch);
        Unchecked<Token> tokens = new Unchecked<Token>(read.Tokens).From(Reader.Reach);
        """);

    public static string TokenAt(Atom atom) => atom switch
    {
        { IsAbsolute: true, Offset: > 0 } => $"tokens[{atom.Offset - 1}]",
        { IsAbsolute: true } => $"tokens[length{Literals.Plus(atom.Offset)}]",
        _ => $"here[{Literals.Of(atom.Offset)}]",
    };

    /// <summary>
    /// An expression for the number of an atom's value, among the locals <c>tokens</c>, <c>here</c>, <c>position</c> and <c>length</c>.
    /// </summary>
    public static string IdOf(AtomPlan atom) => atom.Atom.Reading.Function is PositionFunction position
        ? $"(Reader.FirstValue + (uint)Math.Min({(position.FromEnd ? "length - 1 - position" : "position")}, {Functions.LastPosition}))"
        : $"{TokenAt(atom.Atom)}.{atom.Name}";

    /// <summary>As <see cref="ReadWords"/>, with the lists and the main tags if the templates need them.</summary>
    public static string Read(TemplateSums sums) => Code.Of($$"""
        {{ReadWords}}
        {{(sums.ListLayer is { } layer ? $"Reader.{ListMarker(layer)}(read);" : "")}}
        {{(sums.MainTag is { } field ? CopyTags(field) : "")}}
        """).TrimEnd();

    public static string ListMarker(int layer) => Code.Of($"MarkLists{layer + 1}");

    public static string Type(this TokenField field) => field.Size switch
    {
        sizeof(byte) => "byte",
        sizeof(ushort) => "ushort",
        _ => "uint",
    };

    /// <summary>An expression for the offset of a template's row, given one for each atom's number.</summary>
    public static string Find(TemplatePlan template, Func<AtomPlan, string> idOf)
    {
        string place = template.Index switch
        {
            ArrayIndex { IsNarrow: true } array => $"data.Read<ushort>(At.{array.Section} + {ArrayKey()} * sizeof(ushort))",
            ArrayIndex array => $"data.Read<uint>(At.{array.Section} + {ArrayKey()} * sizeof(uint))",
            PairIndex pairs => $"PairTable.{(pairs.IsNarrow ? "FindNarrow" : "Find")}"
                + $"(data, At.{pairs.Starts}, {Digits(pairs.RowAtoms)}, {Digits(pairs.ColumnAtoms)})",
            HashIndex hash => $"{hash.Table.Name}.{(hash.IsNarrow ? "FindNarrow" : "Find")}(data, {Key(template.Atoms, "ulong", idOf)})",
            _ => ArrayKey(),
        };
        return Code.Of($"At.{template.Rows.Name} + {(template.Index is DirectIndex ? "" : "(nuint)")}{place} * {template.Rows.Unit}");

        string Digits(IEnumerable<int> atoms) => Key(atoms.Select(atom => template.Atoms[atom]), "nuint", idOf);

        string ArrayKey() => template.Atoms.Length > 1
            ? $"(nuint)({Key(template.Atoms, "ulong", idOf)})"
            : Key(template.Atoms, "nuint", idOf);
    }

    /// <summary>Writes the offset of each template's row to the local <c>found</c>, and starts to fetch the row.</summary>
    public static string Fetch(IEnumerable<TemplatePlan> templates, LanePlan lanes, Func<AtomPlan, string> idOf) =>
        Code.Paragraphs(templates.Select((template, index) => FetchOne(template, index, lanes, idOf)));

    /// <summary>The row that <see cref="Fetch"/> found for the template at an index.</summary>
    public static RowTerm Found(TemplatePlan template, int index) => new($"found[{index}]", template.Format, template.Text);

    // A row that is not aligned may reach into one more line, unless it is so short that it seldom does.
    public static IEnumerable<string> Prefetches(string row, int size) =>
        Enumerable.Range(0, Math.Min(MostLinesFetched, (size + CacheLine - 1) / CacheLine))
            .Select(line => line * CacheLine)
            .Append(size is > CacheLine / 2 and <= MostLinesFetched * CacheLine ? size - 1 : 0)
            .Distinct()
            .Select(start => $"data.Prefetch({row}{Literals.Plus(start)});");

    /// <summary>Adds rows to the local <c>column</c>.</summary>
    public static string Add(IEnumerable<RowTerm> rows, LanePlan lanes) => Sum(rows, lanes, adds: true);

    /// <summary>Writes their sum there.</summary>
    public static string Write(IEnumerable<RowTerm> rows, LanePlan lanes) => Sum(rows, lanes, adds: false);

    private static string Sum(IEnumerable<RowTerm> rows, LanePlan lanes, bool adds)
    {
        ILookup<bool, RowTerm> bySparse = rows.ToLookup(row => row.Format == RowFormat.Sparse);
        return Code.Of($$"""
            {{(adds && !bySparse[false].Any() ? "" : SumDense(bySparse[false], lanes, adds ? "column.Read<TRow>(lane)" : "default"))}}
            {{bySparse[true].Select(row => $"data.AddSparse({row.Offset}, column); // {Literals.Comment(row.Remark)}")}}
            """).TrimEnd();
    }

    private static string CopyTags(TokenField field) => Code.Of($$"""
        for (int position = 0; position < sentence.Length; position++)
        {
            tokens[position].{{field.Name}} = ({{field.Type()}})(Reader.FirstValue + read.Tags[position]);
        }
        """);

    private static string FetchOne(TemplatePlan template, int index, LanePlan lanes, Func<AtomPlan, string> idOf) => Code.Of($$"""
        // {{Literals.Comment(template.Text)}}
        nuint row{{index}} = {{Find(template, idOf)}};
        found[{{index}}] = (uint)row{{index}};
        {{Prefetches($"row{index}", template.Format == RowFormat.Sparse ? 0 : Rows.SizeOf(template.Format, lanes))}}
        """);

    private static string SumDense(IEnumerable<RowTerm> rows, LanePlan lanes, string start)
    {
        return Code.Of($$"""
            for (int lane = 0; lane < Width; lane += TRow.Count)
            {
                TRow sum = {{start}};
                {{rows.Select(row => $"{Add(row)}; // {Literals.Comment(row.Remark)}")}}
                column.Write(lane, sum);
            }
            """);

        string Add(RowTerm row) => row.Format != RowFormat.Lanes
            ? $"TRow.Add{row.Format}(ref sum, data.From({row.Offset} + (nuint)lane), 0)"
            : $"sum += data.Read<TRow>({row.Offset} + (nuint)lane * sizeof({lanes.Type()}))";
    }

    private static string Key(IEnumerable<AtomPlan> atoms, string type, Func<AtomPlan, string> idOf)
    {
        string? key = null;
        bool isSum = false;
        foreach (AtomPlan atom in atoms)
        {
            string before = atom.Renumbering is { } table ? $"({type}){table.Name}.Find(data, {key})" : isSum ? $"({key})" : key!;
            isSum = key is not null;
            key = isSum ? $"{before} * {atom.ValueCount} + {idOf(atom)}" : $"({type}){idOf(atom)}";
        }

        return key ?? "0";
    }
}
