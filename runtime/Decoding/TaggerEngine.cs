using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>What the generator writes for a model: its scores and its Viterbi. For generated code.</summary>
/// <remarks>Callers pass a sentence of at least one token, of the model's kind of input, and exactly enough room.</remarks>
/// <param name="layout">The version of the tables' layout. An engine of one that the runtime does not know is never run.</param>
/// <param name="tagNames">The tags, as the model spells them.</param>
/// <param name="isHmm">Whether scores are joint log probabilities.</param>
/// <param name="columnCount">The strings that each token needs, its word included; 0 for a model of attributes.</param>
/// <param name="stepsDependOnWords">Whether the model fills <see cref="SentenceScores.Steps"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class TaggerEngine(int layout, string[] tagNames, bool isHmm, int columnCount, bool stepsDependOnWords)
{
    // Made on first use, so that plain tagging starts at once. Threads that race each make an equal one.
    private TransitionTable? _transitions;
    private Tokenizer? _tokenizer;
    private SpanScheme? _spans;

    internal int Layout => layout;

    internal string[] TagNames => tagNames;

    internal bool IsHmm => isHmm;

    internal int ColumnCount => columnCount;

    internal Tokenizer Tokenizer => _tokenizer ??= CreateTokenizer();

    internal SpanScheme Spans => _spans ??= new SpanScheme(tagNames);

    /// <summary>Writes the best path of any sentence.</summary>
    internal void Tag(in Sentence sentence, Span<int> path)
    {
        if (path.IsEmpty)
        {
            return;
        }

        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        try
        {
            // Decoders of the first layout read their path back as unchecked indices, so theirs must be memory that no other thread can write.
            Span<int> own = layout == LayoutVersion.First ? scratch.Take<int>(path.Length) : path;
            if (!Decode(sentence, own, ref scratch))
            {
                var lattice = new Lattice(ScoresOf(sentence, ref scratch), allTags: true, ref scratch);
                BeamSearch.Run(lattice, int.MaxValue, double.PositiveInfinity, own, ref scratch);
            }

            if (layout == LayoutVersion.First)
            {
                own.CopyTo(path);
            }
        }
        finally
        {
            scratch.Dispose();
        }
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

        return scores;
    }

    /// <summary>A token's word; or, in a sequence of items, the name of the attribute with this number.</summary>
    protected static ReadOnlySpan<char> WordOf(scoped in Sentence sentence, int position) => sentence.KeyText(position);

    /// <summary>A token's string in a column after the word, counting from 0.</summary>
    protected static string CellOf(in Sentence sentence, int column, int position) => sentence.CellAt(column, position);

    /// <summary>Writes the best path, or returns false if no path is possible.</summary>
    protected abstract bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch);

    /// <summary>Writes the sentence's scores. A CRF may add any constant to all the emissions of a token.</summary>
    protected abstract void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch);

    /// <summary>The transitions, for the lattice algorithms.</summary>
    protected abstract TransitionTable CreateTransitions();

    /// <summary>The tokenizer that the model asks for.</summary>
    protected abstract Tokenizer CreateTokenizer();
}
