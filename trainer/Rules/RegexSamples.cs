namespace CompiledTagger.Training;

/// <summary>Draws texts that a regular expression is meant for. It takes no heed of assertions.</summary>
internal sealed class RegexSamples
{
    private const int Draws = 60;
    private const string Others = "éÉж€£中";

    private readonly Dictionary<CharSet, char[]> _members = [];

    public string[] Of(string regex)
    {
        Expression expression = ExpressionParser.Parse(regex);
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, Draws).Select(_ => Draw(expression, random)).Distinct()];
    }

    private static int Below(int count, SeededRandom random) => (int)(random.Next() % (ulong)count);

    private string Draw(Expression expression, SeededRandom random)
    {
        switch (expression)
        {
            case OneChar one:
                return MembersOf(one.Set) is { Length: > 0 } members ? $"{members[Below(members.Length, random)]}" : "";
            case Choice:
                return Draw(expression.Pieces[Below(expression.Pieces.Length, random)], random);
            case Repeat repeat:
                int times = Math.Min(repeat.Least + Below(2, random), repeat.Most ?? int.MaxValue);
                return string.Concat(Enumerable.Range(0, times).Select(_ => Draw(repeat.Body, random)));
            default:
                return string.Concat(expression.Pieces.Select(piece => Draw(piece, random)));
        }
    }

    // Its members among printable ASCII and a few others, or else its first.
    private char[] MembersOf(CharSet set)
    {
        if (!_members.TryGetValue(set, out char[]? members))
        {
            (int Start, int End)[] ranges = Alphabet.MembersOf(set);
            IEnumerable<char> usual = Enumerable.Range(' ', 95).Select(code => (char)code).Concat(Others);
            members = [.. usual.Where(each => Array.Exists(ranges, range => range.Start <= each && each < range.End))];
            members = _members[set] = members.Length > 0 ? members : [.. ranges.Take(1).Select(range => (char)range.Start)];
        }

        return members;
    }
}
