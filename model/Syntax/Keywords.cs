namespace CompiledTagger.Model;

/// <summary>Enum members as a model file spells them: in lower case.</summary>
internal static class Keywords
{
    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static T[] Values<T>()
        where T : struct, Enum => (T[])Enum.GetValues(typeof(T));

    public static T Parse<T>(Field field, ProblemKind kind)
        where T : struct, Enum => Values<T>()[Choose(field, kind, [.. Values<T>().Select(Of)])];

    /// <summary>The index of the choice that a field spells, in any letter case.</summary>
    public static int Choose(Field field, ProblemKind kind, params string[] choices)
    {
        int index = Array.IndexOf(choices, field.Text.ToLowerInvariant());
        return index >= 0
            ? index
            : throw field.Problem(
                kind, $"{Fields.Show(field.Text)} is not one of: {string.Join(", ", choices)}.{Suggestion.For(field.Text, choices)}");
    }
}
