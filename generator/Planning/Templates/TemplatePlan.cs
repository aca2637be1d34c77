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
/// <param name="Index">From key to row.</param>
internal sealed record TemplatePlan(
    string Text, ImmutableArray<AtomPlan> Atoms, int? LocalOffset, bool OnTagPairs, RowFormat Format, RowIndex Index);

/// <summary>One digit of a key.</summary>
/// <param name="Atom">What it reads, and where.</param>
/// <param name="Name">The name of that reading in generated code.</param>
/// <param name="ValueCount">The number of its values, which is the digit's base.</param>
/// <param name="Renumbering">Where this digit would overflow the key, the table through which the key so far goes first.</param>
internal sealed record AtomPlan(Atom Atom, string Name, int ValueCount, HashTablePlan? Renumbering);

internal abstract record RowIndex;

/// <summary>Where most keys have a dense row: the section has a row of this size for each, so no offset is read first.</summary>
internal sealed record DirectIndex(string Section, int RowSize) : RowIndex;

/// <summary>For a small range of keys: the section has a row's offset for each.</summary>
internal sealed record ArrayIndex(string Section) : RowIndex;

/// <summary>For a larger one: the runtime's <c>PairTable</c>, with the digits shared between row and column.</summary>
internal sealed record PairIndex(string Starts, ImmutableArray<int> RowAtoms, ImmutableArray<int> ColumnAtoms) : RowIndex;

/// <summary>For any other.</summary>
internal sealed record HashIndex(HashTablePlan Table) : RowIndex;
