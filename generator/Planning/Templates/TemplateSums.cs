using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>How the templates of one layer are summed at each token.</summary>
/// <param name="Lanes">How the sum is held.</param>
/// <param name="Rows">The folded rows.</param>
/// <param name="Templates">The templates that have weights.</param>
/// <param name="MainTag">The token's field for the main tagger's answer, if a template reads it.</param>
internal sealed record TemplateSums(LanePlan Lanes, FoldedRows Rows, ImmutableArray<TemplatePlan> Templates, TokenField? MainTag)
{
    /// <summary>The number under which the lists of its model are read, if any is.</summary>
    public int? ListLayer { get; init; }

    /// <summary>The templates that are not folded, mostly because they read more than one token.</summary>
    public ImmutableArray<TemplatePlan> Joint { get; } = Templates.RemoveAll(template => template.LocalOffset is not null);

    public ImmutableArray<HashTablePlan> Tables => Templates
        .SelectMany(template => template.Atoms.Select(atom => atom.Renumbering).Append((template.Index as HashIndex)?.Table))
        .OfType<HashTablePlan>()
        .ToImmutableArray();

    public ImmutableArray<Decision> Decisions => Joint.Select(TemplateDecisions.Of).ToImmutableArray();
}

/// <summary>A record for each folded word, with a row for each offset that the word is read at. Record 0 is zeros.</summary>
/// <param name="Section">The table that holds the records.</param>
/// <param name="Field">The field of a token that holds its record's number.</param>
/// <param name="Size">The bytes in a record.</param>
/// <param name="Offsets">Its rows.</param>
internal sealed record FoldedRows(string Section, string Field, int Size, ImmutableArray<FoldedRow> Offsets);

/// <summary>The sum of all of a layer's templates that read one word at one offset, and where it starts in the word's record.</summary>
internal sealed record FoldedRow(int Offset, RowFormat Format, int Start)
{
    public string Name => Offset == 0 ? "OwnRow" : Offset < 0 ? $"RowAsMinus{-Offset}" : $"RowAsPlus{Offset}";
}
