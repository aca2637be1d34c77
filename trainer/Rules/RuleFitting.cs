using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Fits rules to the tokenizer of the model that they are added to, and says which can never match.</summary>
internal sealed partial class RuleFitting(Tokenizer tokenizer, SpanRuleSet rules)
{
    private static readonly string[] s_samples = ["1,5", "-1", "a1", "A1", "www.example.org", "a@example.org", "$", "€", "+", "é", "É", "א", "中", "١"];

    private readonly Dictionary<string, string> _phraseTypes = rules.Phrases
        .DistinctBy(phrase => KeyOf(phrase.Words, isAnyCase: true))
        .ToDictionary(phrase => KeyOf(phrase.Words, isAnyCase: true), phrase => phrase.Type);

    public List<string> Warnings { get; } = [];

    public void Add(Rule rule)
    {
        string? fault = rule.Phrase is var (words, isAnyCase) ? AddPhrase(rule, words, isAnyCase) : AddPattern(rule);
        string warning = new InputException(rule.File, rule.Line, $"{fault}").AsWarning();
        if (fault is not null && Warnings.LastOrDefault() != warning)
        {
            Warnings.Add(warning);
        }
    }

    private static string KeyOf(string[] words, bool isAnyCase)
    {
        string text = Words.Normalize(string.Join(' ', words));
        return isAnyCase ? Words.Lower(text) : "exactly\t" + text;
    }

    private static bool ListsWords(TokenTest test) => test is { Kind: TestKind.Text or TestKind.Lower, IsNegated: false };

    // Some tokens, of which one passes the step if any can.
    private static IEnumerable<string> SamplesFor(PatternStep step)
    {
        TokenTest[] tests = Array.FindAll(step.Tests, test => !test.IsNegated);
        IEnumerable<int> ends = step.Tests
            .Where(test => test.Kind is TestKind.Length or TestKind.Value)
            .SelectMany(test => test.Values.Select(PatternStep.RangeOf))
            .SelectMany(range => new[] { range.Least - 1, range.Least, range.Most, range.Most + 1 });
        int[] numbers = [.. ends.Concat(Enumerable.Range(1, 9)).Where(number => number >= 0).Distinct()];
        int[] lengths = Array.FindAll(numbers, length => length is > 0 and <= TokenMatcher.LongestToken);
        IEnumerable<string> shapes = tests.Where(test => test.Kind == TestKind.Shape).SelectMany(test => test.Values);
        return
        [
            .. s_samples,
            .. shapes.SelectMany(shape => "a中".Select(letter => shape.Replace('X', 'A').Replace('x', letter).Replace('d', '1'))),
            .. lengths.SelectMany(length => "aA1!".Select(first => first + new string(first == 'A' ? 'a' : first, length - 1))),
            .. lengths.Select(length => new string('A', length)),
            .. lengths.Select(length => "www.".PadRight(length, 'a')),
            .. lengths.Select(length => "a@".PadRight(length, 'a')),
            .. numbers.SelectMany(number => lengths.Select(length => FormattableString.Invariant($"{number}").PadLeft(length, '0'))),
        ];
    }

    private string? AddPhrase(Rule rule, string[] words, bool isAnyCase)
    {
        if (isAnyCase)
        {
            rules.Phrases.Add((rule.Type, words));
        }
        else
        {
            rules.Patterns.Add((rule.Type, rule.Steps));
        }

        string key = KeyOf(words, isAnyCase);
        if (!_phraseTypes.TryAdd(key, rule.Type) && _phraseTypes[key] != rule.Type)
        {
            return $"This phrase is never {Fields.Show(rule.Type)}, since it is already listed as {Fields.Show(_phraseTypes[key])}.";
        }

        if (words.Any(word => word.Length > TokenMatcher.LongestToken))
        {
            return $"This phrase can never match, since a word can have at most {TokenMatcher.LongestToken} characters.";
        }

        return words.All(word => word.All(character => Gaps.Holds(character))) ? "This phrase can never match, since it has no visible text." : null;
    }

