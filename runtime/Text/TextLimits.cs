namespace CompiledTagger;

/// <summary>Where text with no sentence end, or no space, is cut.</summary>
internal static class TextLimits
{
    public const int MostTokens = 1000, MostChars = 16_384, LongestToken = 2048;
}
