namespace CompiledTagger.CompilerServices;

/// <summary>How a pattern of tokens goes from step to step. A set of steps is a bit for each, and one past the last for a match.</summary>
internal readonly struct StepSets(uint optional, uint repeating)
{
    public uint Optional => optional;

    public uint Repeating => repeating;

    /// <summary>Some steps, and those that skipping leads to from them.</summary>
    public uint WithSkips(uint steps)
    {
        for (uint skipped = steps & optional; skipped != 0; skipped = (skipped << 1) & optional)
        {
            steps |= skipped << 1;
        }

        return steps;
    }

    /// <summary>The steps that can come next once one has taken a token.</summary>
    public uint After(int step) => (2U << step) | (repeating & (1U << step));
}
