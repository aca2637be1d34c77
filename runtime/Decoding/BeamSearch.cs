namespace CompiledTagger.CompilerServices;

/// <summary>
/// The best path through a lattice, exact under an unlimited beam. Paths rank first by how few impossible steps they
/// take, so there is always an answer.
/// </summary>
internal static class BeamSearch
{
    public static bool Run(in Lattice lattice, int width, double threshold, Span<int> path, scoped ref Scratch scratch)
    {
        Span<Hypothesis> best = scratch.Take<Hypothesis>(lattice.StateCount);
        Span<int> beam = scratch.Take<int>(Math.Min(width, lattice.StateCount));
        best.Fill(Hypothesis.None);
        best[0] = default;
        for (int position = 0; position < lattice.Length; position++)
        {
            Prune(best[lattice.First(position)..lattice.First(position + 1)], width, threshold, beam);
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

    private static void Prune(Span<Hypothesis> layer, int width, double threshold, Span<int> beam)
    {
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
