using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For span tags on 16-bit lanes: an unrolled step from every tag, with no back-pointers.</summary>
internal sealed class DenseDecoder : IDecoder
{
    private const int MostTags = 48;

    public string Name => "dense";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        LanePlan lanes = problem.Narrowest;
        if (!lanes.IsShort || !problem.Transitions.HasImpossibleSteps || problem.TagCount > MostTags)
        {
            return null;
        }

        var transitions = TransitionPlan.WithArrivals(problem, lanes, sections);
        const string Reason = "Only a tag that opens a span can lead inside it, so few could be pruned.";
        return new DecoderPlan(Name, Reason, UsesVectors: true, lanes, transitions);
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        int reference = plan.Decoder.Transitions!.FirstStart(plan.Lanes);
        return new EnginePart(Code.Of($$"""
            /// <summary>Replaces each emission by the score of the best path to it, and then traces that path back.</summary>
            public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
            {
                Span<short> columns = Emit(sentence, ref scratch);
                Unchecked<short> before = new(columns), transitions = new(Transitions);
                DenseViterbi.Start<Shape, TLanes>(before, transitions);
                for (int position = 1; position < path.Length; position++, before = before.From(Stride))
                {
                    for (int lane = 0; lane < TagCount; lane += TRow.Count)
                    {
                        // Two chains of maximums, so that each need not wait for the last.
                        Unchecked<short> steps = transitions.From(lane);
                        {{plan.Facts.Tags.Select(StepFrom)}}

                        // Taking one tag's score from all keeps them in range, and needs no horizontal maximum.
                        TRow emissions = before.Read<TRow>(Stride + lane) - TRow.Create(before[{{reference}}]);
                        before.Write(Stride + lane, TRow.Max(even, odd) + emissions);
                    }
                }

                DenseViterbi.TraceBack<Shape, TLanes>(columns, Arrivals, path);
                return true;
            }
            """));
    }

    private static string StepFrom(string name, int tag)
    {
        string chain = tag % 2 == 0 ? "even" : "odd";
        string way = $"TRow.Add(TRow.Create(before[{tag}]), steps, {tag} * Stride)";
        string statement = tag < 2 ? $"TRow {chain} = {way};" : $"{chain} = TRow.Max({chain}, {way});";
        return $"{statement} // {Literals.Tag(name)}";
    }
}
