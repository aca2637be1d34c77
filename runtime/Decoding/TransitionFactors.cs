namespace CompiledTagger.CompilerServices;

/// <summary>First-order transitions as factors of at most 1, laid out for <see cref="ScaledForwardBackward"/>.</summary>
internal sealed class TransitionFactors
{
    public TransitionFactors(TransitionTable table)
    {
        int tagCount = table.TagCount, stride = ScaledForwardBackward.StrideOf(tagCount);
        Shift = double.MinValue;
        for (int previous = 0; previous < tagCount; previous++)
        {
            foreach (double score in table.After(previous)[..tagCount])
            {
                Shift = Math.Max(Shift, score);
            }
        }

        Forward = new float[tagCount * stride];
        Backward = new float[tagCount * stride];
        for (int previous = 0; previous < tagCount; previous++)
        {
            for (int tag = 0; tag < tagCount; tag++)
            {
                float factor = (float)Math.Exp(table.After(previous)[tag] - Shift);
                Forward[(previous * stride) + tag] = Backward[(tag * stride) + previous] = factor;
                HasBarriers |= factor < ScaledForwardBackward.SmallestSafeFactor;
            }
        }
    }

    /// <summary>What was taken from each score before it became a factor.</summary>
    public double Shift { get; }

    /// <summary>Whether some step is impossible or nearly so. Only then can a path stay far behind for long.</summary>
    public bool HasBarriers { get; }

    /// <summary>Previous tag by tag.</summary>
    public float[] Forward { get; }

    /// <summary>Tag by previous tag.</summary>
    public float[] Backward { get; }
}
