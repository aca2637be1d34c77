namespace CompiledTagger.CompilerServices;

/// <summary>Writes patterns of tokens into a table, with the sieves that spare most tokens all of them.</summary>
internal sealed class TokenPatternWriter(TableBuilder table)
{
    private readonly Sieve _first = new(), _second = new();
    private readonly Dictionary<string, int> _regexNumbers = [];
    private readonly List<List<int>> _byRegex = [];
    private readonly List<int> _patterns = [];

    /// <summary>Writes the patterns, and returns their regular expressions in the order of their numbers.</summary>
    public string[] Write(IEnumerable<(int Type, PatternStep[] Steps)> patterns)
    {
        foreach ((int type, PatternStep[] steps) in patterns)
        {
            Add(type, steps);
        }

        table.Set(TableField.TokenPatterns, table.List(_patterns));
        table.Set(TableField.FirstSieve, _first.AddTo(table));
        table.Set(TableField.SecondSieve, _second.AddTo(table));
        table.Set(TableField.PatternsByRegex, table.List(_byRegex.Select(starting => table.List(starting.Distinct()))));
        return [.. _regexNumbers.OrderBy(regex => regex.Value).Select(regex => regex.Key)];
    }

    private static uint BitsOf(PatternStep[] steps, Func<PatternStep, bool> holds) =>
        (uint)steps.Select((step, index) => holds(step) ? 1L << index : 0).Sum();

    private static ulong HashOf(TestKind kind, string value)
    {
        ReadOnlySpan<char> text = kind == TestKind.Shape ? value.AsSpan() : NormalForm.Of(value.AsSpan(), new char[value.Length]);
        return SegmentKeys.Hash(kind == TestKind.Lower ? AnyWord.Lower(text, new char[value.Length]) : text);
    }

    private static int[] EndsOf(string range)
    {
        (int least, int most) = PatternStep.RangeOf(range);
        return [least, most];
    }

    private void Add(int type, PatternStep[] steps)
    {
        var set = new StepSets(BitsOf(steps, step => step.IsOptional), BitsOf(steps, step => step.Repeats));
        int tests = table.List(steps.Select(step => table.List(step.Tests.Select(AddTest))));
        EnterInSieves(steps, set, _patterns.Count);
        _patterns.Add(table.Record(type, (int)set.Optional, (int)set.Repeating, tests));
    }

    // The second sieve holds only where the first token is not joined to the next.
    private void EnterInSieves(PatternStep[] steps, StepSets set, int pattern)
    {
        uint starts = set.WithSkips(1), next = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            if ((starts >> step & 1) != 0)
            {
                EnterAsFirst(steps[step], pattern);
                next = set.WithSkips(next | set.After(step));
            }

            if ((next >> step & 1) != 0)
            {
                _second.Add(steps[step], pattern);
            }
        }

        _second.Done |= next >> steps.Length != 0 ? 1UL << pattern : 0;
    }

    private void EnterAsFirst(PatternStep step, int pattern)
    {
        if (Array.Find(step.Tests, test => test is { Kind: TestKind.Regex, IsNegated: false }) is { } regex)
        {
            _byRegex[NumberOf(regex.Values[0])].Add(pattern);
        }
        else
        {
            _first.Add(step, pattern);
        }
    }

    private int AddTest(TokenTest test)
    {
        int values = test.Kind switch
        {
            TestKind.Regex => table.List(test.Values.Select(NumberOf)),
            TestKind.Length or TestKind.Value => table.List(test.Values.SelectMany(EndsOf)),
            TestKind.Is => table.List(test.Values.Select(name => (int)PatternStep.NameOf<TokenTrait>(name))),
            _ => table.List(test.Values.Select(value => HashOf(test.Kind, value)).OrderBy(hash => hash).ToArray()),
        };
        return table.Record((int)test.Kind, test.IsNegated ? 1 : 0, values);
    }

    private int NumberOf(string regex)
    {
        if (!_regexNumbers.TryGetValue(regex, out int number))
        {
            number = _regexNumbers[regex] = _byRegex.Count;
            _byRegex.Add([]);
        }

        return number;
    }

    private sealed class Sieve
    {
        private readonly ulong[] _byKey = new ulong[TokenSketch.Keys], _byStart = new ulong[2 * TokenSketch.Sorts];

        public ulong Done { get; set; }

        public void Add(PatternStep step, int pattern) => StepFilter.Mark(step, _byKey, _byStart, 1UL << pattern);

        public int AddTo(TableBuilder table)
        {
            int Unless0(ulong[] bits) => Array.Exists(bits, some => some != 0) ? table.List(bits) : 0;
            return table.Record(Unless0(_byKey), Unless0(_byStart), table.List([Done]));
        }
    }
}
