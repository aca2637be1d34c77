using System.Collections.Immutable;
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
        TransitionPlan transitions = TransitionPlan.Of(problem, lanes, sections) with
        {
            Own = ImmutableArray.Create(TransitionPlan.ArrivalsOf(problem.Transitions, lanes, sections)),
        };

        return new DecoderPlan(Name, "Only the tokens that the gate leaves open need a search.", UsesVectors: true, lanes, transitions);
    }

    public EnginePart Emit(TaggerPlan plan) => new(Code.Of($$"""
        /// <summary>Viterbi over each run of open tokens.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            Emit(sentence, everywhere: false, out _, ref scratch).Decode(Transitions, Arrivals, path);
            return true;
        }

        /// <summary>The score of every tag at every token. It says whether a settled tag had to be raised, to stay on the best path.</summary>
        public static bool Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch)
        {
            var gate = Emit(sentence, everywhere: true, out Span<{{plan.Lanes.Type()}}> columns, ref scratch);
            scores.SetEmissions<{{plan.Lanes.Type()}}>(columns, unit: {{Literals.Of(plan.Lanes.Unit ?? 1)}});
            return gate.Uphold(Transitions, Arrivals, scores, ref scratch);
        }
        """))
    {
        Scores = true,
    };
}
