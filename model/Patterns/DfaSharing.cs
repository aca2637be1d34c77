using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Makes an automaton smaller: a state leaves out the steps that another has.</summary>
internal static class DfaSharing
{
    private const int FewestSteps = 4, MostAsked = 8;

    /// <summary>Gives states a step to another whose row has many of theirs, and none that they lack, in place of those steps.</summary>
    public static DfaState[] WithFallbacks(List<DfaState> states)
    {
        DfaState[] shared = [.. states];
        var holders = new Dictionary<long, List<int>>();
        int[] votes = new int[states.Count];
        foreach (int number in Enumerable.Range(0, states.Count).OrderByDescending(number => states[number].Steps.Length))
        {
            (int Class, int Target)[] steps = states[number].Steps;
            if (steps.Length < FewestSteps)
            {
                break;
            }

            int best = MostAlike(steps);
            if (best >= 0 && Differences(steps, states[best].Steps) is { } own && own.Count < steps.Length / 2)
            {
                shared[number] = states[number] with { Steps = [(DfaStep.FallbackClass, best), .. own] };
                continue;
            }

            foreach (long key in steps.Select(KeyOf))
            {
                (holders.TryGetValue(key, out List<int>? known) ? known : holders[key] = []).Add(number);
            }
        }

        return shared;

        // Of the latest states with a whole row that have some of these steps, the one with the most.
        int MostAlike((int Class, int Target)[] steps)
        {
            var asked = new List<int>();
            foreach (long key in steps.Select(KeyOf))
            {
                List<int> known = holders.TryGetValue(key, out List<int>? some) ? some : [];
                for (int index = Math.Max(0, known.Count - MostAsked); index < known.Count; index++)
                {
                    asked.Add(known[index]);
                    votes[known[index]]++;
                }
            }

            int best = asked.Count == 0 ? -1 : asked.Aggregate((one, other) => votes[other] > votes[one] ? other : one);
            asked.ForEach(state => votes[state] = 0);
            return best;
        }
    }

    private static long KeyOf((int Class, int Target) step) => ((long)step.Target << DfaStep.ClassBits) + step.Class;

    // The steps that another row does not have. Null if that row has a class which these lack.
    private static List<(int, int)>? Differences((int Class, int Target)[] steps, (int Class, int Target)[] other)
    {
        var own = new List<(int, int)>();
        int next = 0;
        foreach ((int Class, int Target) step in steps)
        {
            bool isInBoth = next < other.Length && other[next].Class == step.Class;
            if (!isInBoth || other[next].Target != step.Target)
            {
                own.Add(step);
            }

            next += isInBoth ? 1 : 0;
        }

        return next == other.Length ? own : null;
    }
}
