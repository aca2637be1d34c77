using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For transitions that depend on the words: the runtime's <c>PerTokenViterbi</c>, through a matrix for each token.</summary>
internal sealed class PerTokenDecoder : IDecoder
{
    public string Name => "per-token";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        if (problem.Form != ScoreForm.ColumnsAndSteps)
        {
            return null;
        }

        const string Reason = "Templates on tag pairs give each token transitions of its own.";
        LanePlan lanes = problem.Narrowest.AsDoubles();
        return new DecoderPlan(Name, Reason, UsesVectors: true, lanes, TransitionPlan.Of(problem, lanes, sections));
    }

    public EnginePart Emit(TaggerPlan plan) => new("""
        /// <summary>Viterbi through a matrix of transitions for each token.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            // A vector may read past the last matrix, so there is a row to spare.
            Span<double> steps = scratch.Take<double>(((long)path.Length * TagCount * TagCount) + Stride);
            Span<double> columns = Emit(sentence, steps, ref scratch);
            return PerTokenViterbi.Decode<Shape, TLanes>(columns, steps, Transitions, Ends, path, ref scratch);
        }
        """);
}
