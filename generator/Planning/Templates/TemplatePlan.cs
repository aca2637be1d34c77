using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>How to get from the numbers of a template's values to its row. They are joined into one key, as digits.</summary>
/// <param name="Text">The template as the model spells it.</param>
/// <param name="Atoms">Its atoms.</param>
/// <param name="LocalOffset">The offset of the one word that it reads, if that is all it reads. Such templates are folded.</param>
/// <param name="OnTagPairs">Whether its rows are matrices of previous tag by tag.</param>
/// <param name="Format">The form of its rows.</param>
/// <param name="Rows">Where they are.</param>
/// <param name="Index">From key to place.</param>
internal sealed record TemplatePlan(
    string Text, ImmutableArray<AtomPlan> Atoms, int? LocalOffset, bool OnTagPairs, RowFormat Format, RowSection Rows, RowIndex Index);

/// <summary>One digit of a key.</summary>
/// <param name="Atom">What it reads, and where.</param>
/// <param name="Name">The name of that reading in generated code.</param>
/// <param name="ValueCount">The number of its values, which is the digit's base.</param>
/// <param name="Renumbering">Where this digit would overflow the key, the table through which the key so far goes first.</param>
internal sealed record AtomPlan(Atom Atom, string Name, int ValueCount, HashTablePlan? Renumbering);

/// <summary>The section of a template's rows, which others may share. An index gives places in some unit, and 0 for an empty row.</summary>
internal sealed record RowSection(string Name, int Unit);

internal abstract record RowIndex;

/// <summary>Where most keys have a dense row: there is one for each, so the key is its place.</summary>
internal sealed record DirectIndex : RowIndex;

/// <summary>For a small range of keys: the section has a place for each, in 16 bits if it is narrow and otherwise in 32.</summary>
internal sealed record ArrayIndex(string Section, bool IsNarrow) : RowIndex;

/// <summary>For a larger one: the runtime's <c>PairTable</c>, with the digits shared between row and column.</summary>
internal sealed record PairIndex(string Starts, bool IsNarrow, ImmutableArray<int> RowAtoms, ImmutableArray<int> ColumnAtoms) : RowIndex;

/// <summary>For any other.</summary>
internal sealed record HashIndex(HashTablePlan Table, bool IsNarrow) : RowIndex;
