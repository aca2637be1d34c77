namespace CompiledTagger.Training;

/// <summary>Keeps what a learner had after the pass that scored best on dev sentences.</summary>
internal sealed class BestPass<T>
    where T : class
{
    private double _score = -1;

    /// <summary>Null until a pass has been scored.</summary>
    public T? State { get; private set; }

    /// <summary>The first pass that had the best score. Of equally good passes, the last one's state is kept.</summary>
    public int Pass { get; private set; }

    public void Offer(int pass, double? score, Func<T> copy)
    {
        if (score >= _score)
        {
            Pass = score > _score ? pass : Pass;
            _score = score.Value;
            State = copy();
        }
    }
}
