using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>A reading with a number for each of its values.</summary>
/// <param name="Reading">The reading.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Values">The numbers of its values.</param>
/// <param name="PhraseWords">For a list, the numbers of the words in its phrases.</param>
/// <param name="IsKept">Whether a joint template needs the number after the word is read, so that each token keeps it.</param>
internal sealed record NumberedReading(TokenReading Reading, string Name, ValueSet Values, ValueSet? PhraseWords, bool IsKept)
{
    public bool ReadsString => Reading.Function is not PositionFunction;

    public TokenField? Field => IsKept ? new(Name, IsWide: Math.Max(Values.Count, PhraseWords?.Count ?? 0) > ushort.MaxValue) : null;

    /// <summary>Every distinct reading that the templates make.</summary>
    public static NumberedReading[] AllOf(TemplateWeights[] templates, ReadingValues values)
    {
        ILookup<TokenReading, (TemplateWeights Weights, int Atom)> uses = templates
            .SelectMany(weights => weights.Template.Atoms.Select((_, atom) => (weights, atom)))
            .ToLookup(use => use.weights.Template.Atoms[use.atom].Reading);

        // All the readings of one field of a word's record share their numbers, so that one record serves them all.
        Dictionary<(FeatureFunction, string?), ValueSet> shared = uses
            .Where(use => use.Key.Function is LexiconFunction or KnowledgeFunction)
            .GroupBy(use => (use.Key.Function, use.Key.Text), use => use.SelectMany(Mentioned))
            .ToDictionary(same => same.Key, same => new ValueSet(same.SelectMany(mentioned => mentioned), zero: ""));

        var names = new HashSet<string>();
        return [.. uses.Select(use => Number(use.Key, use))];

        NumberedReading Number(TokenReading reading, IEnumerable<(TemplateWeights Weights, int Atom)> places)
        {
            ValueSet numbers = shared.TryGetValue((reading.Function, reading.Text), out ValueSet? ofField)
                ? ofField
                : new ValueSet(reading.Function.Values ?? places.SelectMany(Mentioned));
            ValueSet? phraseWords = reading.Function is ListFunction ? new(values.Phrases(reading).SelectMany(phrase => phrase)) : null;
            bool isJoined = places.Any(place => TemplateRows.LocalOffsetOf(place.Weights.Template) is null);
            bool isKept = isJoined && reading.Function is not PositionFunction;
            return new NumberedReading(reading, Identifiers.Take(NameOf(reading), names), numbers, phraseWords, isKept);
        }
    }

    /// <summary>The functions from the innermost out, as in <c>LowerSuffix3</c>.</summary>
    public static string NameOf(TokenReading reading) => string.Concat(reading.Chain
        .Where(step => step != TokenReading.Word || step == reading)
        .Select(step => Identifiers.PascalCase(step.Function is KnowledgeFunction ? $"{step.Name} {step.Text}" : step.Name)));

    private static IEnumerable<string?> Mentioned((TemplateWeights Weights, int Atom) place) =>
        place.Weights.Rows.Select(row => row.Key.Values[place.Atom]);
}
