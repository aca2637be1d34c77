using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A place in the corpus: the number of its feature for each template, what the rules say, and what the corpus says.</summary>
internal readonly record struct SegmentExample(int[] Features, bool ByRule, bool Answer)
{
    public int Kind => Features[0];
}

/// <summary>The examples of one question, and their features.</summary>
internal sealed class SegmentExamples(Clue[][] templates)
{
    private readonly Dictionary<ulong, int> _numbers = [];
    private readonly Clue[] _needed = [.. templates.SelectMany(clues => clues).Distinct()];

    public Clue[][] Templates => templates;

    public List<SegmentExample> All { get; } = [];

    public List<(int Template, string[] Values)> Features { get; } = [];

    public void Add(scoped in Clues clues, bool byRule, bool answer)
    {
        Span<ulong> hashes = stackalloc ulong[sizeof(uint) * 8];
        foreach (Clue clue in _needed)
        {
            hashes[(int)clue] = SegmentKeys.Hash(clues.Read(clue));
        }

        int[] features = new int[templates.Length];
        for (int template = 0; template < templates.Length; template++)
        {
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

            features[template] = number;
        }

        All.Add(new SegmentExample(features, byRule, answer));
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
