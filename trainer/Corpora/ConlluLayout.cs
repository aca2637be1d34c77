using System.Globalization;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>The columns of a CoNLL-U file: the usual ten, or those that CoNLL-U Plus declares in its first line.</summary>
internal sealed class ConlluLayout(string[] names)
{
    private const string Declaration = "global.columns";

    public static ConlluLayout Standard { get; } = new(["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"]);

    public IReadOnlyList<string> Names => names;

    public int? Id { get; } = IndexOf(names, "ID");

    public int Form { get; } = IndexOf(names, "FORM") ?? 0;

    public int? Misc { get; } = IndexOf(names, "MISC");

    public static bool IsDeclaration(string line) => line.StartsWith('#') && CommentOf(line).Name == Declaration;

    public static bool StartsParagraph(string comment) => CommentOf(comment).Name.Split(' ')[0] is "newpar" or "newdoc";

    /// <summary>The two sides of a comment's equals sign.</summary>
    public static (string Name, string? Value) CommentOf(string line)
    {
        string[] sides = line.Trim()[1..].Split('=', 2, StringSplitOptions.TrimEntries);
        return (sides[0].ToLowerInvariant(), sides.ElementAtOrDefault(1));
    }

    public static ConlluLayout Declared(InputLine line, CorpusSource source)
    {
        string[] names = Cells.AtSpaces(CommentOf(line.Text).Value ?? "");
        return IndexOf(names, "FORM") is null
            ? throw source.Fault(line, $"{Declaration} names no FORM column, so there are no words.")
            : new(names);
    }

    public int? IndexOf(string name) => IndexOf(names, name);

    /// <summary>The column with this name, or this number from 1.</summary>
    public int TagColumn(string name, string file)
    {
        int? index = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number - 1 : IndexOf(name);
        if (index >= 0 && index < names.Length && index != Id && index != Form)
        {
            return index.Value;
        }

        string others = string.Join(", ", names.Where((_, column) => column != Id && column != Form));
        throw new InputException(
            file, 0, $"This CoNLL-U has no column of tags called '{name}'. Give --column the name or number of one of: {others}.");
    }

    public string[] FieldsOf(string line) =>
        Cells.FilledAtTabs(line) is var fields && fields.Length == names.Length ? fields : Cells.AtSpaces(line);

    /// <summary>Only where the word comes first can a token's line start with '#'.</summary>
    public bool IsComment(string line) =>
        line.AsSpan().TrimStart() is ['#', ..] && (Form > 0 || Comments.IsSure(line) || line.Split('\t').Length != names.Length);

    /// <summary>The text that a sentence's lines spell, by their forms and <c>SpaceAfter</c>.</summary>
    public string Spell(IEnumerable<string[]> rows)
    {
        var text = new StringBuilder();
        int covered = 0;
        foreach (string[] fields in rows)
        {
            string[] range = Id is { } id ? fields[id].Split('-') : [$"{covered + 1}"];
            if (int.TryParse(range[^1], NumberStyles.None, CultureInfo.InvariantCulture, out int last) && last > covered)
            {
                bool touchesNext = Misc is { } misc && fields[misc].Contains("SpaceAfter=No", StringComparison.Ordinal);
                text.Append(fields[Form]).Append(touchesNext ? "" : " ");
                covered = last;
            }
        }

        return text.ToString().TrimEnd(' ');
    }

    private static int? IndexOf(string[] names, string name) =>
        Array.FindIndex(names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index : null;
}
