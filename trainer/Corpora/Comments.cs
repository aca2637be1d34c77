using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Tells comments from tokens that start with '#', in the formats that borrow CoNLL-U's comments.</summary>
internal static partial class Comments
{
    /// <summary>Whether a line is a comment even if it has the columns of a token.</summary>
    public static bool IsSure(string line) => StartsWithHash(line) && Sure().IsMatch(line);

    /// <summary>Whether a line that does not have the columns of a token is a comment, and not a mistake.</summary>
    public static bool IsLikely(string line) => StartsWithHash(line) && Likely().IsMatch(line);

    private static bool StartsWithHash(string line) => line.AsSpan().TrimStart() is ['#', ..];

    [GeneratedRegex(
        @"^\s*#( +new(doc|par)[\s,;]*$| *[\w.:-]+( +id)? += | +[\w.:-]+( +id)?=)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Sure();

    [GeneratedRegex(@"^\s*#( |\s*(new(doc|par)\b|[\w.:-]+(\s+id)?\s*=))", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Likely();
}
