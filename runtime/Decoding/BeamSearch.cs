namespace CompiledTagger.CompilerServices;

/// <summary>How many states a search keeps after each token, how far behind the best they may be, and from which end it starts.</summary>
internal readonly record struct Beam(int Width, double Threshold, bool IsBackward = false)
{
    public static Beam Unlimited => new(int.MaxValue, double.PositiveInfinity);
}

/// <summary>
/// The best path through a lattice, exact under an unlimited beam. Paths rank first by how few impossible steps they
/// take, so there is always an answer.
/// </summary>
internal static class BeamSearch
{
    public static bool Run(in Lattice lattice, Beam limits, Span<int> path, scoped ref Scratch scratch)
    {
        Span<Hypothesis> best = scratch.Take<Hypothesis>(lattice.StateCount);
        Span<int> beam = scratch.Take<int>(Math.Min(limits.Width, lattice.StateCount));
        best.Fill(Hypothesis.None);
        return limits.IsBackward ? RunBackward(lattice, limits, best, beam, path) : RunForward(lattice, limits, best, beam, path);
    }

    private static bool RunForward(in Lattice lattice, Beam limits, Span<Hypothesis> best, Span<int> beam, Span<int> path)
    {
        best[0] = default;
        for (int position = 0; position < lattice.Length; position++)
        {
            Prune(best[lattice.First(position)..lattice.First(position + 1)], limits, beam);
            ReadOnlySpan<double> emissions = lattice.Scores.At(position);
            for (int previous = lattice.First(position); previous < lattice.First(position + 1); previous++)
            {
                if (best[previous].IsNone)
                {
                    continue;
                }

                ReadOnlySpan<double> steps = lattice.Scores.StepsTo(position, lattice.ContextOf(previous));
                (int state, int step) = lattice.Successors(position, previous);
                foreach (int tag in lattice.Candidates(position))
                {
                    Hypothesis extended = best[previous].Plus(steps[tag]).Plus(emissions[tag]) with { Previous = previous };
                    best[state] = extended.Beats(best[state]) ? extended : best[state];
                    state += step;
                }
            }
        }

        Hypothesis whole = Hypothesis.None;
        for (int state = lattice.First(lattice.Length); state < lattice.StateCount; state++)
        {
            if (!best[state].IsNone && best[state].Plus(lattice.End(state)) is var ended && ended.Beats(whole))
            {
                whole = ended with { Previous = state };
            }
        }

        for (int position = lattice.Length - 1, state = whole.Previous; position >= 0; state = best[state].Previous)
        {
            path[position--] = lattice.TagOf(state);
        }

        return whole.ImpossibleSteps == 0;
    }

    // A state fixes the last few tags. Each tag's emission counts as soon as it is fixed, and a hypothesis points to the right.
    private static bool RunBackward(in Lattice lattice, Beam limits, Span<Hypothesis> best, Span<int> beam, Span<int> path)
    {
        int order = lattice.Scores.Transitions.Order;
        for (int state = lattice.First(lattice.Length); state < lattice.StateCount; state++)
        {
            best[state] = default(Hypothesis).Plus(lattice.End(state));
            for (int age = 0; age < order; age++)
            {
                best[state] = best[state].Plus(lattice.Emission(lattice.Length - 1, state, age));
            }
        }

        for (int position = lattice.Length - 1; position >= 0; position--)
        {
            Prune(best[lattice.First(position + 1)..lattice.First(position + 2)], limits, beam);
            for (int state = lattice.First(position + 1); state < lattice.First(position + 2); state++)
            {
                (int previous, int end) = lattice.Predecessors(position, state);
                for (; previous < end && !best[state].IsNone; previous++)
                {
                    double step = lattice.Scores.StepsTo(position, lattice.ContextOf(previous))[lattice.TagOf(state)];
                    Hypothesis extended = best[state]
                        .Plus(step)
                        .Plus(lattice.Emission(position - 1, previous, order - 1)) with
                    { Previous = state };
                    best[previous] = extended.Beats(best[previous]) ? extended : best[previous];
                }
            }
        }

        for (int position = 0, state = best[0].Previous; position < lattice.Length; state = best[state].Previous)
        {
            path[position++] = lattice.TagOf(state);
        }

        return best[0].ImpossibleSteps == 0;
    }

    private static void Prune(Span<Hypothesis> layer, Beam limits, Span<int> beam)
    {
        (int width, double threshold, _) = limits;
        if (width >= layer.Length && double.IsPositiveInfinity(threshold))
        {
            return;
        }

        // An insertion sort into the beam, best first. A state is dropped when it falls off the end.
        int count = 0;
        for (int state = 0; state < layer.Length; state++)
        {
            int rank = count;
            while (rank > 0 && layer[state].Beats(layer[beam[rank - 1]]))
            {
                rank--;
            }

            if (count == width)
            {
                layer[rank == width ? state : beam[--count]] = Hypothesis.None;
            }

            if (rank < width)
            {
                beam[rank..count++].CopyTo(beam[(rank + 1)..]);
                beam[rank] = state;
            }
        }

        Hypothesis cutoff = layer[beam[0]] with { Score = layer[beam[0]].Score - threshold };
        foreach (int state in beam[..(double.IsPositiveInfinity(threshold) ? 0 : count)])
        {
            layer[state] = cutoff.Beats(layer[state]) ? Hypothesis.None : layer[state];
        }
    }

    private readonly record struct Hypothesis(double Score, int ImpossibleSteps, int Previous)
    {
        public static Hypothesis None => new(0, int.MaxValue, 0);

        public bool IsNone => ImpossibleSteps == int.MaxValue;

        public Hypothesis Plus(double score) =>
            double.IsNegativeInfinity(score) ? this with { ImpossibleSteps = ImpossibleSteps + 1 } : this with { Score = Score + score };

        public bool Beats(Hypothesis other) =>
            ImpossibleSteps != other.ImpossibleSteps ? ImpossibleSteps < other.ImpossibleSteps : Score > other.Score + Lattice.Tolerance;
    }
}
