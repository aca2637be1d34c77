using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A CRF with a gate: some templates are summed at every token, and the others only where those leave doubt.</summary>
internal sealed class GatedScorer : IScorer
{
    public string Name => "gate";

    public ScoreTraits? TraitsOf(ModelDefinition model) => model.GateMargin is null
        ? null
        : new ScoreTraits(ScoreForm.Gated, ScoreRange.Of(model.Templates)) { Stages = [Stage.Gate, Stage.Open] };

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        // No tag can lead by more than the spread, so a wider margin does the same, and might not fit a lane.
        double spread = ScoreRange.Of(model.Templates.Where(weights => weights.IsInGate)).Spread;
        double margin = lanes.ToLane(Math.Min(model.GateMargin!.Value, spread));
        var gate = new Decision(
            "gate",
            $"{sums[0].Templates.Length} templates, margin {Scores.Write(model.GateMargin.Value)}",
            $"The other {sums[1].Templates.Length} are summed only where no tag leads by more.");

        return new GatedPlan(Name, sums[0], sums[1], lanes.IsShort ? Math.Floor(margin) : margin, model.OnlySettledTag)
        {
            Tables = sums[0].Tables.AddRange(sums[1].Tables),
            Decisions = sums[0].Decisions.AddRange(sums[1].Decisions).Insert(0, gate),
        };
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        var gated = (GatedPlan)plan.Scorer;
        string lane = plan.Lanes.Type();
        return new EnginePart(
            Declarations: Code.Paragraphs(
                new SumEmitter(gated.First, givesSteps: false) { GivesTokens = true }.Emit(),
                OpenSumEmitter.Emit(gated.Rest)),
            Methods: Code.Of($$"""
                /// <summary>Scores every token by the gate's templates, and then by the others where they are needed.</summary>
                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                private static Gate<Shape, TLanes, {{lane}}> Emit(
                    scoped in Sentence sentence, bool everywhere, out Span<{{lane}}> scores, scoped ref Scratch scratch)
                {
                    Span<{{lane}}> columns = Sums<TRow>.Of(sentence, out Unchecked<Token> tokens, ref scratch);
                    var gate = new Gate<Shape, TLanes, {{lane}}>(columns, margin: {{Literals.Of(gated.Margin)}}, only: {{gated.Only}}, ref scratch);
                    ReadOnlySpan<int> open = everywhere ? gate.OpenAll() : gate.Open;
                    if (!open.IsEmpty)
                    {
                        OpenSums<TRow>.Add(tokens, sentence.Length, open, new(columns), ref scratch);
                    }

                    scores = columns;
                    return gate;
                }
                """));
    }

    private sealed record GatedPlan(string Name, TemplateSums First, TemplateSums Rest, double Margin, int Only)
        : ScorerPlan(Name, "The model is a CRF with a gate.", UsesVectors: true);
}
