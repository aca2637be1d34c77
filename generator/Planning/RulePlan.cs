using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>A pattern with tests, and the first tag of its type.</summary>
internal sealed record PatternPlan(int Type, string Steps);

/// <summary>The arguments of the runtime's <c>SpanRules</c>. Any pattern of plain words is in the table with the phrases.</summary>
internal sealed record RulePlan(HashTablePlan Phrases, ImmutableArray<PatternPlan> Patterns, ImmutableArray<int> Once)
{
    public static RulePlan? Of(ModelDefinition model, SectionSet sections)
    {
        SpanRuleSet rules = model.Rules;
        if (rules.IsEmpty)
        {
            return null;
        }

        var spans = new SpanScheme(model.Tags);
        var values = new Dictionary<ulong, int>();
        var patterns = new List<PatternPlan>();
        rules.Phrases.ForEach(phrase => Add(values, phrase.Words, isAnyCase: true, spans.FirstOf(phrase.Type)));
        foreach ((string type, PatternStep[] steps) in rules.Patterns)
        {
            if (steps.All(step => step.Literal is not null))
            {
                Add(values, steps.Select(step => step.Literal!), isAnyCase: false, spans.FirstOf(type));
            }
            else
            {
                patterns.Add(new PatternPlan(spans.FirstOf(type), string.Join(" ", steps.Select(step => step.ToString()))));
            }
        }

        ImmutableArray<int> once = rules.Once.Select(spans.FirstOf).Distinct().ToImmutableArray();
        return new RulePlan(sections.AddNumbers("RulePhrases", values.AsValues()), patterns.ToImmutableArray(), once);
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
