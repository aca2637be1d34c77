using CompiledTagger.CompilerServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Chooses 16-bit lanes only where they are exact: every weight is on a grid, and no sum can overflow.</summary>
internal static class NarrowestLanes
{
    public static LanePlan Of(ModelDefinition model, TransitionMatrix transitions, ScoreRange? emissions)
    {
        int tagCount = model.Tags.Count;
        if (emissions is null)
        {
            return LanePlan.Doubles(tagCount, "The scores are real numbers.");
        }

        TagScore[] allSteps = [.. model.Transitions.SelectMany(row => row.Scores)];
        var steps = ScoreRange.Of([[allSteps]]);
        double unit = Math.Min(emissions.Unit, steps.Unit);
        if (unit < ScoreRange.FinestUnit)
        {
            return LanePlan.Doubles(tagCount, "The weights are not on a grid. Training or importing with --grid 16 puts them on one.");
        }

        var spans = new SpanScheme(model.Tags);
        if (transitions.HasImpossibleSteps && !spans.IsComplete)
        {
            return LanePlan.Doubles(tagCount, "A span type has no tag for a single token, so no finite penalty rules its steps out.");
        }

        // Changing one token's tag changes a path's score by at most this: its emission and the two steps beside it.
        double reach = (emissions.Spread + (2 * steps.Spread)) / unit;

        // An illegal step can be mended by changing one tag, or two where spans must be closed. A penalty above what
        // that can cost therefore keeps it off every best path. Viterbi takes one tag's score away at each token, so
        // a lane then holds at most two penalties and a few tokens' worth of scores.
        int mended = transitions.HasImpossibleSteps && spans.HasEnds ? 2 : 1;
        double penalty = (mended * reach) + 1;
        long largest = (long)((2 * penalty) + ((mended + 2) * reach));
        return largest <= short.MaxValue
            ? new LanePlan(tagCount, unit, -penalty, $"The weights are on a grid, and no lane can pass {largest}.")
            : LanePlan.Doubles(tagCount, $"A lane could reach {largest}, which 16 bits do not hold. A coarser --grid would help.");
    }
}
