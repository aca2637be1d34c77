using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For an HMM of any order: the runtime's <c>CandidateViterbi</c>, over only the tags that can emit each word.</summary>
internal sealed class CandidateDecoder : IDecoder
{
    public string Name => "candidates";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        if (problem.Form != ScoreForm.Candidates)
        {
            return null;
        }

        const string Reason = "Few tags can emit each word, so looping over those is faster than vectors of all.";
        LanePlan lanes = problem.Narrowest.AsDoubles() with { IsPadded = false };
        return new DecoderPlan(Name, Reason, UsesVectors: false, lanes, TransitionPlan.Of(problem, lanes, sections));
    }

    public EnginePart Emit(TaggerPlan plan) => new(Code.Of($$"""
        /// <summary>Viterbi over only the tags that can emit each word.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            var data = new PackedData(Packed.Data);
            Span<uint> rows = FindRows(sentence, ref scratch);
            return CandidateViterbi.Decode<Shape>(data, rows, Transitions, Ends, {{TransitionEmitter.ContextsOf(plan)}}, path, ref scratch);
        }
        """));
}
