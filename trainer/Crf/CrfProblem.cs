using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>What an optimiser works on: the sentences, and the layout of the weights in one vector.</summary>
/// <remarks>
/// The vector starts with the transitions: a row of <see cref="Stride"/> for each previous tag, one for the start, and one
/// for the end. Each feature's weights follow. A frequent feature has a whole row, which is added as vectors and can
/// also learn what a word is not; any other has weights only for the tags that it was seen with. That keeps memory in
/// proportion to the corpus however many tags there are.
/// </remarks>
internal sealed class CrfProblem
{
    private const int LeastForWholeRow = 4;

    /// <param name="model">The tags, and the weights to start from.</param>
    /// <param name="features">The features.</param>
    /// <param name="sentences">The training sentences, then any others.</param>
    /// <param name="trainingCount">How many are for training.</param>
    /// <param name="learnsTransitions">Whether the transitions may change.</param>
    /// <param name="wholeRowBudget">The most weights to spend on whole rows.</param>
    /// <param name="space">The words' vectors, if those are to be features too.</param>
    public CrfProblem(
        ModelDefinition model,
        FeatureSet features,
        IReadOnlyList<LabeledSentence> sentences,
        int trainingCount,
        bool learnsTransitions,
        int wholeRowBudget,
        WordSpace? space = null)
    {
        (Features, TrainingCount, LearnsTransitions, TagCount) = (features, trainingCount, learnsTransitions, model.Tags.Count);
        Stride = ScaledForwardBackward.StrideOf(TagCount);
        Dictionary<string, int> tags = model.Tags.Select((name, tag) => (name, tag)).ToDictionary();
        Gold = [.. sentences.SelectMany(sentence => sentence.TagArray).Select(tag => tags.GetValueOrDefault(tag, -1))];
        FirstToken = new int[sentences.Count + 1];
        for (int index = 0; index < sentences.Count; index++)
        {
            FirstToken[index + 1] = FirstToken[index] + sentences[index].Length;
        }

        SentenceWeights = [.. sentences.Take(trainingCount).Select(sentence => sentence.Weight)];
        Open = [.. sentences.Select(sentence => sentence.Open)];
        Spans = new SpanScheme(model.Tags);
        Barriers = new float[TransitionCount];
        for (int previous = 0; previous <= TagCount; previous++)
        {
            for (int tag = 0; tag <= TagCount - (previous == TagCount ? 1 : 0); tag++)
            {
                Barriers[TransitionAt(previous, tag)] = model.StrictSpans && Spans.HasPrefixes && !Spans.Allows(previous, tag)
                    ? float.NegativeInfinity
                    : 0;
            }
        }

        for (int row = 0; row < TagCount + 2; row++)
        {
            Barriers.AsSpan((row * Stride) + TagCount, Stride - TagCount).Fill(float.NegativeInfinity);
        }

        Dictionary<int, (int Slot, float Weight)[]> given = GivenWeights(model);
        (FirstWeight, Slots) = LayOut(given, wholeRowBudget);
        Vectors = space is null ? null : new VectorFeatures(space, sentences, this, firstWeight: Slots.Length);
        Initial = new float[Slots.Length + (Vectors?.WeightCount ?? 0)];
        foreach (Row<int[]> row in model.Transitions)
        {
            Array.ForEach(
                row.Scores.Where(score => row.Key[0] >= 0 && (row.Key[0], score.Tag) != (TagCount, TagCount)).ToArray(),
                score => Initial[TransitionAt(row.Key[0], score.Tag)] = (float)score.Score);
        }

        foreach ((int feature, (int Slot, float Weight)[] weights) in given)
        {
            Array.ForEach(
                weights,
                weight => Initial[Array.BinarySearch(
                    Slots, FirstWeight[feature], FirstWeight[feature + 1] - FirstWeight[feature], (ushort)weight.Slot)] = weight.Weight);
        }
    }

    public FeatureSet Features { get; }

    public VectorFeatures? Vectors { get; }

    public SpanScheme Spans { get; }

    public int TagCount { get; }

    public int Stride { get; }

    public int TrainingCount { get; }

    public bool LearnsTransitions { get; }

    /// <summary>For each sentence, and one more, its first token.</summary>
    public int[] FirstToken { get; }

    /// <summary>How much each training sentence counts.</summary>
    public double[] SentenceWeights { get; }

    /// <summary>Each token's tag; -1 for one that the model lacks.</summary>
    public int[] Gold { get; }

