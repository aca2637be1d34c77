using System.Numerics;
using System.Numerics.Tensors;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Trains a parser on its own paths through sentences, so that it also learns to go on from a mistake.</summary>
internal sealed class ParserLearner
{
    // The chance that a sentence is read as a tagger that had not seen it analysed it.
    private const double HeldOutShare = 0.5;

    // The chance that a step may take a wrong move, if the network draws one.
    private const double Exploration = 0.6;
    private const int SentencesToCentre = 32;

    private readonly ParserFeatures _features;
    private readonly ParserExample[] _examples;
    private readonly SeededRandom _random;
    private readonly int[] _keys;
    private int[] _cells = [];

    /// <param name="layer">A parser with tags and templates, and no rows yet.</param>
    /// <param name="features">Its features, which have read every sentence.</param>
    /// <param name="examples">The sentences.</param>
    /// <param name="mostRows">The most features to learn.</param>
    /// <param name="seed">Decides the order of sentences and the dropout.</param>
    public ParserLearner(ModelDefinition layer, ParserFeatures features, ParserExample[] examples, int mostRows, int seed)
    {
        (_features, _examples, _random, _keys) = (features, examples, new SeededRandom(seed), new int[features.TemplateCount]);
        Array.ForEach(examples, Count);
        features.Choose(mostRows);
        Network = new ParserNetwork(layer, features, [[], TagsOf(Move.Left), TagsOf(Move.Right)], _random);
    }

    public ParserNetwork Network { get; }

    public void Run(int passes, CancellationToken cancellation)
    {
        for (int pass = 0; pass < passes; pass++)
        {
            int[] order = [.. _examples.SelectMany((example, index) =>
                Enumerable.Repeat(index, (int)(example.Weight + _random.NextFraction())))];
            _random.Shuffle(order);
            for (int index = 0; index < order.Length; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                Learn(_examples[order[index]], pace: 1 - ((pass + ((float)index / order.Length)) / passes), explores: pass > 0);
                if (index % SentencesToCentre == 0)
                {
                    Network.Gate.Centre();
                    Network.Full.Centre();
                }
            }
        }
    }

    private static int LegalMoves(in ParserState state) =>
        (state.Allows(Move.Shift) ? (1 << (int)Move.Shift) | (1 << (int)Move.Left) : 0)
        | (state.Allows(Move.Right) ? 1 << (int)Move.Right : 0);

    // The most frequent first. Even a direction that the corpus never shows needs a relation.
    private int[] TagsOf(Move move) =>
    [
        .. _examples
            .SelectMany(example => example.Tags.Where((_, word) =>
                example.Heads[word] >= 0 && (example.Heads[word] > word ? Move.Left : Move.Right) == move))
            .Counts()
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key)
            .DefaultIfEmpty(1),
    ];

    private ParserState Start(ParserExample example) => new(Arrays.Room(ref _cells, (example.Heads.Length + 1) * ParserState.Stride));

    private void Count(ParserExample example)
    {
        for (ParserState state = Start(example); state.HasChoice();)
        {
            _features.KeysAt(state, example.Readings[0], _keys);
            _features.Count(_keys, (float)example.Weight);
            state.Apply((Move)BitOperations.Log2((uint)example.BestMoves(state)), example.Tags[state.Top]);
        }
    }

    private void Learn(ParserExample example, float pace, bool explores)
    {
        int[] numbers = example.Readings[_random.NextFraction() < HeldOutShare ? ^1 : 0];
        for (ParserState state = Start(example); state.HasChoice();)
        {
            _features.KeysAt(state, numbers, _keys);
            Network.Load(_keys);
            (int legal, int best) = (LegalMoves(state), example.BestMoves(state));
            Network.Gate.Moves(legal);
            Move move = Draw(Network.Full.Moves(legal), explores && _random.NextFraction() < Exploration ? legal : best);
            int tag = move == Move.Shift ? -1 : Network.Full.TagOf(move, TensorPrimitives.IndexOfMax(Network.Full.Relations(move)));
            foreach (MoveLayer layer in (ReadOnlySpan<MoveLayer>)[Network.Gate, Network.Full])
            {
                layer.LearnMoves(best, pace);
                if (example.GoldArc(state) is { } arc && (best & (1 << (int)arc)) != 0)
                {
                    layer.LearnRelation(arc, example.Tags[state.Top], pace);
                }
            }

            Network.Learn(pace);
            state.Apply(move, tag);
        }
    }

    // One of some moves, each by its probability.
    private Move Draw(ReadOnlySpan<float> chances, int allowed)
    {
        (int drawn, double total) = (0, 0);
        for (int move = 0; move < chances.Length; move++)
        {
            double chance = (allowed & (1 << move)) == 0 ? 0 : chances[move] + 1e-9;
            total += chance;
            drawn = _random.NextFraction() * total < chance ? move : drawn;
        }

        return (Move)drawn;
    }
}
