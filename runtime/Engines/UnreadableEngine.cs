namespace CompiledTagger.CompilerServices;

/// <summary>Stands in for an engine whose tables this runtime does not know, so that none of that engine's code runs.</summary>
internal sealed class UnreadableEngine(TaggerEngine engine)
    : TaggerEngine(LayoutVersion.Current, engine.TagNames, engine.IsHmm, engine.ColumnCount, stepsDependOnWords: false, hasRules: false)
{
    protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch) => throw Refusal();

    protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch) => throw Refusal();

    protected override TransitionTable CreateTransitions() => throw Refusal();

    protected override Tokenizer CreateTokenizer() => throw Refusal();

    private NotSupportedException Refusal() => new(
        $"A tagger in {engine.GetType().Assembly.GetName().Name} was compiled with table layout {engine.Layout}, and this CompiledTagger "
        + $"runtime reads layouts {LayoutVersion.First} to {LayoutVersion.Current}. Update the CompiledTagger package of the application.");
}
