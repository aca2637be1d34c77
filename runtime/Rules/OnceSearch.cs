namespace CompiledTagger.CompilerServices;

/// <summary>Finds the best path of a first-order model on which some types each have at most one span.</summary>
/// <remarks>
/// A state is a tag and a bit for each type that is already used. Only the types that a best path has repeated get a bit,
/// one more each round, so the usual sentence needs none and the result is still exact.
/// </remarks>
internal static class OnceSearch
{
    // Past so many states in a sentence, a repeated type simply keeps its first span.
    private const int MostStates = 1 << 20, MostTracked = 8;

    /// <summary>The first of the types that has two spans, or -1.</summary>
    public static int Repeated(ReadOnlySpan<int> path, SpanScheme spans, ReadOnlySpan<int> types)
    {
        foreach (int type in types)
        {
            int count = 0;
            for (int position = 0; position < path.Length; position++)
            {
                count += spans.SharesType(path[position], type) && (position == 0 || !spans.Continues(path[position - 1], path[position]))
                    ? 1
                    : 0;
            }

            if (count > 1)
            {
                return type;
            }
        }

        return -1;
    }

    /// <summary>Mends a best path, unless no path can obey. The scores may be changed.</summary>
    public static void Mend(SentenceScores scores, SpanScheme spans, ReadOnlySpan<int> types, Span<int> path, scoped ref Scratch scratch)
    {
        Span<int> bits = scratch.Take<int>(scores.TagCount);
        bits.Clear();
        long cells = (long)scores.Length * scores.TagCount;
        int mostTracked = Math.Min(types.Length, Math.Clamp((int)Math.Log2((double)MostStates / cells), 0, MostTracked));
        Span<double> best = scratch.Take<double>((2L * scores.TagCount) << mostTracked);
        Span<int> from = scratch.Take<int>(cells << mostTracked);
        for (int tracked = 0, round = 0; round <= 2 * types.Length && Repeated(path, spans, types) is >= 0 and var type; round++)
        {
            if (tracked < mostTracked)
            {
                for (int tag = 0; tag < bits.Length; tag++)
                {
                    bits[tag] |= spans.SharesType(tag, type) ? 1 << tracked : 0;
                }

                tracked++;
            }
            else
            {
                KeepFirst(scores, spans, type, path);
            }

            if (!Search(scores, spans, bits, 1 << tracked, best, from, path))
            {
                return;
            }
        }
    }

    private static void KeepFirst(SentenceScores scores, SpanScheme spans, int type, ReadOnlySpan<int> path)
    {
        int start = 0, end;
        while (spans.NextSpan(path, ref start, out end) && !spans.SharesType(path[start], type))
        {
            start = end;
        }

        for (int position = 0; position < path.Length; position++)
        {
            Span<double> emissions = scores.At(position);
            for (int tag = 0; tag < emissions.Length; tag++)
            {
                bool isAllowed = position >= start && position < end ? tag == path[position] : !spans.SharesType(tag, type);
                emissions[tag] = isAllowed ? emissions[tag] : double.NegativeInfinity;
            }
        }
    }

    private static bool Search(
        SentenceScores scores, SpanScheme spans, ReadOnlySpan<int> bits, int masks, Span<double> best, Span<int> from, Span<int> path)
    {
        int tags = scores.TagCount, states = masks * tags;
        Span<double> before = best[..states], now = best.Slice(states, states);
        before.Fill(double.NegativeInfinity);
        for (int tag = 0; tag < tags; tag++)
        {
            before[(bits[tag] * tags) + tag] = scores.StepsTo(0, scores.Transitions.StartContext)[tag] + scores.At(0)[tag];
        }

        for (int position = 1; position < path.Length; position++)
        {
            now.Fill(double.NegativeInfinity);
            for (int state = 0; state < states; state++)
            {
                (int used, int previous) = Math.DivRem(state, tags);
                ReadOnlySpan<double> steps = double.IsNegativeInfinity(before[state])
                    ? default
                    : scores.StepsTo(position, previous)[..tags];
                for (int tag = 0; tag < steps.Length; tag++)
                {
                    int next = ((used | bits[tag]) * tags) + tag;
                    double score = before[state] + steps[tag] + scores.At(position)[tag];
                    if (score > now[next] + Lattice.Tolerance && ((used & bits[tag]) == 0 || spans.Continues(previous, tag)))
                    {
                        (now[next], from[(position * states) + next]) = (score, state);
                    }
                }
            }

            now.CopyTo(before);
        }

        (int last, double top) = (-1, double.NegativeInfinity);
        for (int state = 0; state < states; state++)
        {
            double score = before[state] + scores.End(state % tags);
            (last, top) = score > top + Lattice.Tolerance ? (state, score) : (last, top);
        }

        for (int position = path.Length - 1, state = last; last >= 0 && position >= 0; state = from[(position-- * states) + state])
        {
            path[position] = state % tags;
        }

        return last >= 0;
    }
}
