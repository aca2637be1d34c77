namespace CompiledTagger;

/// <summary>The sections of a model that travel with the runtime. A test holds them to what the reader of models makes of them.</summary>
internal static class BuiltInLanguage
{
    /// <summary>The row of [language] that every tokenizer has.</summary>
    public const string Common = "verbs is was";

    public static TokenizerOptions English => field ??= Read("english.txt");

    private static TokenizerOptions Read(string resource)
    {
        using var reader = new StreamReader(typeof(BuiltInLanguage).Assembly.GetManifestResourceStream(resource)!);
        string text = reader.ReadToEnd();
        return new TokenizerOptions
        {
            Abbreviations = Section(text, "[abbreviations]\n").Split(' ', '\n'),
            Suffixes = Section(text, "[suffixes]\n").Split(' ', '\n'),
            Splits = Section(text, "[splits]\n").Split('\n'),
            Language = Section(text, "[language]\n").Split('\n'),
        };
    }

    // An empty line ends a section.
    private static string Section(string text, string heading) => text.Split(heading)[1].Split("\n\n")[0].TrimEnd();
}
