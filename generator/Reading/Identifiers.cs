using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace CompiledTagger.Generator.Reading;

/// <summary>Makes C# names from users' text. The names are public API of the generated code, so the rules never change.</summary>
internal static class Identifiers
{
    private const int LongestName = 200;
    private const string Symbols = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";

    private static readonly string[] s_symbolNames = (
        "Exclamation Quote Hash Dollar Percent Ampersand Apostrophe LeftParenthesis RightParenthesis Star Plus Comma Hyphen Period "
        + "Slash Colon Semicolon Less EqualsSign Greater Question At LeftBracket Backslash RightBracket Caret Backtick LeftBrace Bar "
        + "RightBrace Tilde").Split(' ');

    public static bool IsName(string name) => name.Length is > 0 and <= LongestName && !char.IsDigit(name[0]) && name.All(IsPart);

    /// <summary>Puts <c>@</c> before each part of a dotted name that is a keyword.</summary>
    public static string Escape(string name) =>
        string.Join(".", name.Split('.').Select(part => SyntaxFacts.GetKeywordKind(part) == SyntaxKind.None ? part : "@" + part));

    public static string PascalCase(string text)
    {
        var name = new StringBuilder();
        for (int index = 0; index < text.Length; index++)
        {
            if (char.IsLetterOrDigit(text[index]))
            {
                name.Append(index == 0 || !char.IsLetterOrDigit(text[index - 1]) ? char.ToUpperInvariant(text[index]) : text[index]);
            }
        }

        return name.ToString();
    }

    /// <summary>The root namespace follows the project's file name unless it is set, so it may hold anything.</summary>
    public static string ForNamespace(string root)
    {
        string legal = new([.. root.Select(character => IsPart(character) || character == '.' ? character : '_')]);
        return string.Join(".", legal.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(Start));
    }

    /// <summary>A distinct enum member for each tag. A tag that is a name already keeps it.</summary>
    public static string[] ForTags(IReadOnlyList<string> tags)
    {
        const string Reserved = "value__";
        HashSet<string> taken = [Reserved, .. tags.Where(IsName)];
        return [.. tags.Select(tag => Escape(IsName(tag) && tag != Reserved ? tag : Take(Spell(tag), taken)))];
    }

    /// <summary>The name of a feature's property and enum: <c>Number[psor]</c> is <c>NumberPsor</c>.</summary>
    public static string ForFeature(string name) => Spell(PascalCase(name));

    /// <summary>The same as for tags, but the digits of <c>Person=1</c> are ordinals, and <c>Int,Rel</c> is <c>Int_Rel</c>.</summary>
    /// <remarks>The space makes an ordinal give way to a value that is spelt so.</remarks>
    public static string[] ForFeatureValues(IEnumerable<string> values) => ForTags([.. values.Select(value => value switch
    {
        "1" => " First",
        "2" => " Second",
        "3" => " Third",
        _ => value.Replace(',', '-'),
    })]);

    /// <summary>The name, or else the first of name_2, name_3 and so on that is not yet taken.</summary>
    public static string Take(string name, HashSet<string> taken)
    {
        string distinct = name;
        for (int number = 2; !taken.Add(distinct); number++)
        {
            distinct = $"{name}_{number}";
        }

        return distinct;
    }

    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    // B-PER is B_PER, -LRB- is LRB, PRP$ is PRPDollar, and a lone hyphen is Hyphen.
    private static string Spell(string tag)
    {
        bool hasWord = tag.Any(IsPart);
        string name = string.Concat((hasWord ? tag.Trim('-', ' ') : tag).Take(LongestName).Select(character =>
            IsPart(character) ? character.ToString()
            : hasWord && character is '-' or ' ' or '.' or ':' or '/' ? "_"
            : Symbols.IndexOf(character) is >= 0 and var symbol ? s_symbolNames[symbol]
            : $"U{(int)character:X4}"));
        return name.Length == 0 ? "Empty" : Start(name.Substring(0, Math.Min(name.Length, LongestName)));
    }

    private static string Start(string name) => char.IsDigit(name[0]) ? "_" + name : name;

    private static bool IsPart(char character) => character == '_' || char.IsLetterOrDigit(character);
}
