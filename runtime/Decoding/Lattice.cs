namespace CompiledTagger.CompilerServices;

/// <summary>The states of one sentence under a model of any order, and the steps between them.</summary>
/// <remarks>
/// Layer 0 holds the start state, and layer t + 1 a state for each choice of the last <c>order</c> candidate tags up to
/// token t. States are numbered through all layers. Within one, the newest tag is the most significant digit, so the
/// lower state is the one that wins a tie.
/// </remarks>
internal readonly ref struct Lattice
{
    /// <summary>Scores that differ by no more than this are equal: the same factors in another order round differently.</summary>
    public const double Tolerance = 1e-9;

    private readonly Span<int> _firstCandidate, _candidates, _firstState, _contexts;

    /// <param name="scores">The sentence.</param>
    /// <param name="allTags">Whether tags that cannot emit a word are candidates too.</param>
    /// <param name="scratch">Working memory.</param>
    public Lattice(SentenceScores scores, bool allTags, scoped ref Scratch scratch)
    {
        Scores = scores;
        _firstCandidate = scratch.Take<int>(Length + 1L);
        _candidates = scratch.Take<int>(scores.Emissions.Length);
        _firstCandidate[0] = 0;
        for (int position = 0, count = 0; position < Length; position++)
        {
            Span<double> emissions = scores.At(position);
            for (int tag = 0; tag < emissions.Length; tag++)
            {
                // No layer is empty: where nothing is possible, the last tag stands in.
                if (allTags
                    || emissions[tag] > double.NegativeInfinity
                    || (tag == emissions.Length - 1 && count == _firstCandidate[position]))
                {
                    _candidates[count++] = tag;
                }
            }

            _firstCandidate[position + 1] = count;
        }

        _firstState = scratch.Take<int>(Length + 2L);
        (_firstState[0], _firstState[1]) = (0, 1);
        long total = 1;
        for (int position = 0, states = 1; position < Length; position++)
        {
            states = states / Forgotten(position) * Candidates(position).Length;
            _firstState[position + 2] = (int)(total += states);
        }

        _contexts = scratch.Take<int>(total);
        _contexts[0] = scores.Transitions.StartContext;
        for (int position = 0, state = 1; position < Length; position++)
        {
            foreach (int tag in Candidates(position))
            {
                for (int previous = First(position); previous < First(position + 1); previous += Forgotten(position))
                {
                    _contexts[state++] = scores.Transitions.NextContext(_contexts[previous], tag);
                }
            }
        }
    }

    public SentenceScores Scores { get; }

    public int Length => Scores.Length;

    public int StateCount => _contexts.Length;

    /// <summary>The first state of a layer, which is also the end of the layer before.</summary>
    public int First(int layer) => _firstState[layer];

    public int ContextOf(int state) => _contexts[state];

    public int TagOf(int state) => _contexts[state] % (Scores.TagCount + 1);

    /// <summary>The emission of the tag that a state of a token has so many tokens earlier; 0 before the sentence.</summary>
    public double Emission(int position, int state, int age)
    {
        int context = _contexts[state];
        for (int dropped = 0; dropped < age; dropped++)
        {
            context /= Scores.TagCount + 1;
        }

        return position < age ? 0 : Scores.At(position - age)[context % (Scores.TagCount + 1)];
    }

    public double End(int state) => Scores.End(_contexts[state]);

    public ReadOnlySpan<int> Candidates(int position) => _candidates[_firstCandidate[position].._firstCandidate[position + 1]];

    /// <summary>The states that follow one at a token: the first, and the distance from each candidate's to the next's.</summary>
    public (int First, int Step) Successors(int position, int previous)
    {
        int forgotten = Forgotten(position);
        return (First(position + 1) + ((previous - First(position)) / forgotten), (First(position + 1) - First(position)) / forgotten);
    }

    /// <summary>The states that can come before a state of a token. They are neighbours.</summary>
    public (int First, int End) Predecessors(int position, int state)
    {
        int forgotten = Forgotten(position), kept = (First(position + 1) - First(position)) / forgotten;
        int first = First(position) + ((state - First(position + 1)) % kept * forgotten);
        return (first, first + forgotten);
    }

    /// <summary>The transition and the emission that lead from a state to a tag of a token.</summary>
    public double Step(int position, int previous, int tag) =>
        Scores.StepsTo(position, _contexts[previous])[tag] + Scores.At(position)[tag];

    // The number of candidates of the token that drops out of the context at this one.
    private int Forgotten(int position) => position < Scores.Transitions.Order ? 1 : Candidates(position - Scores.Transitions.Order).Length;
}