    /// <summary>For each sentence, the tokens whose tags are not to be taught, if it has any.</summary>
    public OpenTokens?[] Open { get; }

    public int TransitionCount => (TagCount + 2) * Stride;

    /// <summary>Laid out like the transitions: negative infinity for illegal steps and spare lanes, and otherwise 0.</summary>
    public float[] Barriers { get; }

    /// <summary>For each feature, and one more, its first weight.</summary>
    public int[] FirstWeight { get; }

    /// <summary>For each weight of a feature, its tag; on tag pairs, the previous tag times the stride, plus the tag.</summary>
    public ushort[] Slots { get; }

    /// <summary>The weights to start from, which the penalties pull towards.</summary>
    public float[] Initial { get; }

    /// <summary>The place of a step's weight. The number after the last tag is the sentence boundary.</summary>
    public int TransitionAt(int previous, int tag) => tag == TagCount ? ((TagCount + 1) * Stride) + previous : (previous * Stride) + tag;

    private Dictionary<int, (int Slot, float Weight)[]> GivenWeights(ModelDefinition model)
    {
        ILookup<(int, Feature), (int, float)> rows = (model.Attributes?.Select(row =>
            (Template: 0, Row: new Row<Feature>(new Feature([row.Key]), row.Scores)))
                ?? model.Templates.SelectMany((weights, template) => weights.Rows.Select(row => (Template: template, Row: row))))
            .SelectMany(
                entry => entry.Row.Scores,
                (entry, score) => (Key: (entry.Template, entry.Row.Key with { PreviousTag = 0 }),
                    Weight: ((entry.Row.Key.PreviousTag * Stride) + score.Tag, (float)score.Score)))
            .ToLookup(entry => entry.Key, entry => entry.Weight);
        return Enumerable.Range(0, rows.Count == 0 ? 0 : Features.Counts.Count)
            .Select(feature => (feature, rows[Features.Describe(feature)].ToArray()))
            .Where(entry => entry.Item2.Length > 0)
            .ToDictionary();
    }

    private (int[] FirstWeight, ushort[] Slots) LayOut(Dictionary<int, (int Slot, float Weight)[]> given, int wholeRowBudget)
    {
        List<float> counts = Features.Counts;
        float[] byCount = [.. counts.Take(Features.FirstOnPairs)];
        Array.Sort(byCount);
        int wholeRows = wholeRowBudget / Stride;
        float least = Math.Max(LeastForWholeRow, byCount.Length > wholeRows ? MathF.BitIncrement(byCount[^(wholeRows + 1)]) : 0);
        bool IsWhole(int feature) => feature < Features.FirstOnPairs && counts[feature] >= least;

        // Every pair of feature and slot that was seen, sorted, gives the sparse rows in order.
        var seen = new List<long>(given.SelectMany(entry => entry.Value, (entry, weight) => ((long)entry.Key << 16) | (uint)weight.Slot));
        int[] lastSeen = new int[counts.Count];
        Array.Fill(lastSeen, -1);
        Occurrences onTags = new(), onPairs = new();
        for (int sentence = 0; sentence < TrainingCount; sentence++)
        {
            Features.Find(sentence, onTags, onPairs);
            for (int position = 0, token = FirstToken[sentence]; token < FirstToken[sentence + 1]; position++, token++)
            {
                Note(onTags.At(position), Gold[token]);
                Note(onPairs.At(position), position == 0 ? 0 : (Gold[token - 1] * Stride) + Gold[token]);
            }
        }

        CollectionsMarshal.AsSpan(seen).Sort();
        int[] first = new int[counts.Count + 1];
        var slots = new List<ushort>(new ushort[TransitionCount]);
        ushort[] whole = [.. Enumerable.Range(0, Stride).Select(slot => (ushort)slot)];
        for (int feature = 0, next = 0; feature < counts.Count; feature++)
        {
            first[feature] = slots.Count;
            slots.AddRange(IsWhole(feature) ? whole : []);
            for (; next < seen.Count && seen[next] >> 16 == feature; next++)
            {
                if (!IsWhole(feature) && (next == 0 || seen[next] != seen[next - 1]))
                {
                    slots.Add((ushort)seen[next]);
                }
            }
        }

        first[^1] = slots.Count;
        return (first, [.. slots]);

        void Note(Span<int> features, int slot)
        {
            foreach (int feature in features)
            {
                if (!IsWhole(feature) && lastSeen[feature] != slot)
                {
                    lastSeen[feature] = slot;
                    seen.Add(((long)feature << 16) | (uint)slot);
                }
            }
        }
    }
}
