using System.Numerics;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>A linear classifier for each question. The answer is yes if the weights of the place's clues sum to more than 0.</summary>
internal sealed class WeightedSegmenter : Segmenter
{
    private const int ClueCount = (int)Clue.KnownLonger + 1;

    private readonly string _data;
    private readonly NumberTable _table;
    private readonly Classifier[] _classifiers = new Classifier[(int)Question.Multiword + 1];

    /// <param name="data">The model's packed tables.</param>
    /// <param name="table">The weights and the vocabulary, by their <see cref="SegmentKeys"/>.</param>
    /// <param name="templates">Each is a question and then clues, by their names.</param>
    public WeightedSegmenter(string data, NumberTable table, string[] templates)
        : base(hasWideKinds: table.Find(new PackedData(data), SegmentKeys.WideKinds) != 0)
    {
        (_data, _table) = (data, table);
        for (int question = 0; question < _classifiers.Length; question++)
        {
            _classifiers[question] = new Classifier(SegmentKeys.Of((Question)question, [Clue.Kind]));
        }

        foreach (string template in templates)
        {
            string[] names = template.Split(' ');
            Question question = Enum.Parse<Question>(names[0], ignoreCase: true);
            Clue[] clues = Array.ConvertAll(names[1..], name => Enum.Parse<Clue>(name, ignoreCase: true));
            _classifiers[(int)question].Add(SegmentKeys.Of(question, clues), clues);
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
        foreach ((ulong first, Clue[] read) in classifier.Templates)
        {
            ulong key = first;
            foreach (Clue clue in read)
            {
                key = SegmentKeys.Add(key, hashes[(int)clue]);
            }

            // Hits and misses are equally likely, so neither takes a branch.
            int stored = (int)_table.Find(data, key);
            score += stored - (SegmentKeys.Bias & (-stored >> 31));
        }

        return score > 0;
    }

    private sealed class Classifier(ulong kindKey)
    {
        public ulong KindKey => kindKey;

        public List<(ulong Key, Clue[] Clues)> Templates { get; } = [];

        /// <summary>A bit for each clue that a template reads.</summary>
        public uint Needed { get; private set; }

        public void Add(ulong key, Clue[] clues)
        {
            Templates.Add((key, clues));
            foreach (Clue clue in clues)
            {
                Needed |= 1U << (int)clue;
            }
        }
    }
}
