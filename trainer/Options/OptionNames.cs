using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Enum members as the command line and a model's header spell them.</summary>
internal static class OptionNames
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
