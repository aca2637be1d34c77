using System.Globalization;
using System.Text;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes values as C#, the same under every culture. Users' text goes only through here, and stays text.</summary>
internal static class Literals
{
    public static string Of(string text) => $"\"{Escape(text, "\"\\")}\"";

    public static string Of(bool value) => value ? "true" : "false";

    /// <summary>The shortest of the usual spellings that reads back exactly.</summary>
    public static string Of(double value)
    {
        if (double.IsInfinity(value))
        {
            return value < 0 ? "double.NegativeInfinity" : "double.PositiveInfinity";
        }

        string brief = (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);
        return double.Parse(brief, CultureInfo.InvariantCulture) == value ? brief : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    /// <summary>A term to put after another: nothing, <c> + 2</c> or <c> - 0.5</c>.</summary>
    public static string Plus(double value) => value == 0 ? "" : $" {(value < 0 ? '-' : '+')} {Of(Math.Abs(value))}";

    /// <summary>The type of a lane.</summary>
    public static string Type(this LanePlan lanes) => lanes.IsShort ? "short" : "double";

    /// <summary>Strings as the items of a collection, several to a line.</summary>
    public static IEnumerable<string> Items(IEnumerable<string> strings, int inLine = 10) => InLines(strings.Select(Of), inLine);

    /// <summary>The same for whole numbers.</summary>
    public static IEnumerable<string> Numbers(IEnumerable<int> numbers) => InLines(numbers.Select(number => Of(number)), inLine: 20);

    /// <summary>The same for expressions.</summary>
    public static IEnumerable<string> InLines(IEnumerable<string> items, int inLine) => items
        .Select((item, index) => (Item: item + ",", Line: index / inLine))
        .GroupBy(each => each.Line, (_, line) => string.Join(" ", line.Select(each => each.Item)));

    /// <summary>A tag for a line comment.</summary>
    public static string Tag(string name) => Comment(Fields.Shorten(name));

    /// <summary>Text for a line comment, which no character of it can end.</summary>
    public static string Comment(string text) => Escape(text, "");

    public static string Xml(string text) => Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static string Escape(string text, string backslashed)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            if (character is >= ' ' and <= '~')
            {
                escaped.Append(backslashed.IndexOf(character) >= 0 ? "\\" : "").Append(character);
            }
            else
            {
                escaped.Append("\\u").Append(((int)character).ToString("X4", CultureInfo.InvariantCulture));
            }
        }

        return escaped.ToString();
    }
}
