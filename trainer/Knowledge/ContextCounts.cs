using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>Counts, for each word, what stands one and two places before it and after it.</summary>
/// <remarks>Words are dealt out to a fixed number of shards, each counted in the order of the text, so threads change nothing.</remarks>
internal sealed class ContextCounts
{
    /// <summary>A word's number and a context's fit in 32 bits together.</summary>
    public const int MostWords = 1 << 18, Columns = 4 * Contexts;

    private const int Contexts = 1 << 12, Shards = 16, MostPairsInShard = 2_800_000;

    // The frequent words are contexts of their own, and the rest fall into these.
    private const int SentenceEnd = Contexts - 1, RareName = Contexts - 2, RareWord = Contexts - 3;

    private readonly Dictionary<string, int> _numbers;
    private readonly Dictionary<uint, float>[] _shards = [.. Enumerable.Range(0, Shards).Select(_ => new Dictionary<uint, float>())];
    private readonly ParallelOptions _parallel;

    /// <param name="words">The words, most frequent first.</param>
    /// <param name="parallel">The threads.</param>
    public ContextCounts(IEnumerable<string> words, ParallelOptions parallel) =>
        (_numbers, _parallel) = (words.Select((word, number) => (word, number)).ToDictionary(), parallel);

    public void Add(TextBatch batch)
    {
        int[] numbers = Array.ConvertAll(batch.Keys, key => _numbers.GetValueOrDefault(key, -1));
        int[] contextOfWord = [.. numbers.Select((number, word) =>
            number is >= 0 and < RareWord ? number : char.IsUpper(batch.Words[word][0]) ? RareName : RareWord)];
        int[] rows = Array.ConvertAll(batch.Tokens, word => word == TextBatch.Boundary ? -1 : numbers[word]);
        int[] contexts = [.. batch.Tokens.Select(word => word == TextBatch.Boundary ? SentenceEnd : contextOfWord[word]), SentenceEnd];
        Parallel.For(0, Shards, _parallel, shard => Count(shard, rows, contexts));
    }

    /// <summary>Words by contexts. It takes the counts away, to free their memory.</summary>
    public SparseMatrix TakeMatrix()
    {
        uint[] keys = [.. _shards.SelectMany(shard => shard.Keys)];
        float[] counts = [.. _shards.SelectMany(shard => shard.Values)];
        Array.Clear(_shards);
        Array.Sort(keys, counts);

        int[] first = new int[_numbers.Count + 1];
        Array.ForEach(keys, key => first[(key / Columns) + 1]++);
        for (int row = 0; row < _numbers.Count; row++)
        {
            first[row + 1] += first[row];
        }

        return new SparseMatrix(first, Array.ConvertAll(keys, key => (int)(key % Columns)), counts, Columns);
    }

    private void Count(int shard, int[] rows, int[] contexts)
    {
        Dictionary<uint, float> pairs = _shards[shard];
        for (int index = 0; index < rows.Length; index++)
        {
            if (rows[index] % Shards == shard)
            {
                uint row = (uint)rows[index] * Columns;
                int before = contexts[index - 1], after = contexts[index + 1];
                Note(row, before == SentenceEnd ? SentenceEnd : contexts[index - 2]);
                Note(row + Contexts, before);
                Note(row + (2 * Contexts), after);
                Note(row + (3 * Contexts), after == SentenceEnd ? SentenceEnd : contexts[index + 2]);
            }
        }

        // Memory stays bounded by forgetting the rarest pairs.
        if (pairs.Count > MostPairsInShard)
        {
            _shards[shard] = pairs.OrderByDescending(pair => pair.Value).Take(MostPairsInShard * 3 / 4).ToDictionary();
        }

        void Note(uint place, int context) => CollectionsMarshal.GetValueRefOrAddDefault(pairs, place + (uint)context, out _)++;
    }
}
