using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>What the generator writes for a model: its scores and its Viterbi. For generated code.</summary>
/// <remarks>Callers pass a sentence of at least one token, of the model's kind of input, and exactly enough room.</remarks>
/// <param name="layout">The version of the tables' layout. An engine of one that the runtime does not know is never run.</param>
/// <param name="tagNames">The tags, as the model spells them.</param>
/// <param name="isHmm">Whether scores are joint log probabilities.</param>
/// <param name="columnCount">The strings that each token needs, its word included; 0 for a model of attributes.</param>
/// <param name="stepsDependOnWords">Whether the model fills <see cref="SentenceScores.Steps"/>.</param>
/// <param name="hasRules">Whether the model overrides <see cref="CreateRules"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class TaggerEngine(
    int layout, string[] tagNames, bool isHmm, int columnCount, bool stepsDependOnWords, bool hasRules)
{
    // Made on first use, so that plain tagging starts at once. Threads that race each make an equal one.
    private TransitionTable? _transitions;
    private Tokenizer? _tokenizer;
    private SpanScheme? _spans;
    private SpanRules? _rules;
    private Layers? _layers;

    internal int Layout => layout;

    internal string[] TagNames => tagNames;

    internal bool IsHmm => isHmm;

    internal int ColumnCount => columnCount;

    internal Tokenizer Tokenizer => _tokenizer ??= FitToPhrases(CreateTokenizer());

    internal SpanScheme Spans => _spans ??= new SpanScheme(tagNames);

    internal Layers Layers => _layers ??= CreateLayers();

    /// <summary>What its own rules list.</summary>
    internal PhraseTable? Phrases => hasRules ? Rules.Phrases : null;

    /// <summary>Its own rules, if some run over chars, and so know more of their spans than the tags can say.</summary>
    internal SpanRules? CharRules => hasRules && Rules.HasCharPatterns ? Rules : null;

    private SpanRules Rules => _rules ??= CreateRules();

    /// <summary>About how many words <see cref="Knows"/> is true of.</summary>
    public virtual int WordCount => 0;

    /// <summary>Whether the model's tables have anything on a word, as it is written.</summary>
    public virtual bool Knows(ReadOnlySpan<char> word) => false;

    /// <summary>Looks an attribute up in advance.</summary>
    public virtual AttributeKey FindAttribute(ReadOnlySpan<char> name) =>
        throw new NotSupportedException("The model does not read attributes, or it was compiled before version 0.2.0.");

    /// <summary>Writes the best path of any sentence.</summary>
    internal void Tag(in Sentence sentence, Span<int> path, SharedReading? shared = null)
    {
        if (path.IsEmpty)
        {
            return;
        }

        var scratch = new Scratch(stackalloc byte[Scratch.StackSize], shared);

        // Decoders of the first layout read their path back as unchecked indices, so theirs must be memory that no
        // other thread can write.
        Span<int> own = layout == LayoutVersion.First ? scratch.Take<int>(path.Length) : path;
        if (hasRules)
        {
            DecodeByRules(sentence, path, ref scratch);
        }
        else if (!Decode(sentence, own, ref scratch))
        {
            Search(ScoresOf(sentence, ref scratch), own, ref scratch);
        }

        if (layout == LayoutVersion.First)
        {
            own.CopyTo(path);
        }

        scratch.Dispose();
    }

    internal SentenceScores ScoresOf(scoped in Sentence sentence, scoped ref Scratch scratch)
    {
        long cells = (long)sentence.Length * tagNames.Length;
        var scores = new SentenceScores(
            _transitions ??= CreateTransitions(),
            sentence.Length,
            scratch.Take<double>(cells),
            scratch.Take<double>(stepsDependOnWords ? cells * tagNames.Length : 0));
        if (cells > 0)
        {
            Score(sentence, scores, ref scratch);
        }

        Span<int> ruled = scratch.Take<int>(hasRules ? sentence.Length : 0);
        if (hasRules && Rules.Find(sentence, Spans, ruled))
        {
            SpanRules.Constrain(scores, ruled, Spans);
        }

        return scores;
    }

    /// <summary>Makes a best path have at most one span of each type that the model says so of.</summary>
    internal void KeepOnce(SentenceScores scores, Span<int> path, scoped ref Scratch scratch)
    {
        if (hasRules && OnceSearch.Repeated(path, Spans, Rules.Once) >= 0)
        {
            OnceSearch.Mend(scores, Spans, Rules.Once, path, ref scratch);
        }
    }

    /// <summary>Writes the best path, or returns false if no path is possible.</summary>
    protected abstract bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch);

    /// <summary>Writes the sentence's scores. A CRF may add any constant to all the emissions of a token.</summary>
    protected abstract void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch);

    /// <summary>The transitions, for the lattice algorithms.</summary>
    protected abstract TransitionTable CreateTransitions();

    /// <summary>The tokenizer that the model asks for.</summary>
    protected abstract Tokenizer CreateTokenizer();

    /// <summary>The model's phrases and patterns.</summary>
    protected virtual SpanRules CreateRules() => throw new NotSupportedException("The model has no rules.");

    /// <summary>The further models that run on the same words.</summary>
    protected virtual Layers CreateLayers() => new([]);

    private Tokenizer FitToPhrases(Tokenizer tokenizer)
    {
        PhraseTable[] phrases = Phrases is { } own ? [own] : [];
        foreach (Layer layer in Layers.Further)
        {
            phrases = layer.Phrases is { } listed ? [.. phrases, listed] : phrases;
        }

        return phrases.Length == 0 ? tokenizer : tokenizer.With(phrases);
    }

    // Where no path is possible, one with the fewest impossible steps is found among all tags.
    private static void Search(SentenceScores scores, Span<int> path, scoped ref Scratch scratch) =>
        BeamSearch.Run(new Lattice(scores, allTags: true, ref scratch), Beam.Unlimited, path, ref scratch);

    // The compiled decoder knows nothing of rules, but its path usually obeys them anyway.
    private void DecodeByRules(scoped in Sentence sentence, Span<int> result, scoped ref Scratch scratch)
    {
        Span<int> path = scratch.Take<int>(result.Length), ruled = scratch.Take<int>(result.Length);
        bool obeys = Decode(sentence, path, ref scratch);
        bool hasMatch = Rules.Find(sentence, Spans, ruled);
        for (int position = 0; hasMatch && obeys && position < path.Length; position++)
        {
            obeys = SpanRules.Allows(ruled, Spans, position, path[position]);
        }

        if (!obeys || OnceSearch.Repeated(path, Spans, Rules.Once) >= 0)
        {
            SentenceScores scores = ScoresOf(sentence, ref scratch);
            if (!BeamSearch.Run(new Lattice(scores, allTags: false, ref scratch), Beam.Unlimited, path, ref scratch) && !hasMatch)
            {
                Search(scores, path, ref scratch);
            }

            KeepOnce(scores, path, ref scratch);
        }

        path.CopyTo(result);
    }
}
