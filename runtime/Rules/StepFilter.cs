using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>What is quickly seen of a token in normal form: a hash of its ends and its length, and the sort of its first char.</summary>
/// <param name="Key">The same for a word in any letter case.</param>
/// <param name="Start">
/// An ASCII char is its own sort, and any other has its class's. A token with a . @ or : inside has a second set of sorts.
/// </param>
internal readonly record struct TokenSketch(int Key, int Start)
{
    public const int Keys = 1 << 12, Sorts = 128 + 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TokenSketch Of(ReadOnlySpan<char> token)
    {
        if (token.IsEmpty)
        {
            return default;
        }

        int key = (Folded(token[0]) * 961) + (Folded(token[token.Length >> 1]) * 157) + (Folded(token[^1]) * 31) + (token.Length * 1297);
        bool mayBeAddress = token.Length > 2 && token[1..].ContainsAny('.', '@', ':');
        return new TokenSketch(key & (Keys - 1), SortOf(token) + (mayBeAddress ? Sorts : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SortOf(ReadOnlySpan<char> text) => text[0] < 128 ? text[0] : 128 + (int)Characters.ClassAt(text, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Folded(char character) =>
        character < 128 ? character | 0x20 : char.IsSurrogate(character) ? 0 : Characters.ToLower(character) | 0x20;
}

/// <summary>
/// Rules most tokens out for a step without running its tests. It never rules out one that would pass them, alone or joined to others.
/// </summary>
internal sealed class StepFilter
{
    /// <summary>Where a test lists whole words, their keys; otherwise null, and the starts count.</summary>
    private readonly bool[]? _keys;
    private readonly bool[] _starts = new bool[2 * TokenSketch.Sorts];

    public StepFilter(PatternStep step)
    {
        TokenTest[] tests = Array.FindAll(step.Tests, test => !test.IsNegated);
        if (Array.Find(tests, ListsWholeWords) is { } list)
        {
            _keys = new bool[TokenSketch.Keys];
            Array.ForEach(list.Values, word => _keys[TokenSketch.Of(Normal(word)).Key] = true);
            return;
        }

        // Tokens that are joined may get their mark only then.
        bool needsMark = Array.Exists(tests, IsOfAddresses) && Array.TrueForAll(tests, test => test.Kind > TestKind.Regex);
        for (int start = needsMark ? TokenSketch.Sorts : 0; start < _starts.Length; start++)
        {
            _starts[start] = Array.TrueForAll(tests, test => MayStart(test, start % TokenSketch.Sorts));
        }
    }

    public bool MayPass(TokenSketch token) => _keys is null ? _starts[token.Start] : _keys[token.Key];

    /// <summary>Sets a bit for each key and each start that lets a token through.</summary>
    public void Mark(ulong[] byKey, ulong[] byStart, ulong bit)
    {
        (bool[] own, ulong[] marked) = _keys is null ? (_starts, byStart) : (_keys, byKey);
        for (int index = own.AsSpan().IndexOf(true); index >= 0 && index < own.Length; index++)
        {
            marked[index] |= own[index] ? bit : 0;
        }
    }

    private static string Normal(string word) => NormalForm.Of(word, new char[word.Length]).ToString();

    private static bool ListsWholeWords(TokenTest test) =>
        test.Kind is TestKind.Text or TestKind.Lower
            && Array.TrueForAll(test.Values, word => !Normal(word).Any(PatternMatcher.IsConnector));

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
                    sort >= 128 || Normal(value) is [var first, ..] && Characters.ToLower(first) == Characters.ToLower(sort),
                TestKind.Shape => value[0] switch
                {
                    'X' => kind == CharClass.Upper,
                    'x' => kind is CharClass.Lower or CharClass.CaselessLetter,
                    'd' => kind == CharClass.Digit,
                    _ => sort == TokenSketch.SortOf(value),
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
