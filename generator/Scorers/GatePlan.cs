using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>The first stage of a model with a gate, whatever scores the tokens that it leaves open.</summary>
internal sealed class GatePlan
{
    private readonly TemplateSums _sums;
    private readonly double _margin;
    private readonly int _only;

    public GatePlan(ModelDefinition model, TemplateSums sums)
    {
        // No tag can lead by more than the spread, so a wider margin does the same, and might not fit a lane.
        double margin = sums.Lanes.ToLane(Math.Min(model.GateMargin!.Value, RangeOf(model).Spread));
        (_sums, _margin, _only) = (sums, sums.Lanes.IsShort ? Math.Floor(margin) : margin, model.OnlySettledTag);
        Decisions = sums.Decisions.Insert(0, new Decision(
            "gate",
            $"{sums.Templates.Length} templates, margin {Scores.Write(model.GateMargin.Value)}",
            "The rest of the model runs only where no tag leads by more."));
    }

    public ImmutableArray<Decision> Decisions { get; }

    public static ScoreRange RangeOf(ModelDefinition model) => ScoreRange.Of(model.Templates.Where(weights => weights.IsInGate));

    /// <param name="declarations">What the second stage declares.</param>
    /// <param name="secondStage">Its statements, among the locals of <c>Emit</c>.</param>
    public EnginePart Emit(string declarations, string secondStage)
    {
        string lane = _sums.Lanes.Type();
        return new EnginePart(
            Declarations: Code.Paragraphs(new SumEmitter(_sums, givesSteps: false).Emit(), declarations),
            Methods: Code.Of($$"""
                /// <summary>Scores every token by the gate's templates, and then by the rest of the model where that is needed.</summary>
                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                private static Gate<Shape, TLanes, {{lane}}> Emit(
                    scoped in Sentence sentence, bool everywhere, out Span<{{lane}}> scores, scoped ref Scratch scratch)
                {
                    {{RowCode.Read(_sums)}}

                    Span<{{lane}}> columns = Sums<TRow>.Of(read, ref scratch);
                    var gate = new Gate<Shape, TLanes, {{lane}}>(columns, margin: {{Literals.Of(_margin)}}, only: {{_only}}, ref scratch);
                    if (everywhere || !gate.Open.IsEmpty)
                    {
                        {{secondStage}}
                    }

                    scores = columns;
                    return gate;
                }
                """));
    }
}
