namespace CompiledTagger.Tests;

/// <summary>Seeded regular expressions in .NET's syntax, and texts in their small alphabet.</summary>
internal sealed class RandomExpressions(int seed)
{
    private static readonly string[] s_atoms =
    [
        "a", "a", "b", "B", "1", "-", "é", "k", ".", @"\.", @"\d", @"\w", @"\W", @"\s", @"\S", "[ab]", "[^a]", "[a-z-[b]]", "[]a]",
        @"[\d-]",
        @"\p{Lu}", @"\P{L}", @"\x61", @"\u00E9", @"\n", "{", "a{,2}",
    ];

    private static readonly string[] s_assertions = ["^", "$", @"\b", @"\B", @"\A", @"\z", @"\Z", "(?i)", "(?-i)", "(?m)", "(?s)", "(?#a)"];
    private static readonly string[] s_counts = ["?", "*", "+", "{2}", "{1,3}", "{0,2}", "{2,}", "??", "*?", "+?"];
    private static readonly string[] s_groups = ["(", "(?:", "(?i:", "(?s-i:", "(?m:", "(?x:"];

    private readonly Seeded _random = new(seed);

    public Seeded Random => _random;

    public string Expression(int depth = 2) => string.Join('|', Times(_random.OneOf([1, 1, 1, 2, 3]), () => Sequence(depth)));

    public string Text(int longest = 7) =>
        string.Concat(Times(1 + _random.Below(longest), () => $"{_random.OneOf([.. "aaabbB1٣-.éÉK\u212A \n]{"])}"));

    public static string[] Times(int count, Func<string> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private string Sequence(int depth) => string.Concat(Times(1 + _random.Below(3), () => Piece(depth)));

    private string Piece(int depth)
    {
        if (_random.Chance(0.15))
        {
            return _random.OneOf(s_assertions);
        }

        string atom = depth > 0 && _random.Chance(0.3) ? $"{_random.OneOf(s_groups)}{Expression(depth - 1)})" : _random.OneOf(s_atoms);
        return atom + (_random.Chance(0.4) ? _random.OneOf(s_counts) : "");
    }
}
