namespace CompiledTagger.CompilerServices;

/// <summary>The best paths in order, exactly.</summary>
/// <remarks>
/// Read from the end of the sentence, every path follows a better one for a while, turns off it, and then takes the
/// best way to the start. Viterbi's scores give the cost of each such turn at once, so each path found offers all the
/// turns off its own part, and only as many as could still be needed are kept.
/// </remarks>
internal ref struct NBestSearch
{
    private readonly Lattice _lattice;
    private readonly Span<double> _best;

    // Paths by depth: the states of each path found, last token first.
    private readonly Span<int> _states;

    // For each path found, the depth at which it parts from the newest one.
    private readonly Span<int> _partsAt;

    // The waiting turns, best first, behind the ones already taken.
    private readonly Span<Turn> _turns;
    private int _found, _turnCount;

    public NBestSearch(Lattice lattice, int count, scoped ref Scratch scratch)
    {
        _lattice = lattice;
        _states = scratch.Take<int>((long)count * lattice.Length);
        _partsAt = scratch.Take<int>(count);
        _turns = scratch.Take<Turn>(count);
        _best = scratch.Take<double>(lattice.StateCount);
        _best[0] = 0;
        for (int position = 0; position < lattice.Length; position++)
        {
            for (int state = lattice.First(position + 1); state < lattice.First(position + 2); state++)
            {
                _best[state] = BestWayTo(position, state).Score;
            }
        }
    }

    /// <summary>Writes the paths one after another, and returns how many are possible.</summary>
    public int Run(scoped Span<int> paths, scoped Span<double> scores)
    {
        int length = _lattice.Length;
        for (int state = _lattice.First(length); state < _lattice.StateCount; state++)
        {
            Offer(new Turn(_best[state] + _lattice.End(state), 0, 0, state));
        }

        while (_found < _turnCount)
        {
            Turn turn = _turns[_found];
            int path = _found++;
            Span<int> states = _states.Slice(path * length, length);
            _states.Slice(turn.Path * length, turn.Depth).CopyTo(states);
            for (int depth = turn.Depth; depth < length; depth++)
            {
                states[depth] = depth == turn.Depth ? turn.State : BestWayTo(length - depth, states[depth - 1]).Previous;
            }

            for (int other = 0; other <= path; other++)
            {
                _partsAt[other] = states.CommonPrefixLength(_states.Slice(other * length, length));
            }

            scores[path] = turn.Score;
            for (int depth = 0; depth < length; depth++)
            {
                paths[(path * length) + length - 1 - depth] = _lattice.TagOf(states[depth]);
                if (depth > turn.Depth)
                {
                    OfferTurns(path, depth, states, turn.Score);
                }
            }
        }

        return _found;
    }

    private readonly (double Score, int Previous) BestWayTo(int position, int state)
    {
        (int first, int end) = _lattice.Predecessors(position, state);
        (double Score, int Previous) best = (double.NegativeInfinity, first);
        for (int previous = first, tag = _lattice.TagOf(state); previous < end; previous++)
        {
            double score = _best[previous] + _lattice.Step(position, previous, tag);
            best = score > best.Score + Lattice.Tolerance ? (score, previous) : best;
        }

        return best;
    }

    private void OfferTurns(int path, int depth, scoped Span<int> states, double score)
    {
        int position = _lattice.Length - depth, state = states[depth - 1], tag = _lattice.TagOf(state);
        (int first, int end) = _lattice.Predecessors(position, state);
        for (int previous = first; previous < end; previous++)
        {
            if (previous != states[depth])
            {
                Offer(new Turn(score + (_best[previous] + _lattice.Step(position, previous, tag) - _best[state]), path, depth, previous));
            }
        }
    }

    private void Offer(Turn turn)
    {
        int rank = _turnCount;
        while (rank > _found && Beats(turn, _turns[rank - 1]))
        {
            rank--;
        }

        if (rank < _turns.Length && turn.Score > double.NegativeInfinity)
        {
            _turnCount = Math.Min(_turnCount + 1, _turns.Length);
            _turns[rank..(_turnCount - 1)].CopyTo(_turns[(rank + 1)..]);
            _turns[rank] = turn;
        }
    }

    // The first turn is off the newest path. In a tie, the lower state wins at the first depth where the two differ.
    private readonly bool Beats(Turn turn, Turn other)
    {
        if (!(Math.Abs(turn.Score - other.Score) <= Lattice.Tolerance))
        {
            return turn.Score > other.Score;
        }

        int depth = Math.Min(turn.Depth, other.Depth);
        depth = depth == 0 ? 0 : Math.Min(depth, _partsAt[other.Path]);
        return StateAt(turn, depth) < StateAt(other, depth);
    }

    private readonly int StateAt(Turn turn, int depth) => depth == turn.Depth ? turn.State : _states[(turn.Path * _lattice.Length) + depth];

    private readonly record struct Turn(double Score, int Path, int Depth, int State);
}
