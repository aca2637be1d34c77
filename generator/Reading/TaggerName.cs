using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CompiledTagger.Generator.Reading;

/// <summary>What a model's class is called and who can see it, from the file's name and its item metadata.</summary>
internal sealed record TaggerName(string Path, string Namespace, string Class, string Accessibility)
{
    /// <summary>Whether the model has layers, which take further names.</summary>
    public bool HasLayers { get; init; }

    /// <summary>Whether it has one layer of entities that could run by itself.</summary>
    public bool HasLoneEntities { get; init; }

    /// <summary>Whether it has a parser, whose relations take a name too.</summary>
    public bool HasParser { get; init; }

    /// <summary>Whether the project's C# has extension properties.</summary>
    public bool AllowsExtensions { get; init; }

    public PartNames Parts { get; init; }

    /// <summary>This name, and that of each class for a part.</summary>
    public IEnumerable<TaggerName> WithParts => new[] { Parts.Tagger, Parts.Entities }.OfType<string>().Select(OfPart).Prepend(this);

    public string FileName => FileNameOf(Path);

    public string Enum => Class + "Tag";

    public string Features => Class + "Features";

    public string Relation => Class + "Relation";

    public string FullName => Namespace.Length == 0 ? Class : $"{Namespace}.{Class}";

    /// <summary>A namespace of the tagger's own, where no type of the user's can hide one that the engine uses.</summary>
    public string EngineNamespace => "CompiledTagger.Generated." + Identifiers.Escape(FullName) + "Engine";

    /// <summary>The name that a file gets with no metadata, in no namespace.</summary>
    public static TaggerName Of(string path)
    {
        string file = FileNameOf(path);
        string stem = file.LastIndexOf('.') is >= 0 and var dot ? file.Substring(0, dot) : file;
        return new TaggerName(path, "", Identifiers.PascalCase(stem), "public");
    }

    public static TaggerName Of(AdditionalText file, AnalyzerConfigOptionsProvider options)
    {
        options.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? root);
        TaggerName plain = Of(file.Path);
        return plain with
        {
            Namespace = Metadata("Namespace") ?? Identifiers.ForNamespace(root ?? ""),
            Class = Metadata("ClassName") ?? plain.Class,
            Accessibility = Metadata("Accessibility")?.ToLowerInvariant() ?? plain.Accessibility,
            Parts = new PartNames(Metadata(PartNames.TaggerKey), Metadata(PartNames.EntitiesKey)),
        };

        string? Metadata(string key)
        {
            options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles." + key, out string? value);
            return string.IsNullOrWhiteSpace(value) ? null : value!.Trim();
        }
    }

    public TaggerName OfPart(string name) => new(Path, Namespace, name, Accessibility);

    private static string FileNameOf(string path) => path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
}
