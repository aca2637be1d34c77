using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Lays the rows of an automaton's states over each other, so that the steps of one fill the gaps of others.</summary>
internal static class DfaPacking
{
    /// <summary>The fields of a group from its steps on, or null if they would not fit.</summary>
    public static int[]? AddTo(TableBuilder table, Dfa dfa, int classCount)
    {
        DfaState[] states = DfaSharing.WithFallbacks(dfa.States);
        int room = (int)Math.Min(DfaStep.MostCells, ((long)states.Length + 1) * classCount);

        // If two rows started at one place, each would take the other's steps for its own.
        if (RowDisplacement.StartsOf(Array.ConvertAll(states, CellsOf), room, areDistinct: true) is not { } rows)
        {
            return null;
        }

        int[] cells = new int[rows.Max() + classCount];
        var endings = new Dictionary<int[], int>(NumbersComparer.Instance);
        for (int number = 0; number < rows.Length; number++)
        {
            DfaState state = states[number];
            Array.ForEach(state.Steps, step => cells[rows[number] + step.Class] = StepTo(step.Target) | step.Class);
            if (state.Endings.Length > 0)
            {
                int own = endings.TryGetValue(state.Endings, out int known) ? known : endings[state.Endings] = endings.Count;
                cells[rows[number]] = own << DfaStep.StateShift;
            }
        }

        int lists = table.List(endings.OrderBy(each => each.Value).Select(each => table.List(each.Key)));
        return [table.List(cells), lists, .. dfa.Starts.Select(StepTo)];

        int StepTo(int target) => (rows[target] << DfaStep.StateShift) | (states[target].Endings.Length > 0 ? (int)DfaStep.HasEndings : 0);
    }

    private static int[] CellsOf(DfaState state) => [.. state.Endings.Take(1).Select(_ => 0), .. state.Steps.Select(step => step.Class)];
}
