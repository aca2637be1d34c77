using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;
using static CompiledTagger.Tests.RandomExpressions;

namespace CompiledTagger.Tests;

/// <summary>The automata against .NET's own engine. With no work to spend, none is made deterministic, so both forms are checked.</summary>
public class AutomatonTests
{
    [Theory]
    [InlineData(PatternTables.UsualWork)]
    [InlineData(0)]
    public void A_token_passes_the_expressions_that_dotnet_says(long work) => Seeded.Check(Gen.Int, 40, seed =>
    {
        var random = new RandomExpressions(seed);
        string[] regexes = [.. Times(8, () => random.Expression()).Distinct()];
        PatternTables tables = PatternTables.Of(
            regexes.Select(regex => (0, (PatternStep[])[new([new TokenTest(TestKind.Regex, false, [regex])], "")])), [], null, work);
        IRegexTests compiled = RulesOf(tables).Regexes;
        Regex[] within = [.. regexes.Select(Linear)], whole = [.. regexes.Select(regex => Linear($"^(?:{regex})$"))];

        Assert.Equal(work == 0, tables.StateCount == 0);
        foreach (string text in Times(60, () => random.Text()))
        {
            Assert.All(Enumerable.Range(0, regexes.Length), number => Assert.Equal(
                (regexes[number], text, within[number].IsMatch(text), whole[number].IsMatch(text)),
                (regexes[number], text, compiled.Holds(number, text, isJoined: false), compiled.Holds(number, text, isJoined: true))));
        }
    });

    [Theory]
    [InlineData(PatternTables.UsualWork)]
    [InlineData(0)]
    public void Patterns_of_chars_find_the_leftmost_longest_matches_whose_contexts_hold(long work)
    {
        int matches = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new RandomExpressions(seed);
            (string Body, string Context, bool IsBefore, bool IsNegated)[] rows = [.. Enumerable.Range(0, 3).Select(_ =>
                (random.Expression(),
                    random.Random.Chance(0.4) ? "" : random.Expression(1),
                    random.Random.Chance(0.5),
                    random.Random.Chance(0.3)))];
            SpanRules rules = RulesOf(PatternTables.Of([], [.. rows.Select(PatternOf).Index()], null, work));
            Regex[] bodies = [.. rows.Select(row =>
                DotNet($@"\G{(row.IsBefore ? Look(row, "<") : "")}(?:{row.Body}){(row.IsBefore ? "" : Look(row, ""))}"))];
            foreach (string text in Times(12, () => $"a{random.Text(14)}a"))
            {
                List<(int, int, int)> found = [];
                foreach (RuleMatch match in new RuleMatches(rules, (string[])[text], tags: null))
                {
                    found.Add((match.Chars.Lead, match.Chars.Lead + match.Chars.Length, match.Type));
                }

                Assert.True(Plainly(bodies, text).SequenceEqual(found), $"{string.Join(' ', rows)} in {Fields.Quote(text)}");
                matches += found.Count;
            }
        }

        Assert.InRange(matches, 300, 10_000);

        static string Look((string, string Context, bool, bool IsNegated) row, string side) =>
            $"(?{side}{(row.IsNegated ? '!' : '=')}{row.Context})";

