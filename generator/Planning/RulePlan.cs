using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The arguments of the runtime's <c>SpanRules</c>. Any pattern of plain words is in the table with the phrases.</summary>
/// <param name="Phrases">The table of phrases.</param>
/// <param name="Once">The first tag of each type that occurs at most once.</param>
/// <param name="Automata">What became of the patterns.</param>
internal sealed record RulePlan(HashTablePlan Phrases, ImmutableArray<int> Once, Decision Automata)
{
    /// <summary>The name of the table of patterns.</summary>
    public const string Patterns = "RulePatterns";

    public static RulePlan? Of(ModelDefinition model, SectionSet sections)
    {
        SpanRuleSet rules = model.Rules;
        if (rules.IsEmpty)
        {
            return null;
        }

        var spans = new SpanScheme(model.Tags);
        var values = new Dictionary<ulong, int>();
        rules.Phrases.ForEach(phrase => Add(values, phrase.Words, isAnyCase: true, spans.FirstOf(phrase.Type)));
        foreach ((string type, PatternStep[] steps) in rules.Patterns.Where(pattern => SpanRuleSet.IsPlain(pattern.Steps)))
        {
            Add(values, steps.Select(step => step.Literal!), isAnyCase: false, spans.FirstOf(type));
        }

        PatternTables patterns = rules.Compile(spans, sections.Cancellation);
        sections.Add(Patterns).Add(patterns.Data.AsSpan());
        string reason = patterns.WalkedCount == 0
            ? "Every expression is in a deterministic automaton."
            : $"{patterns.WalkedCount} expressions would have too many states, so all their ways are followed at once, which is slower.";
        var automata = new Decision("patterns", $"{patterns.StateCount} states, {patterns.Data.Length * sizeof(char)} bytes", reason);

        ImmutableArray<int> once = rules.Once.Select(spans.FirstOf).Distinct().ToImmutableArray();
        return new RulePlan(sections.AddNumbers("RulePhrases", values.AsValues()), once, automata);
    }

    // The first type that a phrase is given stays.
    private static void Add(Dictionary<ulong, int> values, IEnumerable<string> words, bool isAnyCase, int type)
    {
        var key = new PhraseKey();
        foreach (string word in words.SelectMany(word => Words.Normalize(word).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        {
            for (int index = 0; index < word.Length; index++)
            {
                if (index == 0 || key.MayEndBefore(word[index]))
                {
                    values[Key()] = Held() | PhraseKey.GoesOn;
                }

                key.Add(word[index], startsToken: index == 0);
            }
        }

        values[Key()] = Held() > PhraseKey.GoesOn ? Held() : Held() | ((type + 1) << 1);

        ulong Key() => isAnyCase ? key.AnyCase : key.Exact;

        int Held() => values.TryGetValue(Key(), out int value) ? value : 0;
    }
}
