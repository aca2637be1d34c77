using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>A place where a reading is made, with the values that are mentioned there, and whether that is a folded template.</summary>
internal sealed record ReadingUse(TokenReading Reading, IEnumerable<string?> Values, bool IsFolded);

/// <summary>A reading with a number for each of its values.</summary>
/// <param name="Reading">The reading.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Values">The numbers of its values.</param>
/// <param name="PhraseWords">For a list, the numbers of the words in its phrases.</param>
internal sealed record NumberedReading(TokenReading Reading, string Name, ValueSet Values, ValueSet? PhraseWords)
{
    /// <summary>Whether a joint template needs the number after the word is read, so that each token keeps it.</summary>
    public bool IsKept { get; private init; }

    /// <summary>Whether a folded template needs the number, for the words that are not folded.</summary>
    public bool IsFolded { get; private init; }

    /// <summary>Whether it is a layer's reading of the main tagger's answer.</summary>
    public bool IsMainTag { get; private init; }

    public bool ReadsString => Reading.Function is not (PositionFunction or ParserFunction) && !IsMainTag;

    public TokenField AsField => TokenField.For(Name, Math.Max(Values.Count, PhraseWords?.Count ?? 0));

    public TokenField? Field => IsKept ? AsField : null;

    /// <summary>Every distinct reading that is made.</summary>
    /// <param name="all">Where they are made.</param>
    /// <param name="values">For each layer, its readings as strings.</param>
    /// <param name="mainTags">In a model with layers, what <c>upos</c> can be.</param>
    public static NumberedReading[] AllOf(IEnumerable<ReadingUse> all, ReadingValues[] values, List<string>? mainTags)
    {
        ILookup<TokenReading, ReadingUse> uses = all.ToLookup(use => use.Reading);

        // All the readings of one field of a word's record share their numbers, so that one record serves them all.
        Dictionary<TokenReading, ValueSet> shared = uses
            .Where(same => same.Key.Function is LexiconFunction or KnowledgeFunction)
            .GroupBy(same => FieldOf(same.Key), same => same.SelectMany(use => use.Values))
            .ToDictionary(same => same.Key, same => new ValueSet(same.SelectMany(mentioned => mentioned), zero: ""));

        HashSet<string> names = [ReaderPlan.Position];
        return [.. uses.Select(same => Number(same.Key, same))];

        NumberedReading Number(TokenReading reading, IEnumerable<ReadingUse> places)
        {
            bool isMainTag = mainTags is not null && reading == TokenReading.Upos;
            ValueSet numbers = shared.TryGetValue(FieldOf(reading), out ValueSet? ofField)
                ? ofField
                : new ValueSet(isMainTag ? mainTags! : reading.Function.Values ?? places.SelectMany(use => use.Values));
            ValueSet? phraseWords = reading.Function is ListFunction ? PhraseTables.WordsOf(values[reading.Layer].Phrases(reading)) : null;
            return new NumberedReading(reading, Identifiers.Take(NameOf(reading), names), numbers, phraseWords)
            {
                IsKept = places.Any(use => !use.IsFolded) && reading.Function is not (PositionFunction or ParserFunction),
                IsFolded = places.Any(use => use.IsFolded),
                IsMainTag = isMainTag,
            };
        }
    }

    /// <summary>A reading of a lexicon or of knowledge, without the word that it is applied to.</summary>
    public static TokenReading FieldOf(TokenReading reading) => reading with { Input = null };

    /// <summary>The functions from the innermost out, as in <c>LowerSuffix3</c>.</summary>
    public static string NameOf(TokenReading reading) => string.Concat(reading.Chain
        .Where(step => step != TokenReading.Word || step == reading)
        .Select(step => Identifiers.PascalCase(step.Function is KnowledgeFunction ? $"{step.Name} {step.Text}" : step.Name)));
}
