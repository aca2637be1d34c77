namespace CompiledTagger.CompilerServices;

/// <summary>What a template gives a function besides its input.</summary>
internal enum Parameter
{
    None,

    /// <summary>A number that ends the name, as in <c>suffix3</c>.</summary>
    Count,

    /// <summary>Text in quotes before the input, as in <c>match("re", word[0])</c>.</summary>
    Text,
}

/// <summary>Something that a template can compute. The parser, the trainer and the generator know it only by this declaration.</summary>
/// <param name="name">As templates spell it.</param>
/// <param name="meaning">What its value is, as the manual and <c>inspect</c> say it.</param>
/// <param name="takes">Its parameter.</param>
/// <param name="values">All its values, in the order of their numbers, if they are known beforehand.</param>
internal abstract class FeatureFunction(string name, string meaning, Parameter takes = Parameter.None, IReadOnlyList<string>? values = null)
{
    public string Name => name;

    public string Meaning => meaning;

    public Parameter Takes => takes;

    public IReadOnlyList<string>? Values => values;
}

/// <summary>
/// A function of one word's characters and nothing else. Every such property of <see cref="WordFunctions"/> is one of the language's.
/// </summary>
internal abstract class WordFunction(
    string name, string meaning, Parameter takes, IReadOnlyList<string>? values, Delegate method, bool hasFastForm)
    : FeatureFunction(name, meaning, takes, values)
{
    /// <summary>The name of the method of <see cref="AnyWord"/> that defines it, which generated code calls too.</summary>
    public string Method => method.Method.Name;

    /// <summary>Whether <c>ShortWord</c> and <c>WideWord</c> have a method of that name, which gives the same without a loop.</summary>
    public bool HasFastForm => hasFastForm;
}
