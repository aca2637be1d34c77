namespace CompiledTagger.Training;

/// <summary>Absolute discounting in which a shorter context counts the different longer ones that a tag was seen after.</summary>
internal sealed class KneserNey(TagCounts counts) : ITransitionEstimator
{
    private readonly AbsoluteDiscounting _discounting = new(Continuations(counts));

    public double[] After(string context) => _discounting.After(context);

    private static TagCounts Continuations(TagCounts counts)
    {
        var continuations = new TagCounts(counts.Outcomes - 1, counts.Order);
        foreach (string context in counts.Contexts.Where(context => context.Length > 0))
        {
            foreach (int tag in Enumerable.Range(0, counts.Outcomes).Where(tag => counts[context][tag] > 0))
            {
                continuations.Add(context[1..], tag, 1);
                if (context.Length == counts.Order)
                {
                    continuations.Add(context, tag, counts[context][tag]);
                }
            }
        }

        return continuations;
    }
}
