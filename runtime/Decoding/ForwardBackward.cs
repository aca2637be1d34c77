namespace CompiledTagger.CompilerServices;

/// <summary>Sums over paths in double-precision logarithms: slower than the scaled form, and right for any scores.</summary>
internal readonly ref struct ForwardBackward
{
    private readonly Lattice _lattice;

    // For each state, the logarithm of the sum over all ways from the start, and over all ways to the end.
    private readonly Span<double> _alpha, _beta;

    public ForwardBackward(Lattice lattice, scoped ref Scratch scratch)
    {
        _lattice = lattice;
        _alpha = scratch.Take<double>(lattice.StateCount);
        _beta = scratch.Take<double>(lattice.StateCount);
        LogTotal = Forward(lattice, _alpha);
        for (int state = lattice.First(lattice.Length); state < lattice.StateCount; state++)
        {
            _beta[state] = lattice.End(state);
        }

        for (int position = lattice.Length - 1; position >= 0; position--)
        {
            for (int previous = lattice.First(position); previous < lattice.First(position + 1); previous++)
            {
                var sum = new LogSum();
                (int state, int step) = lattice.Successors(position, previous);
                foreach (int tag in lattice.Candidates(position))
                {
                    sum.Add(lattice.Step(position, previous, tag) + _beta[state]);
                    state += step;
                }

                _beta[previous] = sum.Value;
            }
        }
    }

    /// <summary>The logarithm of the sum over all paths.</summary>
    public double LogTotal { get; }

    /// <summary>The forward algorithm alone.</summary>
    public static double Forward(in Lattice lattice, Span<double> alpha)
    {
        alpha[0] = 0;
        for (int position = 0; position < lattice.Length; position++)
        {
            for (int state = lattice.First(position + 1); state < lattice.First(position + 2); state++)
            {
                var sum = new LogSum();
                (int first, int end) = lattice.Predecessors(position, state);
                for (int previous = first, tag = lattice.TagOf(state); previous < end; previous++)
                {
                    sum.Add(alpha[previous] + lattice.Step(position, previous, tag));
                }

                alpha[state] = sum.Value;
            }
        }

        var total = new LogSum();
        for (int state = lattice.First(lattice.Length); state < lattice.StateCount; state++)
        {
            total.Add(alpha[state] + lattice.End(state));
        }

        return total.Value;
    }

    /// <summary>The probability that the path passes through a state.</summary>
    public double Of(int state) => Probability(_alpha[state] + _beta[state]);

    /// <summary>The probability that the path takes a step.</summary>
    public double Of(int position, int previous, int state) =>
        Probability(_alpha[previous] + _lattice.Step(position, previous, _lattice.TagOf(state)) + _beta[state]);

    /// <summary>The probability that the tokens from a position on have these tags.</summary>
    public double Of(int position, scoped ReadOnlySpan<int> tags)
    {
        double probability = 0;
        for (int start = _lattice.First(position); start < _lattice.First(position + 1); start++)
        {
            double score = _alpha[start];
            int state = start;
            for (int index = 0; index < tags.Length; index++)
            {
                int candidate = _lattice.Candidates(position + index).IndexOf(tags[index]);
                if (candidate < 0)
                {
                    return 0;
                }

                score += _lattice.Step(position + index, state, tags[index]);
                (int first, int step) = _lattice.Successors(position + index, state);
                state = first + (candidate * step);
            }

            probability += Probability(score + _beta[state]);
        }

        return probability;
    }

    /// <summary>Writes tokens by tags.</summary>
    public void Marginals(Span<float> marginals)
    {
        int tagCount = _lattice.Scores.TagCount;
        for (int position = 0; position < _lattice.Length; position++)
        {
            Span<float> row = marginals.Slice(position * tagCount, tagCount);
            row.Clear();
            int state = _lattice.First(position + 1), statesPerTag = _lattice.Successors(position, _lattice.First(position)).Step;
            foreach (int tag in _lattice.Candidates(position))
            {
                double sum = 0;
                for (int end = state + statesPerTag; state < end; state++)
                {
                    sum += Of(state);
                }

                row[tag] = (float)Math.Min(sum, 1);
            }
        }
    }

    private double Probability(double score) => double.IsNegativeInfinity(LogTotal) ? 0 : Math.Exp(score - LogTotal);

    /// <summary>The logarithm of a sum of exponentials, kept relative to the largest term so far.</summary>
    private struct LogSum()
    {
        private double _largest = double.NegativeInfinity, _sum;

        public readonly double Value => _largest + Math.Log(_sum);

        public void Add(double score)
        {
            if (score > _largest)
            {
                (_sum, _largest) = ((_sum * Math.Exp(_largest - score)) + 1, score);
            }
            else if (score > _largest - 50)
            {
                _sum += Math.Exp(score - _largest);
            }
        }
    }
}
