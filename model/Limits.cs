namespace CompiledTagger.Model;

/// <summary>The limits that docs/model-format.md states.</summary>
internal static class Limits
{
    public const int FileChars = 128 << 20;
    public const int LineChars = 1 << 20;
    public const int Lines = 1 << 23;
    public const int Sections = 1024;
    public const int Tags = 2048;
    public const int Order = 4;

    /// <summary>The most contexts: the tags and the boundary, to the power of the order.</summary>
    public const int Contexts = 1 << 22;

    /// <summary>The most rows of transitions times tags.</summary>
    public const int TransitionCells = 1 << 23;
    public const int Templates = 256;
    public const int AtomsInTemplate = 8;
    public const int Nesting = 8;
    public const int Offset = 32;
    public const int Columns = 64;
    public const int KnowledgeFields = 64;
    public const int Affix = 32;
    public const int TokenizerRuleChars = 48;
    public const int Patterns = 1000;
    public const int WordsInToken = 8;
    public const int SegmentWeight = 1_000_000;
    public const double Score = 1e9;

    /// <summary>The most tags of a model whose transitions depend on the words, which needs a matrix for each token.</summary>
    public const int TagsWithPairTemplates = 256;

    public static bool AllowsOrder(int tagCount, int order) => order is >= 1 and <= Order && Math.Pow(tagCount + 1, order) <= Contexts;
}
