namespace CompiledTagger.CompilerServices;

/// <summary>Says which sketches of a token may pass a step. It never rules out one that would, alone or joined to others.</summary>
internal static class StepFilter
{
    /// <summary>Sets a bit for each key that may pass, where a test lists whole words, and otherwise for each start.</summary>
    public static void Mark(PatternStep step, ulong[] byKey, ulong[] byStart, ulong bit)
    {
        TokenTest[] tests = Array.FindAll(step.Tests, test => !test.IsNegated);
        if (Array.Find(tests, ListsWholeWords) is { } list)
        {
            Array.ForEach(list.Values, word => byKey[TokenSketch.KeyOf(Normal(word).AsSpan())] |= bit);
            return;
        }

        // Tokens that are joined may get their mark only then.
        bool needsMark = Array.Exists(tests, IsOfAddresses) && Array.TrueForAll(tests, test => test.Kind > TestKind.Regex);
        for (int start = needsMark ? TokenSketch.Sorts : 0; start < byStart.Length; start++)
        {
            byStart[start] |= Array.TrueForAll(tests, test => MayStart(test, start % TokenSketch.Sorts)) ? bit : 0;
        }
    }

    private static string Normal(string word) => NormalForm.Of(word.AsSpan(), new char[word.Length]).ToString();

    private static bool ListsWholeWords(TokenTest test) =>
        test.Kind is TestKind.Text or TestKind.Lower && Array.TrueForAll(test.Values, word => !Normal(word).Any(TokenSketch.IsConnector));

    private static bool IsOfAddresses(TokenTest test) =>
        test.Kind == TestKind.Is
            && Array.TrueForAll(test.Values, name => PatternStep.NameOf<TokenTrait>(name) is TokenTrait.Url or TokenTrait.Email);

    private static bool MayStart(TokenTest test, int sort)
    {
        CharClass kind = sort < 128 ? Characters.ClassOf(sort) : (CharClass)(sort - 128);
        foreach (string value in test.Values)
        {
            bool may = test.Kind switch
            {
                TestKind.Text or TestKind.Lower =>
                    sort >= 128 || Characters.ToLower(Normal(value).FirstOrDefault()) == Characters.ToLower(sort),
                TestKind.Shape => value[0] switch
                {
                    'X' => kind == CharClass.Upper,
                    'x' => kind is CharClass.Lower or CharClass.CaselessLetter,
                    'd' => kind == CharClass.Digit,
                    _ => sort == TokenSketch.SortOf(value.AsSpan()),
                },
                TestKind.Value => kind == CharClass.Digit,
                TestKind.Is => MayStart(PatternStep.NameOf<TokenTrait>(value), sort, kind),
                _ => true,
            };

            if (may)
            {
                return true;
            }
        }

        return test.Kind == TestKind.Any;
    }

    private static bool MayStart(TokenTrait trait, int sort, CharClass kind) => trait switch
    {
        TokenTrait.Digit => kind == CharClass.Digit,
        TokenTrait.Number => kind == CharClass.Digit || sort is '+' or '-' or ',' or '.' or '/',
        TokenTrait.Currency => sort is '$' or >= 128,
        TokenTrait.Title => kind == CharClass.Upper,
        TokenTrait.Punct => kind == CharClass.Punctuation,
        _ => true,
    };
}
