namespace CompiledTagger.Training;

/// <summary>What a network is trained on: the features that get a row, the CRF layer, and any teacher's probabilities.</summary>
internal sealed class NeuralProblem
{
    public NeuralProblem(FeatureSetUp setUp, CrfOptions options, int mostRows)
    {
        Features = setUp.Features;
        Kept = [.. Enumerable.Range(0, Features.Counts.Count).OrderByDescending(feature => Features.Counts[feature]).Take(mostRows)];
        RowOf = [.. Features.Counts.Select(_ => -1)];
        for (int row = 0; row < Kept.Length; row++)
        {
            RowOf[Kept[row]] = row;
        }

        Chain = new CrfProblem(
            setUp.Model, new NoFeatures(setUp.Sentences), setUp.Sentences, setUp.TrainingCount, options.Transitions, wholeRowBudget: 0);
        Layout = new NetworkLayout(options.Network!, Chain, Kept.Length);
        Teacher = new TeacherProbabilities(setUp.Sentences.Take(setUp.TrainingCount), setUp.Model.Tags);
    }

    public FeatureSet Features { get; }

    /// <summary>For each row, its feature, most frequent first.</summary>
    public int[] Kept { get; }

    /// <summary>For each feature, its row or -1.</summary>
    public int[] RowOf { get; }

    /// <summary>A CRF that has only transitions, to whose scores the network's are added.</summary>
    public CrfProblem Chain { get; }

    public NetworkLayout Layout { get; }

    public TeacherProbabilities Teacher { get; }

    private sealed class NoFeatures(LabeledSentence[] sentences) : FeatureSet
    {
        public override void Find(int sentence, Occurrences onTags, Occurrences onPairs)
        {
            onTags.Reserve(sentences[sentence].Length, 0);
            onPairs.Reserve(sentences[sentence].Length, 0);
        }

        public override (int Template, Feature Feature) Describe(int feature) => throw new ArgumentOutOfRangeException(nameof(feature));
    }
}
