using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A place in the corpus: the numbers of its features, what the rules say, and what the corpus says.</summary>
internal readonly record struct SegmentExample(int[] Features, bool ByRule, bool Answer)
{
    public int Kind => Features[0];

    /// <summary>Whether it is a token that a multi-word rule with a stem may fit. Its second feature is then the token.</summary>
    public bool HasStem { get; init; }
}

/// <summary>The examples of one question, and their features.</summary>
internal sealed class SegmentExamples(Clue[][] templates)
{
    private readonly Dictionary<ulong, int> _numbers = [];
    private readonly HashSet<ulong> _stems = [];
    private readonly Clue[] _needed = [.. templates.SelectMany(clues => clues).Distinct()];

    public Clue[][] Templates => templates;

    public List<SegmentExample> All { get; } = [];

    public List<(int Template, string[] Values)> Features { get; } = [];

    public void Add(scoped in Clues clues, bool byRule, bool answer) => All.Add(new(FeaturesOf(clues, _ => true), byRule, answer));

    /// <summary>Adds a token that a rule with a stem may fit.</summary>
    /// <remarks>Such a rule is for words that the corpus lacks. So each word counts once, and only by its own letters.</remarks>
    public void AddStem(scoped in Clues clues, bool answer)
    {
        if (_stems.Add(SegmentKeys.Add(SegmentKeys.Hash(clues.Read(Clue.Kind)), SegmentKeys.Hash(clues.Read(Clue.Last)))))
        {
            All.Add(new(FeaturesOf(clues, SegmentTemplates.ReadsOnlyToken), ByRule: true, answer) { HasStem = true });
        }
    }

    private int[] FeaturesOf(scoped in Clues clues, Predicate<Clue[]> counts)
    {
        Span<ulong> hashes = stackalloc ulong[sizeof(uint) * 8];
        foreach (Clue clue in _needed)
        {
            hashes[(int)clue] = SegmentKeys.Hash(clues.Read(clue));
        }

        var features = new List<int>(templates.Length);
        for (int template = 0; template < templates.Length; template++)
        {
            if (!counts(templates[template]))
            {
                continue;
            }

            ulong key = SegmentKeys.Add(1, (ulong)template << 32);
            foreach (Clue clue in templates[template])
            {
                key = SegmentKeys.Add(key, hashes[(int)clue]);
            }

            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, key, out bool exists);
            if (!exists)
            {
                number = Features.Count;
                Features.Add((template, ValuesOf(clues, templates[template])));
            }

            features.Add(number);
        }

        return [.. features];
    }

    private static string[] ValuesOf(scoped in Clues clues, Clue[] template)
    {
        string[] values = new string[template.Length];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = clues.Read(template[index]).ToString();
        }

        return values;
    }
}
