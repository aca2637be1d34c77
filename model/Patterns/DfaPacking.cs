using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Lays the rows of an automaton's states over each other, so that the steps of one fill the gaps of others.</summary>
internal static class DfaPacking
{
    // A row that fits nowhere so near the last gap goes further on, and the gap is given up.
    private const int MostTries = 300;

    /// <summary>The fields of a group from its steps on, or null if they would not fit.</summary>
    public static int[]? AddTo(TableBuilder table, Dfa dfa, int classCount)
    {
        DfaState[] states = DfaSharing.WithFallbacks(dfa.States);
        if (RowsOf(states, classCount) is not { } rows)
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

    // The fullest rows go first. No two start at one place, or each would take the other's steps for its own.
    private static int[]? RowsOf(DfaState[] states, int classCount)
    {
        int[][] cellsOfStates = [.. states.Select(CellsOf)];
        int room = (int)Math.Min(DfaStep.MostCells, ((long)states.Length + 1) * classCount);
        (bool[] isTaken, bool[] isRow) = (new bool[room + classCount], new bool[room]);
        int[] rows = new int[states.Length];
        int first = 0, lastSize = 0;
        foreach (int state in Enumerable.Range(0, states.Length).OrderByDescending(state => cellsOfStates[state].Length))
        {
            int[] cells = cellsOfStates[state];
            int row = first = cells.Length < lastSize ? 0 : first;
            while (row < room && (isRow[row] || Meets(cells, row, isTaken)))
            {
                row++;
            }

            if (row == room)
            {
                return null;
            }

            Array.ForEach(cells, cell => isTaken[row + cell] = true);
            (rows[state], isRow[row]) = (row, true);
            (first, lastSize) = (Math.Max(first, row - MostTries), cells.Length);
        }

        return rows;
    }

    private static int[] CellsOf(DfaState state) => [.. state.Endings.Take(1).Select(_ => 0), .. state.Steps.Select(step => step.Class)];

    private static bool Meets(int[] cells, int row, bool[] isTaken)
    {
        foreach (int cell in cells)
        {
            if (isTaken[row + cell])
            {
                return true;
            }
        }

        return false;
    }
}
