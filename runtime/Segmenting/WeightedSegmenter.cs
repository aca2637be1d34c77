using System.Numerics;
using System.Runtime.InteropServices;

namespace CompiledTagger;

/// <summary>A linear classifier for each question. The answer is yes if the weights of the place's clues sum to more than 0.</summary>
internal sealed class WeightedSegmenter : Segmenter
{
    private const int ClueCount = (int)Clue.StemEnd + 1;

    private readonly string _data;
    private readonly NumberTable _table;
    private readonly Classifier[] _classifiers = new Classifier[(int)Question.Multiword + 1];

    /// <param name="data">The model's packed tables.</param>
    /// <param name="table">The weights and the vocabulary, by their <see cref="SegmentKeys"/>.</param>
    /// <param name="templates">Each is a question and then clues, by their numbers.</param>
    public WeightedSegmenter(string data, NumberTable table, int[][] templates)
        : base(hasWideKinds: table.Find(new PackedData(data), SegmentKeys.WideKinds) != 0)
    {
        (_data, _table) = (data, table);
        for (int question = 0; question < _classifiers.Length; question++)
        {
            _classifiers[question] = new Classifier(SegmentKeys.Of((Question)question, [Clue.Kind]));
        }

        foreach (int[] template in templates)
        {
            Clue[] clues = MemoryMarshal.Cast<int, Clue>(template.AsSpan(1)).ToArray();
            _classifiers[template[0]].Add(SegmentKeys.Of((Question)template[0], clues), clues);
        }
    }

    public override Listed Find(ReadOnlySpan<char> word) => (Listed)_table.Find(new PackedData(_data), SegmentKeys.OfWord(word));

    protected override bool Doubts(Question question, scoped ReadOnlySpan<char> kind) =>
        _table.Find(new PackedData(_data), SegmentKeys.Add(_classifiers[(int)question].KindKey, SegmentKeys.Hash(kind))) != 0;

    public override bool Answer(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule)
    {
        Classifier classifier = _classifiers[(int)question];
        var clues = new Clues(place, kind, this, stackalloc char[Clues.Room]);
        Span<ulong> hashes = stackalloc ulong[ClueCount];
        for (uint needed = classifier.Needed; needed != 0; needed &= needed - 1)
        {
            int clue = BitOperations.TrailingZeroCount(needed);
            hashes[clue] = SegmentKeys.Hash(clues.Read((Clue)clue));
        }

        var data = new PackedData(_data);
        int score = 0;
        foreach (Template template in classifier.Templates)
        {
            ulong key = template.Key;
            foreach (Clue clue in template.Clues)
            {
                key = SegmentKeys.Add(key, hashes[(int)clue]);
            }

            // Hits and misses are equally likely, so neither takes a branch.
            int stored = (int)_table.Find(data, key);
            score += stored - (SegmentKeys.Bias & (-stored >> 31));
        }

        return score > 0;
    }

    private sealed record Template(ulong Key, Clue[] Clues);

    private sealed class Classifier(ulong kindKey)
    {
        public ulong KindKey => kindKey;

        public List<Template> Templates { get; } = [];

        /// <summary>A bit for each clue that a template reads.</summary>
        public uint Needed { get; private set; }

        public void Add(ulong key, Clue[] clues)
        {
            Templates.Add(new Template(key, clues));
            foreach (Clue clue in clues)
            {
                Needed |= 1U << (int)clue;
            }
        }
    }
}
