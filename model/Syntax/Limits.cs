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
    public const int CharPatterns = 4000;

    /// <summary>The nodes of one expression's automaton and of all of a model's, and how deeply an expression can nest.</summary>
    public const int PatternNodes = 100_000, AllPatternNodes = 10_000_000, PatternDepth = 200;

    public const int WordsInToken = 8;
    public const int SegmentWeight = 1_000_000;
    public const double Score = 1e9;

    /// <summary>The most tags of a model whose transitions depend on the words, which needs a matrix for each token.</summary>
    public const int TagsWithPairTemplates = 256;

    /// <summary>The sizes of a network's layers are multiples of this.</summary>
    public const int UnitStep = 16;

    public const int NetworkWidth = 256;
    public const int HiddenUnits = 512;
    public const int WindowRadius = 4;

    /// <summary>With so many templates, their sum still fits 16 bits.</summary>
    public const int EmbeddingValue = 127;

    /// <summary>Four products of such a weight and an input fit 16 bits.</summary>
    public const int NetworkWeight = 63;

    public const int NetworkBias = 2047;

    /// <summary>The most main tags of a model with analyses, and the most chars in a lemma.</summary>
    public const int TagsWithAnalyses = 255, LemmaChars = 254;

    public const int Analyses = 16_384;

    /// <summary>The candidates of an ending whose lemmas are compared with the known words. Each has a bit of 64.</summary>
    public const int CheckedCandidates = 64;

    public static bool AllowsOrder(int tagCount, int order) => order is >= 1 and <= Order && Math.Pow(tagCount + 1, order) <= Contexts;

    /// <summary>The size of a layer that holds so many units.</summary>
    public static int InUnitSteps(int units) => (units + UnitStep - 1) / UnitStep * UnitStep;
}
