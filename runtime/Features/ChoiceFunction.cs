using System.Globalization;

namespace CompiledTagger.CompilerServices;

/// <summary>A function whose method gives the number of one of a few values, so that no table is needed to find it.</summary>
internal sealed class ChoiceFunction : WordFunction
{
    private readonly Choose? _choose;
    private readonly Search? _search;

    public ChoiceFunction(
        string name, string meaning, IReadOnlyList<string> values, Choose method, bool hasFastForm = false, int? bit = null)
        : base(name, meaning, Parameter.None, values, method, hasFastForm) => (_choose, Bit) = (method, bit);

    public ChoiceFunction(string name, string meaning, IReadOnlyList<string> values, Search method)
        : base(name, meaning, Parameter.Text, values, method, hasFastForm: false) => _search = method;

    public delegate int Choose(ReadOnlySpan<char> word);

    public delegate int Search(ReadOnlySpan<char> word, string pattern);

    public static IReadOnlyList<string> Truths { get; } = ["false", "true"];

    /// <summary>Where one method answers for several functions, the bit of its result that is this one's.</summary>
    public int? Bit { get; }

    public static IReadOnlyList<string> NumbersUpTo(int last) =>
        [.. Enumerable.Range(0, last + 1).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    public string ValueOf(ReadOnlySpan<char> word, string? text)
    {
        int number = _choose is not null ? _choose(word) : _search!(word, text!);
        return Values![Bit is { } bit ? (number >> bit) & 1 : number];
    }
}
