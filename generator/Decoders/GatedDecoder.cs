using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For a model with a gate: the runtime's <c>Gate</c>, which searches only between the tokens that are settled.</summary>
internal sealed class GatedDecoder : IDecoder
{
    public string Name => "gated";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        if (problem.Form != ScoreForm.Gated)
        {
            return null;
        }

        LanePlan lanes = problem.Narrowest;
        var transitions = TransitionPlan.WithArrivals(problem, lanes, sections);
        double[] steps = [.. problem.Transitions.Rows.SelectMany(row => row).Select(lanes.ToLane)];
        return new GatedPlan(Name, lanes, transitions, Spread: Math.Min(double.MaxValue, steps.Max() - steps.Min()));
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        string lane = plan.Lanes.Type(), spread = Literals.Of(((GatedPlan)plan.Decoder).Spread);
        string methods = Code.Of($$"""
            /// <summary>Viterbi over each run of open tokens.</summary>
            public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
            {
                Emit(sentence, everywhere: false, out _, ref scratch).Decode(Transitions, Arrivals, spread: {{spread}}, path);
                return true;
            }

            /// <summary>Writes and returns the score of every tag at every token, by which the best path is the same.</summary>
            public static SentenceScores Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch)
            {
                var gate = Emit(sentence, everywhere: true, out Span<{{lane}}> columns, ref scratch);
                scores.SetEmissions<{{lane}}>(columns, unit: {{Literals.Of(plan.Lanes.Unit ?? 1)}});
                gate.Uphold(Transitions, Arrivals, spread: {{spread}}, scores, ref scratch);
                return scores;
            }
            """);
        return new EnginePart(methods) { Scores = true };
    }

    private sealed record GatedPlan(string Name, LanePlan Lanes, TransitionPlan? Transitions, double Spread)
        : DecoderPlan(Name, "Only the tokens that the gate leaves open need a search.", UsesVectors: true, Lanes, Transitions);
}
