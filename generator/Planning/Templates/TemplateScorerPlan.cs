using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>How a CRF scores words.</summary>
/// <param name="Vocabulary">The words whose local templates are summed at build time.</param>
/// <param name="Columns">How each of a token's strings is read, the word first.</param>
/// <param name="Lists">The word lists that templates read.</param>
/// <param name="Templates">The templates that have weights.</param>
/// <param name="Reach">How many tokens outside the sentence a template can read.</param>
internal sealed record TemplateScorerPlan(
    VocabularyPlan Vocabulary,
    ImmutableArray<WordProgram> Columns,
    ImmutableArray<ListPlan> Lists,
    ImmutableArray<TemplatePlan> Templates,
    int Reach) : ScorerPlan(Kind, "The model is a CRF that reads words.", UsesVectors: true)
{
    public const string Kind = "templates";

    /// <summary>The templates that read more than one token, and so cannot be folded.</summary>
    public ImmutableArray<TemplatePlan> Joint { get; } = Templates.RemoveAll(template => template.LocalOffset is not null);
}

/// <summary>The words that need no features computed. Each has a token: a row number for each offset, then its fields.</summary>
/// <param name="WordCount">The number of words.</param>
/// <param name="Table">From word to token.</param>
/// <param name="Rows">The rows of each offset.</param>
/// <param name="Fields">The values that joint templates need of a word.</param>
/// <param name="TokenSize">The bytes in a token.</param>
internal sealed record VocabularyPlan(
    int WordCount, HashTablePlan Table, ImmutableArray<FoldedRows> Rows, ImmutableArray<TokenField> Fields, int TokenSize)
{
    /// <summary>The section with the tokens before the sentence, and then those after it.</summary>
    public const string Outside = "OutsideTokens";
}

/// <summary>The summed rows of all templates that read one word at one offset. Row 0 is zeros.</summary>
internal sealed record FoldedRows(int Offset, RowFormat Format, int RowSize)
{
    /// <summary>The field of a token that holds its row's number.</summary>
    public string Field => Offset == 0 ? "OwnRow" : Offset < 0 ? $"RowAsMinus{-Offset}" : $"RowAsPlus{Offset}";

    public string Section => Field + "Table";
}

/// <summary>The number of a reading's value, kept in each token: in 32 bits if it is wide, and otherwise in 16.</summary>
internal sealed record TokenField(string Name, bool IsWide)
{
    public int Size => IsWide ? sizeof(uint) : sizeof(ushort);
}

/// <summary>A reading of a list. Its field first holds the word's number, and then the word's part in a phrase.</summary>
internal sealed record ListPlan(TokenReading Reading, string Field, HashTablePlan Phrases, string Filter, int FilterBits);
