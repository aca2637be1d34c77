using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

public class TokenPatternTests
{
    [Theory]
    [InlineData("<text=AB|É|’s>")]
    [InlineData("<lower=ab|é|k|𐐨>")]
    [InlineData("<lower=a-b|k.1|é-b>")]
    [InlineData("<shape=Xx|d-d|$d|x>")]
    [InlineData("<value=1..12>")]
    [InlineData("<is=number|currency>")]
    [InlineData("<is=digit|title|punct>")]
    [InlineData("<is=url|email>")]
    [InlineData("<is=url><shape=xxx.x>")]
    [InlineData("<!lower=ab><is=alpha>")]
    [InlineData(@"<regex=^[a-z]+-?\d$><!lower=a1>")]
    public void A_sieve_lets_through_every_token_that_its_step_takes(string step)
    {
        string[] pieces =
        [
            "ab", "AB", "Ab", "a", "b", "É", "e\u0301", "’s", "'s", "\u212A", "𐐀", "a\u00ADb", "-", ".", "1", "12", "٣", "$", "€", "+",
            "@", "www", "a.b", "a@b.de", "x://", "日",
        ];
        SpanRules rules = Compiled([step]);
        var random = new Seeded(2);
        int taken = 0;
        for (int count = 0; count < 20_000; count++)
        {
            string[] words = RandomExpressions.Times(3, () => random.OneOf(pieces) + (random.Chance(0.3) ? random.OneOf(pieces) : ""));
            taken += Math.Sign(AssertSieved(rules, patternCount: 1, words, start: 0).Length);
        }

        (ulong[] byKey, ulong[] byStart) = (new ulong[TokenSketch.Keys], new ulong[2 * TokenSketch.Sorts]);
        StepFilter.Mark(PatternStep.Parse(step), byKey, byStart, bit: 1);
        Assert.NotEqual(0, taken);
        Assert.Equal(step.Contains("<!lower", StringComparison.Ordinal), !byStart.Contains(0UL));
    }

    [Fact]
    public void The_sieves_lose_no_match_and_patterns_left_as_text_by_an_earlier_generator_find_the_same()
    {
        string[] steps =
            ["<lower=a>", "<lower=b|a-b>", "<is=digit>", "<!lower=a>", "<text=->", "<shape=x-d>", "<lower=c>", @"<regex=[ab]-\d|c>"];
        var random = new Seeded(3);
        int matches = 0;
        for (int round = 0; round < 150; round++)
        {
            string Step() => random.OneOf(steps) + random.OneOf(["", "", "", "?", "*", "+"]);
            string[] patterns = RandomExpressions.Times(
                random.OneOf([1, 3, 70]), () => string.Join(' ', RandomExpressions.Times(random.OneOf([1, 2, 2, 3]), Step)));
            (SpanRules rules, var earlier) = (Compiled(patterns), new SpanRules("", default, [.. patterns.Index()], []));
            string[] words = RandomExpressions.Times(30, () => random.OneOf(["a", "B", "c", "1", "-", "d"]));
            for (int start = 0; start < words.Length; start++)
            {
                TokenMatch match = AssertSieved(rules, patterns.Length, words, start);
                Assert.Equal(match, AssertSieved(earlier, patterns.Length, words, start));
                matches += Math.Sign(match.Length);
            }
        }

        Assert.InRange(matches, 500, 4000);
    }

    private static SpanRules Compiled(string[] patterns)
    {
        PatternTables tables = PatternTables.Of(
            patterns.Select(steps => Array.ConvertAll(steps.Split(' '), PatternStep.Parse)).Index(), [], null);
        return new SpanRules(tables.Data);
    }

    // The match must be the first of the longest when every pattern is tried.
    private static TokenMatch AssertSieved(SpanRules rules, int patternCount, string[] words, int start)
    {
        var patterns = new TokenPatterns(rules.Table, rules.Regexes, words);
        (TokenMatch found, TokenMatch best) = (new(0, 0), new(0, 0));
        patterns.Find(start, ref found);
        for (int pattern = 0; pattern < patternCount; pattern++)
        {
            best = patterns.LengthOf(pattern, start) is var length && length > best.Length ? new(length, pattern, pattern) : best;
        }

        Assert.True(best == found, string.Join(' ', words));
        return found;
    }
}
