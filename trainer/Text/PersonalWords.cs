using System.Buffers;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Spots the tokens that a published model should not remember: addresses, links, user names and long numbers.</summary>
internal static partial class PersonalWords
{
    /// <summary>The longest affix of such a token that may still be a feature.</summary>
    public const int LongestAffix = 3;

    private static readonly SearchValues<char> s_telltales = SearchValues.Create("@_:.0123456789");

    public static bool IsAt(string[] words, int index) => FollowsAtSign(words, index) || Is(words[index]);

    public static bool FollowsAtSign(string[] words, int index) => index > 0 && words[index - 1] == "@";

    public static bool Is(string word) => word.Length > 2 && word.AsSpan().ContainsAny(s_telltales) && Pattern().IsMatch(word);

    /// <summary>Whether a reading's value could give the word away.</summary>
    public static bool Reveals(TokenReading reading) => reading.GivesText && !reading.Chain.Any(step =>
        step.Function == WordFunctions.Shape
        || step.Function == WordFunctions.ShortShape
        || ((step.Function == WordFunctions.Prefix || step.Function == WordFunctions.Suffix) && step.Number <= LongestAffix));

    // An @ or _ by a letter; a link or a host; three digits that are not a year or a round number.
    [GeneratedRegex(
        @"\w@|@\w|[a-z0-9]_+[a-z0-9]|://|www\.|\w\.[a-z]{2,3}/|\w\w\.[a-z]{2,4}$|^(?!(1[89]|20)\d\ds?$|\d{1,3}(,?000)*$)(\D*\d){3}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
