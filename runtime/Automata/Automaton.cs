using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Runs the searches of a table of patterns over one text. Time grows in line with the text, whatever the patterns.</summary>
internal readonly ref struct Automaton(PatternTable table, ReadOnlySpan<char> text)
{
    /// <summary>The most chars in a match of a pattern of chars.</summary>
    public const int LongestMatch = 2048;

    [ThreadStatic]
    private static NumberStack? s_found;

    private readonly CharClasses _classes = new(table, text);

    /// <summary>Where this thread's searches leave what they find.</summary>
    public static NumberStack Found => s_found ??= new();

    /// <summary>Pushes the end and the number of each match from a place on, that ends by a limit.</summary>
    public void Find(int search, int start, int limit, NumberStack found)
    {
        foreach (int place in table.List(search))
        {
            ReadOnlySpan<int> group = table.Record(place);
            if (group[(int)GroupField.Steps] == 0)
            {
                NodeWalk.OfThread.Find(table, _classes, group[(int)GroupField.Start], start, limit, found);
            }
            else
            {
                Follow(group, start, limit, found);
            }
        }
    }

    /// <summary>Whether the expression with a number has such a match.</summary>
    public bool Matches(int search, int start, int limit, int number)
    {
        NumberStack found = Found;
        int first = found.Count;
        Find(search, start, limit, found);
        bool matches = false;
        while (found.Count > first)
        {
            matches |= found.Pop().Low == number;
        }

        return matches;
    }

    /// <summary>Pushes, in order, each of the <see cref="WordEdges"/> at which a match may start.</summary>
    public void FindStarts(int search, NumberStack starts)
    {
        int first = starts.Count;
        foreach (int place in table.List(search))
        {
            ReadOnlySpan<int> group = table.Record(place);
            if (group[(int)GroupField.NeededChar] is var needed && (needed == 0 || _classes.Text.Contains((char)needed)))
            {
                FindStarts(group, starts);
            }
        }

        starts.Sort(first);
    }

    // Most words lead nowhere after a char or two. With no steps, any start may do.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindStarts(ReadOnlySpan<int> group, NumberStack starts)
    {
        ReadOnlySpan<int> steps = table.List(group[(int)GroupField.Steps]), firstSteps = group[(int)GroupField.Start..];
        CharClasses classes = _classes;
        for (var edges = new WordEdges(classes.Text, table.List(group[(int)GroupField.Sieve])); edges.MoveNext(out int start);)
        {
            uint step = steps.IsEmpty ? DfaStep.HasEndings : (uint)firstSteps[(int)classes.KindBefore(start)];
            for (int index = start, limit = Math.Min(classes.Text.Length, start + LongestMatch); index < limit; index++)
            {
                if ((step & DfaStep.HasEndings) != 0 || !TryStep(steps, ref step, classes[index]))
                {
                    break;
                }
            }

            if ((step & DfaStep.HasEndings) != 0)
            {
                starts.Push(start, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryStep(ReadOnlySpan<int> steps, ref uint step, int charClass)
    {
        int row = (int)(step >> DfaStep.StateShift);
        uint next = (uint)steps[row + charClass];
        if ((next & DfaStep.ClassMask) != charClass)
        {
            uint fallback = (uint)steps[row + DfaStep.FallbackClass];
            if ((fallback & DfaStep.ClassMask) != DfaStep.FallbackClass)
            {
                return false;
            }

            next = (uint)steps[(int)(fallback >> DfaStep.StateShift) + charClass];
            if ((next & DfaStep.ClassMask) != charClass)
            {
                return false;
            }
        }

        step = next;
        return true;
    }

    private void Follow(ReadOnlySpan<int> group, int index, int limit, NumberStack found)
    {
        ReadOnlySpan<int> steps = table.List(group[(int)GroupField.Steps]);
        uint step = (uint)group[(int)GroupField.Start + (int)_classes.KindBefore(index)];
        do
        {
            if ((step & DfaStep.HasEndings) != 0)
            {
                int own = steps[(int)(step >> DfaStep.StateShift)] >>> DfaStep.StateShift;
                PushEndings(table.List(table.List(group[(int)GroupField.Endings])[own]), index, found);
            }
        }
        while (index < limit && TryStep(steps, ref step, _classes[index++]));
    }

    private void PushEndings(ReadOnlySpan<int> endings, int index, NumberStack found)
    {
        int after = 1 << (int)_classes.KindAt(index);
        for (; !endings.IsEmpty; endings = endings[2..])
        {
            if ((endings[1] & after) != 0)
            {
                found.Push(index, endings[0]);
            }
        }
    }
}