        static CharPattern PatternOf((string Body, string Context, bool IsBefore, bool IsNegated) row) => new(
            "X",
            ExpressionParser.Parse(row.Body),
            [
                new(
                    row.IsBefore ? ConditionKind.Before : ConditionKind.After,
                    row.IsNegated) { Context = ExpressionParser.Parse(row.Context) },
            ]);
    }

    [Theory]
    [InlineData(PatternTables.UsualWork)]
    [InlineData(0)]
    public void A_lead_is_a_context_before_that_starts_where_a_match_could(long work)
    {
        const string Start = @"(?<![a-z\d](?=[a-z\d]))(?=\S)";
        string[] leads = [null, "a=", "=", "b+ ", "[ab]+=? ?", "1?a|-"], bodies = ["[ab1]+", @"\S+", "a( b)*", "1-?", "b[^=]*"];
        var random = new Seeded(2);
        int matches = 0;
        for (int round = 0; round < 40; round++)
        {
            (string Lead, string Body)[] rows = [.. Enumerable.Range(0, 3).Select(_ => (random.OneOf(leads), random.OneOf(bodies)))];
            SpanRules rules = RulesOf(PatternTables.Of([], [.. rows.Select(PatternOf).Index()], null, work));
            Regex[] plain = [.. rows.Select(row => DotNet($@"\G{(row.Lead is null ? "" : $"(?<={Start}(?:{row.Lead}))")}(?:{row.Body})"))];
            foreach (string text in Times(20, () => $"a{string.Concat(Times(12, () => random.OneOf(["a", "b", "1", "=", "-", " b"])))}"))
            {
                List<(int, int, int)> found = [];
                foreach (RuleMatch match in new RuleMatches(rules, (string[])[text], tags: null))
                {
                    found.Add((match.Chars.Lead, match.Chars.Lead + match.Chars.Length, match.Type));
                }

                Assert.True(Plainly(plain, text).SequenceEqual(found), $"{string.Join(' ', rows)} in {Fields.Quote(text)}");
                matches += found.Count;
            }
        }

        Assert.InRange(matches, 300, 10_000);

        static CharPattern PatternOf((string Lead, string Body) row) =>
            new("X", ExpressionParser.Parse(row.Body), []) { Lead = row.Lead is null ? null : ExpressionParser.Parse(row.Lead) };
    }

    [Fact]
    public void The_parts_of_a_match_are_the_groups_that_dotnet_gives()
    {
        string[] pieces = ["a", "[ab]", "a?", "a*", "a*?", "[ab]+", "[ab]+?", "(a|ab)", "(ab|a)", "b{1,2}", "(ab)*", "b??"];
        var random = new Seeded(4);
        int matches = 0;
        for (int round = 0; round < 150; round++)
        {
            string regex = string.Concat("xyz".Select(name => $"(?<{name}>{random.OneOf(pieces)}{random.OneOf(pieces)})"));
            var pattern = new CompiledPattern(RulesOf(PatternTables.Of([], [(0, new("X", ExpressionParser.Parse(regex), []))], null)), 0);
            Regex whole = DotNet($@"^{regex}\z");
            foreach (Match match in Times(20, () => string.Concat(Times(2 + random.Below(7), () => random.OneOf(["a", "b"]))))
                .Select(text => whole.Match(text)))
            {
                Assert.All(match.Success ? "xyz" : "", name =>
                    Assert.Equal(match.Groups[$"{name}"].Value, match.Value[pattern.PartOf(match.Value, $"{name}")]));
                matches += match.Success ? 1 : 0;
            }
        }

        Assert.InRange(matches, 500, 3000);
    }

    [Fact]
    public void An_expression_whose_states_would_explode_is_walked_and_spares_the_others()
    {
        string[] regexes = ["^[A-Z]{2}-[0-9]{5}$", "a[ab]{40}c"];
        PatternTables tables = PatternTables.Of(
            regexes.Select(regex => (0, (PatternStep[])[PatternStep.Parse($"<regex={regex}>")])), [], null);
        IRegexTests compiled = RulesOf(tables).Regexes;

        Assert.Equal(1, tables.WalkedCount);
        Assert.True(compiled.Holds(1, new string('a', 200) + "c", isJoined: false));
        Assert.False(compiled.Holds(1, new string('b', 200) + "c", isJoined: false));
    }

    [Fact]
    public void The_starts_of_words_are_found_a_block_at_a_time_as_they_are_one_by_one() => Seeded.Check(Gen.Int, 300, seed =>
    {
        var random = new Seeded(seed);
        string text = string.Concat(
            Times(random.Below(90), () => random.OneOf(["a", "Zz", "7", " ", " ", "_", "@", "`", "é", "\u0301", "日", "😀", "\n"])));
        List<int> starts = [];
        for (var edges = new WordEdges(text, sieve: []); edges.MoveNext(out int start);)
        {
            starts.Add(start);
        }

        Assert.Equal(Enumerable.Range(0, text.Length).Where(index => WordEdges.IsStart(text, index)), starts);
    });

    [Fact]
    public void The_sieve_keeps_most_words_from_the_automaton_and_loses_no_match() => Seeded.Check(Gen.Int, 30, seed =>
    {
        var random = new Seeded(seed);
        string[] letters = ["a", "K", "s", "t", "z", "T"];
        string[] words = [.. Times(60, () => string.Concat(Times(1 + random.Below(11), () => random.OneOf(letters))))];
        string[] others = ["7", "é", "\u212A", "-", "@", "`", " ", " ", " ", "\n", "日"];
        CharPattern[] patterns = [.. words.Take(4)
            .Select(word => $"(?{random.OneOf(["i", ""])}:{random.OneOf(["", "", .. others])}{word}{random.OneOf(["", .. others])}\\d?)")
            .Select(regex => new CharPattern("X", ExpressionParser.Parse(regex), []))];
        SpanRules sifted = RulesOf(PatternTables.Of([], [.. patterns.Index()], null));
        SpanRules walked = RulesOf(PatternTables.Of([], [.. patterns.Index()], null, work: 0));

        Assert.All(
            Times(80, () => string.Concat(Times(1 + random.Below(12), () => random.OneOf(words[..6]) + random.OneOf(others)))),
            text => Assert.Equal(MatchesIn(text, walked), MatchesIn(text, sifted)));
        Assert.InRange(WordsPassed(string.Join(' ', words.Select(word => "q" + word))), 0, 3);

        static List<(int, int)> MatchesIn(string text, SpanRules rules)
        {
            List<(int, int)> found = [];
            foreach (RuleMatch match in new RuleMatches(rules, (string[])[text], tags: null))
            {
                found.Add((match.Chars.Lead, match.Chars.Length));
            }

            return found;
        }

        int WordsPassed(string text)
        {
            ReadOnlySpan<int> group = sifted.Table.Record(sifted.Table.List(TableField.CharSearch)[0]);
            int count = 0;
            for (var edges = new WordEdges(text, sifted.Table.List(group[(int)GroupField.Sieve])); edges.MoveNext(out _);)
            {
                count++;
            }

            return count;
        }
    });

    [Fact]
    public void The_parser_refuses_with_a_message_or_agrees_that_it_is_an_expression()
    {
        var random = new RandomExpressions(1);
        (int taken, int refused) = (0, 0);
        for (int round = 0; round < 3000; round++)
        {
            string text = Encoding.UTF8.GetString(random.Random.Mutate(Encoding.UTF8.GetBytes(random.Expression())));
            Exception error = Record.Exception(() => ExpressionParser.Parse(text));
            Assert.True(error is null or FormatException, $"{text}: {error}");

            // What .NET takes can still be too large here, or refer back.
            bool isLimit = error is not null
                && (error.Message.Contains("at most", StringComparison.Ordinal)
                    || error.Message.Contains("linear", StringComparison.Ordinal));
            Assert.True(isLimit || error is null == Record.Exception(() => DotNet(text)) is null, $"{text}: {error?.Message}");
            (taken, refused) = error is null ? (taken + 1, refused) : (taken, refused + 1);
        }

        Assert.InRange(Math.Min(taken, refused), 300, 3000);
    }

    private static Regex DotNet(string regex) => new(regex, RegexOptions.CultureInvariant);

    // The engine that release 0.2.0 ran tests of tokens with.
    private static Regex Linear(string regex) => new(regex, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);

    private static SpanRules RulesOf(PatternTables tables) => new(tables.Data, phrases: default, patterns: 0, once: []);

    private static IEnumerable<(int, int, int)> Plainly(Regex[] bodies, string text)
    {
        for (int start = 0; start < text.Length; start++)
        {
            IEnumerable<(int, int End, int)> here =
                from end in Enumerable.Range(start + 1, text.Length - start).Reverse()
                where WordEdges.IsStart(text, start) && !WordEdges.IsInside(text, end) && !char.IsWhiteSpace(text[end - 1])
                from body in bodies.Index()
                where DotNet($@"{body.Item}(?<=\A(?s:.{{{end}}}))").IsMatch(text, start)
                select (start, end, body.Index);
            foreach ((int, int End, int) match in here.Take(1))
            {
                yield return match;
                start = match.End - 1;
            }
        }
    }
}
