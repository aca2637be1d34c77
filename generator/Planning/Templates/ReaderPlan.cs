using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>How a sentence's words become numbers, once for all templates of all layers.</summary>
/// <param name="Vocabulary">The words whose local templates are summed at build time.</param>
/// <param name="Others">The values that those templates need of any other word.</param>
/// <param name="Columns">How each of a token's strings is read, the word first.</param>
/// <param name="Lists">The word lists that templates read.</param>
/// <param name="Reach">How many tokens outside the sentence a template can read.</param>
/// <param name="Normalizes">Whether words are read in normal form.</param>
/// <param name="Tables">The hash tables.</param>
internal sealed record ReaderPlan(
    VocabularyPlan Vocabulary,
    ImmutableArray<TokenField> Others,
    ImmutableArray<WordProgram> Columns,
    ImmutableArray<ListPlan> Lists,
    int Reach,
    bool Normalizes,
    ImmutableArray<HashTablePlan> Tables)
{
    /// <summary>The name of the generated class.</summary>
    public const string Class = "Reader";

    /// <summary>The field that says where a word that is not folded stands.</summary>
    public const string Position = "Index";

    /// <summary>The bit that says whether a word in lower case is one of the known ones, if a layer asks that.</summary>
    public ValueSource? Known { get; init; }

    public ImmutableArray<Decision> Decisions { get; init; }
}

/// <summary>The words that need no features computed. Each has a token: the number of its rows in each layer, then its fields.</summary>
/// <param name="Table">From word to token.</param>
/// <param name="Fields">The token's fields, in order.</param>
internal sealed record VocabularyPlan(HashTablePlan Table, ImmutableArray<TokenField> Fields)
{
    /// <summary>The section with the tokens before the sentence, and then those after it.</summary>
    public const string Outside = "OutsideTokens";

    public int TokenSize => TokenField.SizeOf(Fields);
}

/// <summary>A number that is kept of a word, in as few bytes as hold it.</summary>
internal sealed record TokenField(string Name, int Size)
{
    public static TokenField For(string name, int valueCount) => new(name, valueCount switch
    {
        <= byte.MaxValue => sizeof(byte),
        <= ushort.MaxValue => sizeof(ushort),
        _ => sizeof(uint),
    });

    /// <summary>The bytes in a struct of fields, which is never empty.</summary>
    public static int SizeOf(IEnumerable<TokenField> fields) => Math.Max(1, fields.Sum(each => each.Size));
}

/// <summary>A reading of a list. Its field first holds the word's number, and then the word's part in a phrase.</summary>
internal sealed record ListPlan(TokenReading Reading, string Field, HashTablePlan Phrases, string Filter, int FilterBits, int Singles);
