using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For a model with no transitions: each token takes its own best tag.</summary>
internal sealed class IndependentDecoder : IDecoder
{
    public string Name => "independent";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        if (problem.Form != ScoreForm.Columns || problem.Transitions.Rows.Any(row => row.Any(score => score != 0)))
        {
            return null;
        }

        return new DecoderPlan(Name, "The model has no transitions.", UsesVectors: false, problem.Narrowest, Transitions: null);
    }

    public EnginePart Emit(TaggerPlan plan) => new(Code.Of($$"""
        /// <summary>The model has no transitions, so each token takes its own best tag.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            ReadOnlySpan<{{plan.Lanes.Type()}}> columns = Emit(sentence, ref scratch);
            for (int position = 0; position < path.Length; position++)
            {
                path[position] = ScalarViterbi.Best(columns.Slice(position * Stride, TagCount));
            }

            return true;
        }
        """));
}
