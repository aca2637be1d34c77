using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For tags that fit the narrowest vector: the runtime's <c>SmallViterbi</c>.</summary>
internal sealed class SmallDecoder : IDecoder
{
    private const int MostTags = 8;

    public string Name => "small";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        LanePlan lanes = problem.Narrowest;
        if (!lanes.IsShort || problem.TagCount > MostTags)
        {
            return null;
        }

        string reason = $"The scores of up to {MostTags} tags stay in one register.";
        return new DecoderPlan(Name, reason, UsesVectors: true, lanes, TransitionPlan.WithArrivals(problem, lanes, sections));
    }

    public EnginePart Emit(TaggerPlan plan) => new(Code.Of($$"""
        /// <summary>Viterbi with the scores of all tags in one register.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            const int Reference = {{plan.Decoder.Transitions!.FirstStart(plan.Lanes)}};
            SmallViterbi.Decode<Shape>(Emit(sentence, ref scratch), Transitions, Arrivals, Reference, path);
            return true;
        }
        """));
}
