namespace CompiledTagger.Training;

/// <summary>What can be told of words, or done to them, with no model.</summary>
internal static class Prose
{
    public static bool IsEnglish(IEnumerable<string> words) =>
        words.Select(word => word is "the" or "The" or "of" or "and" or "to" or "is" or "you" or "it" or "with" ? 1 : 0)
            .DefaultIfEmpty(0)
            .Average() > 0.03;

    public static string Capitalize(string word) => word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];
}
