using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A word that a parser's template reads: one on the stack or in the buffer, or one that links lead to from there.</summary>
/// <param name="Text">As templates spell it, such as <c>s0.left</c>.</param>
internal sealed record StatePlace(string Text)
{
    public const string Syntax =
        "A parser's place is s0 to s9 or b0 to b9, and then up to 4 of .left, .left2, .right, .right2, .next and .previous.";

    private const int MostLinks = 4;

    private static readonly ParseField[] s_links =
        [ParseField.Left, ParseField.Left2, ParseField.Right, ParseField.Right2, ParseField.Next, ParseField.Previous];

    /// <summary>Whether the way starts at the top of the stack, and not at the first word of the buffer.</summary>
    public bool StartsOnStack => Text[0] == 's';

    /// <summary>The way from there.</summary>
    public IEnumerable<ParseField> Links => Enumerable.Repeat(StartsOnStack ? ParseField.Below : ParseField.Next, Text[1] - '0')
        .Concat(Text.Split('.').Skip(1).Select(name => LinkNamed(name)!.Value));

    /// <summary>Null if the text is no such place.</summary>
    public static StatePlace? Parse(string text)
    {
        text = text.ToLowerInvariant();
        string[] parts = text.Split('.');
        bool startsWell = parts[0].Length == 2 && parts[0][0] is 's' or 'b' && parts[0][1] is >= '0' and <= '9';
        return startsWell && parts.Length <= 1 + MostLinks && parts.Skip(1).All(name => LinkNamed(name) is not null) ? new(text) : null;
    }

    private static ParseField? LinkNamed(string name) =>
        s_links.Cast<ParseField?>().FirstOrDefault(link => Keywords.Of(link!.Value) == name);
}
