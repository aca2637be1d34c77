using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Decoders;

/// <summary>For any first-order model: the runtime's <c>PrunedViterbi</c>, with a table of which tags can still win.</summary>
internal sealed class PrunedDecoder : IDecoder
{
    // Exact margins take cubic time to find. Above this, a looser bound serves.
    private const int MostTagsForExactMargins = 512;

    // A little more than the tolerance within which two doubles tie.
    private const double TieMargin = 1e-8;

    public string Name => "pruned";

    public DecoderPlan? TryPlan(DecodingProblem problem, SectionSet sections)
    {
        LanePlan lanes = problem.Narrowest;
        double[][] steps = TransitionPlan.StepsOf(problem.Transitions, lanes);
        double[] ends = TransitionPlan.Padded(lanes, tag => lanes.ToLane(problem.Transitions.Rows[tag][lanes.TagCount]), 0);
        var margins = new MatrixPlan("Margins", "Leader by rival: the most that the rival can gain on it in the next step.", "</s>");
        TransitionPlan transitions = TransitionPlan.Of(problem, lanes, sections) with
        {
            Own = ImmutableArray.Create(margins.Holding([.. Margins(steps, lanes, sections.Cancellation), ends], lanes, sections)),
        };

        const string Reason = "At most tokens one tag is so far ahead that every path goes through it.";
        return new DecoderPlan(Name, Reason, UsesVectors: true, lanes, transitions);
    }

    public EnginePart Emit(TaggerPlan plan) => new(Code.Of($$"""
        /// <summary>Viterbi that steps only from the tags that can still win.</summary>
        public static bool FindPath(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch)
        {
            Span<{{plan.Lanes.Type()}}> columns = Emit(sentence, ref scratch);
            return PrunedViterbi.Decode<Shape, TLanes, TRow, {{plan.Lanes.Type()}}>(columns, Transitions, Margins, path, ref scratch);
        }
        """));

    // A rival survives if its distance behind the leader, plus its margin, is not negative.
    private static IEnumerable<double[]> Margins(double[][] steps, LanePlan lanes, CancellationToken cancellation)
    {
        double[] highest = Array.ConvertAll(steps, row => row.Take(lanes.TagCount).Max());
        double[] lowest = Array.ConvertAll(steps, row => row.Take(lanes.TagCount).Min());
        foreach (int leader in Enumerable.Range(0, lanes.TagCount))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return TransitionPlan.Padded(lanes, rival => rival == leader ? -1 : Margin(leader, rival), lanes.Impossible);
        }

        double Margin(int leader, int rival)
        {
            bool isExact = lanes.TagCount <= MostTagsForExactMargins;
            double gain = isExact ? Gain(steps[leader], steps[rival], lanes) : highest[rival] - lowest[leader];

            // A later tag loses a tie, so in whole numbers it must do better by 1.
            double forTies = !lanes.IsShort ? TieMargin : rival > leader ? -1 : 0;
            return Math.Max(-1, gain + forTies);
        }
    }

    private static double Gain(double[] leader, double[] rival, LanePlan lanes)
    {
        double gain = double.NegativeInfinity, impossible = lanes.Impossible;
        for (int tag = 0, count = lanes.TagCount; tag < count; tag++)
        {
            if (rival[tag] != impossible && rival[tag] - leader[tag] > gain)
            {
                gain = rival[tag] - leader[tag];
            }
        }

        return gain;
    }
}