    private string? AddPattern(Rule rule)
    {
        try
        {
            PatternStep[][][] places = Array.ConvertAll(rule.Steps, step => (PatternStep[][])[[step], .. AsCut(step)]);
            rules.Patterns.AddRange(Alternatives.Expand(places).Select(steps => (rule.Type, steps)));
        }
        catch (Exception error) when (error is FormatException or FormatProblem)
        {
            throw new InputException(rule.File, rule.Line, error.Message);
        }

        return rule.Steps.Select(FaultOf).FirstOrDefault(fault => fault is not null) ?? BreakIn(rule.Steps);
    }

    // A step takes one token, so a word that the tokenizer cuts into several also gets a step for each.
    private IEnumerable<PatternStep[]> AsCut(PatternStep step) =>
        from test in step is { Repeats: false, Tests: [var only] } && ListsWords(only) ? step.Tests : []
        from word in test.Values
        let pieces = Cut(word)
        where pieces.Length > 1 && !Passes(step, pieces)
        select Array.ConvertAll(pieces, piece => new PatternStep([new TokenTest(test.Kind, false, [piece])], ""));

    private string? FaultOf(PatternStep step)
    {
        string never = step.IsOptional ? $"The step {Fields.Show($"{step}")} can never match" : "This pattern can never match";
        if (Array.Find(step.Tests, ListsWords) is { } list)
        {
            string[] dead = AsCut(step).Any() ? [] : Array.FindAll(list.Values, word => !Spellings(word).Any(each => Passes(step, Cut(each))));
            bool isFault = dead.Length == list.Values.Length || (dead.Length > 0 && step.Tests.Length == 1);
            return !isFault ? null
                : dead.Length == list.Values.Length ? $"{never}, since no one token is {Fields.Show(dead[0])} and passes {Fields.Show($"{step}")}."
                : $"{Fields.Show(dead[0])} can never match, since it is several tokens and its step repeats.";
        }

        if (step.Tests.Any(test => test.Kind == TestKind.Regex))
        {
            bool needsSpace = step.Tests.Any(test => test is { Kind: TestKind.Regex, IsNegated: false } && NeedsSpace(test.Values[0]));
            return needsSpace ? $"{never}, since a step takes one token, and that holds no white space. Give each word a step." : null;
        }

        return SamplesFor(step).Any(sample => Passes(step, Cut(sample))) ? null : $"{never}, since no token passes {Fields.Show($"{step}")}.";

        static string[] Spellings(string word) => [word, Words.Lower(word), word.ToUpperInvariant(), Recasing.Capitalize(word)];
    }

    // Classes and groups are taken out, since they may offer something else.
    private static bool NeedsSpace(string regex)
    {
        string plain = Class().Replace(regex, match => match.Value is @"\s" or @"\x20" ? " " : "x");
        for (int length = 0; plain.Length != length;)
        {
            length = plain.Length;
            plain = Group().Replace(plain, group => group.Value.Contains('|', StringComparison.Ordinal) || !Space().IsMatch(group.Value) ? "x" : " ");
        }

        return plain.Split('|').All(Space().IsMatch);
    }

    private string? BreakIn(PatternStep[] steps)
    {
        string?[] words = Array.ConvertAll(steps, step => step is { IsOptional: false, Tests: [{ Values: [var word] } test] } && ListsWords(test) ? word : null);
        (string? last, _) = words.Zip(words.Skip(1)).FirstOrDefault(pair =>
            pair is (not null, not null) && tokenizer.SentenceCount($"x {pair.First} {pair.Second} x") > 1);
        return last is null ? null : $"This pattern can never match as it is written, since a sentence ends after {Fields.Show(last)}. A plain phrase can.";
    }

    private static bool Passes(PatternStep step, string[] tokens) =>
        tokens.Length is > 0 and < 32 && (new PatternMatcher.Step(step).CountsThatPass(tokens, 0) & (1U << tokens.Length)) != 0;

    // The words that it is inside a sentence.
    private string[] Cut(string word)
    {
        var forms = new List<string>();
        foreach (Token<char> token in tokenizer.Tokenize($"x {word} 1"))
        {
            forms.Add(token.Form.ToString());
        }

        return [.. forms.Skip(1).SkipLast(1)];
    }

    [GeneratedRegex(@"\\x20|\\.|\[\^?\]?(\\.|[^\\\]])*\]")]
    private static partial Regex Class();

    [GeneratedRegex(@"\([^()]*\)")]
    private static partial Regex Group();

    [GeneratedRegex(@" (?![?*]|\{0)")]
    private static partial Regex Space();
}
