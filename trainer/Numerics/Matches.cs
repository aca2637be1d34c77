namespace CompiledTagger.Training;

/// <summary>How far what was found agrees with what was there. Ratios are from 0 to 1, and 0 where there is nothing to divide by.</summary>
public readonly record struct Matches
{
    internal Matches(int correct, int gold, int predicted) => (Correct, Gold, Predicted) = (correct, gold, predicted);

    /// <summary>The number in both.</summary>
    public int Correct { get; }

    /// <summary>The number in the corpus.</summary>
    public int Gold { get; }

    /// <summary>The number that the tagger gave.</summary>
    public int Predicted { get; }

    /// <summary>Correct over predicted.</summary>
    public double Precision => Predicted == 0 ? 0 : (double)Correct / Predicted;

    /// <summary>Correct over gold.</summary>
    public double Recall => Gold == 0 ? 0 : (double)Correct / Gold;

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F1 => Correct == 0 ? 0 : 2.0 * Correct / (Gold + Predicted);

    internal static Matches Of<T>(IReadOnlyCollection<T> gold, IReadOnlyCollection<T> predicted) =>
        new(gold.Intersect(predicted).Count(), gold.Count, predicted.Count);

    internal Matches Plus(Matches other) => new(Correct + other.Correct, Gold + other.Gold, Predicted + other.Predicted);
}

/// <summary>How many of some tokens or sentences were tagged rightly.</summary>
public readonly record struct Accuracy
{
    internal Accuracy(IReadOnlyCollection<bool> outcomes) => (Correct, Total) = (outcomes.Count(right => right), outcomes.Count);

    /// <summary>The number that were right.</summary>
    public int Correct { get; }

    /// <summary>The number in all.</summary>
    public int Total { get; }

    /// <summary>Correct over total, or 0 if there are none.</summary>
    public double Ratio => Total == 0 ? 0 : (double)Correct / Total;
}
