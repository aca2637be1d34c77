using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Sorts the chars into classes that no pattern of a model can tell apart.</summary>
internal sealed class Alphabet
{
    private const int CharCount = char.MaxValue + 1;

    private static readonly CharSet s_word = new(@"[\w\u200C\u200D]", default), s_lineFeed = CharSet.Of('\n');
    private static readonly string s_everyChar = new([.. Enumerable.Range(0, CharCount).Select(code => (char)code)]);

    private readonly Dictionary<CharSet, int[]> _classesOfSets = [];

    // The chars lie in runs, within which no set begins or ends.
    private readonly int[] _runStarts, _runClasses;

    public Alphabet(IEnumerable<Expression> expressions, CancellationToken cancellation)
    {
        Expression[] pieces = [.. AllPieces(expressions)];
        bool seesWords = Array.Exists(pieces, piece => piece == Assertion.WordEdge || piece == Assertion.NoWordEdge);
        CharSet[] sets = [CharSet.Any, s_lineFeed, seesWords ? s_word : s_lineFeed, .. pieces.OfType<OneChar>().Select(one => one.Set)];
        Dictionary<CharSet, (int Start, int End)[]> members = sets.Distinct().ToDictionary(set => set, set => MembersOf(set, cancellation));
        SortedSet<int> edges = [.. members.Values.SelectMany(ranges => ranges).SelectMany(range => (int[])[range.Start, range.End])];
        _runStarts = [.. edges];

        // Each set in turn gives the runs that it holds new classes.
        int[] labels = new int[_runStarts.Length - 1];
        int labelCount = 1;
        foreach ((int Start, int End)[] ranges in members.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            var renamed = new Dictionary<int, int>();
            foreach (int run in RunsIn(ranges))
            {
                labels[run] = renamed.TryGetValue(labels[run], out int label) ? label : renamed[labels[run]] = labelCount++;
            }
        }

        const int FirstClass = NodeLayout.LastLineFeedClass + 1;
        Dictionary<int, int> classes = labels
            .Distinct()
            .Select((label, index) => (label, index))
            .ToDictionary(each => each.label, each => each.index);
        _runClasses = Array.ConvertAll(labels, label => FirstClass + classes[label]);
        Kinds = [.. Enumerable.Repeat(CharKind.Other, FirstClass + classes.Count)];

        int lineFeed = ClassOf('\n');
        foreach (KeyValuePair<CharSet, (int Start, int End)[]> set in members)
        {
            int[] own = [.. RunsIn(set.Value).Select(run => _runClasses[run]).Distinct()];
            _classesOfSets[set.Key] = own.Contains(lineFeed) ? [NodeLayout.LastLineFeedClass, .. own] : own;
        }

        Array.ForEach(seesWords ? _classesOfSets[s_word] : [], word => Kinds[word] = CharKind.Word);
        (Kinds[lineFeed], Kinds[NodeLayout.LastLineFeedClass]) = (CharKind.LineFeed, CharKind.LastLineFeed);
    }

    /// <summary>The kind of each class. No char has class 0 or 1.</summary>
    public CharKind[] Kinds { get; }

    public int[] ClassesOf(CharSet set) => _classesOfSets[set];

    public int ClassOf(int code) => _runClasses[RunOf(code)];

    /// <summary>The classes that have some char other than an ASCII letter.</summary>
    public HashSet<int> ClassesBeyondAsciiLetters()
    {
        return [NodeLayout.LastLineFeedClass, .. _runClasses.Where((_, run) => !IsWithin(run, 'a', 'z') && !IsWithin(run, 'A', 'Z'))];

        bool IsWithin(int run, char first, char last) => _runStarts[run] >= first && _runStarts[run + 1] <= last + 1;
    }

    public void AddTo(TableBuilder table)
    {
        IEnumerable<int> runs = Enumerable.Range(0, _runClasses.Length)
            .Where(run => run == 0 || _runClasses[run] != _runClasses[run - 1])
            .Select(run => (_runStarts[run] << 16) | _runClasses[run]);
        table.Set(TableField.AsciiClasses, table.List(Enumerable.Range(0, 128).Select(code => code == '\n' ? 0 : ClassOf(code))));
        table.Set(TableField.ClassRuns, table.List(runs));
        table.Set(TableField.ClassKinds, table.List(Kinds.Select(kind => (int)kind)));
    }

    /// <summary>The ranges of chars in a set. .NET says what its own syntax means.</summary>
    public static (int Start, int End)[] MembersOf(CharSet set, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        if (set is { Source.Length: 1, Options: RegexOptions.None } && set.Source != ".")
        {
            return [(set.Source[0], set.Source[0] + 1)];
        }

        var runs = new Regex(set.Source + "+", set.Options | RegexOptions.CultureInvariant);
        return [.. runs.Matches(s_everyChar).Cast<Match>().Select(run => (run.Index, run.Index + run.Length))];
    }

    // A term is the same object wherever it is used.
    private static HashSet<Expression> AllPieces(IEnumerable<Expression> expressions)
    {
        var seen = new HashSet<Expression>();
        for (var open = new Stack<Expression>(expressions); open.Count > 0;)
        {
            Expression expression = open.Pop();
            Array.ForEach(seen.Add(expression) ? expression.Pieces : [], open.Push);
        }

        return seen;
    }

    private int RunOf(int code) => Array.BinarySearch(_runStarts, code) is var found && found >= 0 ? found : ~found - 1;

    private IEnumerable<int> RunsIn((int Start, int End)[] ranges) =>
        ranges.SelectMany(range => Enumerable.Range(RunOf(range.Start), RunOf(range.End) - RunOf(range.Start)));
}
