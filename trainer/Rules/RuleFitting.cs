using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Fits rules to the tokenizer of the model that they are added to, and says which can never match.</summary>
internal sealed class RuleFitting(Tokenizer tokenizer, SpanRuleSet rules)
{
    private static readonly string[] s_samples =
        ["1,5", "-1", "a1", "A1", "www.example.org", "a@example.org", "$", "€", "+", "é", "É", "א", "中", "١"];

    private readonly Dictionary<string, string> _phraseTypes = rules.Phrases
        .DistinctBy(phrase => KeyOf(phrase.Words, isAnyCase: true))
        .ToDictionary(phrase => KeyOf(phrase.Words, isAnyCase: true), phrase => phrase.Type);

    private readonly Dictionary<string, string?> _cutExamples = [];
    private readonly Dictionary<string, SpanRules> _compiledSteps = [];
    private readonly RegexSamples _regexSamples = new();
    private int _patternCount;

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

    // Lower case alone does not make ς, ß or Turkish's dotted and dotless i meet their capitals.
    private static IEnumerable<string[]> Recased(string[] words)
    {
        string phrase = string.Join(' ', words);
        bool isTurkish = phrase.Any("ıİğĞşŞ".Contains);
        string upper = (isTurkish ? phrase.Replace('i', 'İ').Replace('ı', 'I') : phrase)
            .Replace("ß", "SS", StringComparison.Ordinal)
            .Replace('ς', 'Σ');
        string lower = Words.Lower(isTurkish ? phrase.Replace('I', 'ı').Replace('İ', 'i') : phrase) + " ";
        return [upper.Split(' '), lower.Replace("σ ", "ς ", StringComparison.Ordinal).TrimEnd().Split(' ')];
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
            rules.Phrases.AddRange(Recased(words).Prepend(words).DistinctBy(each => KeyOf(each, true)).Select(each => (rule.Type, each)));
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

        if (Array.Find(
            words, word => word.IndexOf('<', StringComparison.Ordinal) > 0 && word.Contains('=') && word.EndsWith('>')) is { } joined)
        {
            return $"{Fields.Show(joined)} is taken for a word, which text is unlikely to have. Put a space before a test.";
        }

        if (words.Any(word => word.Length > TokenMatcher.LongestToken))
        {
            return $"This phrase can never match, since a word can have at most {TokenMatcher.LongestToken} characters.";
        }

        return words.All(word => word.All(character => Gaps.Holds(character)))
            ? "This phrase can never match, since it has no visible text."
            : null;
    }

    private string? AddPattern(Rule rule)
    {
        try
        {
            PatternStep[][] patterns = [[]];
            foreach (PatternStep step in rule.Steps)
            {
                PatternStep[][] runs = [[step], .. AsCut(step)];
                patterns = [.. patterns.SelectMany(_ => runs, (start, run) => (PatternStep[])[.. start, .. run]).Take(Limits.Patterns + 1)];
            }

            rules.Patterns.AddRange(patterns.Select(steps => (rule.Type, Rule.Checked(steps))));
            if ((_patternCount += patterns.Length) > Limits.Patterns)
            {
                throw new FormatException($"A model can have at most {Limits.Patterns} patterns with tests. Phrases have no limit.");
            }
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
            string[] dead = AsCut(step).Any()
                ? []
                : Array.FindAll(list.Values, word => !Spellings(word).Any(each => Passes(step, Cut(each))));
            bool isFault = dead.Length == list.Values.Length || (dead.Length > 0 && step.Tests.Length == 1);
            return !isFault ? null
                : dead.Length == list.Values.Length
                    ? $"{never}, since no one token is {Fields.Show(dead[0])} and passes {Fields.Show($"{step}")}."
                : $"{Fields.Show(dead[0])} can never match, since it is several tokens and its step repeats.";
        }

        if (step.Tests.Any(test => test.Kind == TestKind.Regex))
        {
            string? example = step.Tests.Select(CutExampleOf).FirstOrDefault(text => text is not null);
            return example is null
                ? null
                : $"{never}, since a step takes one token, and {Fields.Show(example)} is several. Give each a step.";
        }

        return SamplesFor(step).Any(sample => Passes(step, Cut(sample)))
            ? null
            : $"{never}, since no token passes {Fields.Show($"{step}")}.";

        static string[] Spellings(string word) => [word, Words.Lower(word), word.ToUpperInvariant(), Prose.Capitalize(word)];
    }

    // A text that a regular expression is meant for, if the tokenizer cuts all those that were tried.
    private string? CutExampleOf(TokenTest test)
    {
        if (test is not { Kind: TestKind.Regex, IsNegated: false })
        {
            return null;
        }

        if (!_cutExamples.TryGetValue(test.Values[0], out string? example))
        {
            string[] samples = _regexSamples.Of(test.Values[0]);
            var step = new PatternStep([test], "");
            bool canPass = samples
                .SelectMany(text => new[] { text, "a" + text, text + "a", $"a{text}a" })
                .Any(text => Passes(step, Cut(text)));
            example = _cutExamples[test.Values[0]] = canPass ? null : Array.Find(samples, text => Cut(text).Length > 1);
        }

        return example;
    }

    private string? BreakIn(PatternStep[] steps)
    {
        string?[] words = Array.ConvertAll(
            steps, step => step is { IsOptional: false, Tests: [{ Values: [var word] } test] } && ListsWords(test) ? word : null);
        (string? last, _) = words.Zip(words.Skip(1)).FirstOrDefault(pair =>
            pair is (not null, not null) && tokenizer.SentenceCount($"x {pair.First} {pair.Second} x") > 1);
        return last is null
            ? null
            : $"This pattern can never match as it is written, since a sentence ends after {Fields.Show(last)}. A plain phrase can.";
    }

    // Whether a step takes all of some tokens as one.
    private bool Passes(PatternStep step, string[] tokens)
    {
        step = new PatternStep(step.Tests, "");
        if (!_compiledSteps.TryGetValue($"{step}", out SpanRules? compiled))
        {
            string data = PatternTables.Of([(0, [step])], [], new Dictionary<string, Vote>(), work: 0).Data;
            compiled = _compiledSteps[$"{step}"] = new SpanRules(data);
        }

        return tokens.Length > 0 && new TokenPatterns(compiled.Table, compiled.Regexes, tokens).LengthOf(0, start: 0) == tokens.Length;
    }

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
}
