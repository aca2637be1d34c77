using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CompiledTagger.Generator;

/// <summary>What a model's class is called and who can see it, from the file's name and its item metadata.</summary>
internal sealed record TaggerName(string Path, string Namespace, string Class, string Accessibility)
{
    public string FileName => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);

    public string Enum => Class + "Tag";

    public string FullName => Namespace.Length == 0 ? Class : $"{Namespace}.{Class}";

    /// <summary>A namespace of the tagger's own, where no type of the user's can hide one that the engine uses.</summary>
    public string EngineNamespace => "CompiledTagger.Generated." + Identifiers.Escape(FullName) + "Engine";

    /// <summary>The name that a file gets with no metadata, in no namespace.</summary>
    public static TaggerName Of(string path)
    {
        var name = new TaggerName(path, "", "", "public");
        return name with { Class = Identifiers.PascalCase(name.FileName.Substring(0, name.FileName.LastIndexOf('.') is >= 0 and var dot ? dot : name.FileName.Length)) };
    }

    public static TaggerName Of(AdditionalText file, AnalyzerConfigOptionsProvider options)
    {
        options.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? root);
        TaggerName plain = Of(file.Path);
        return new TaggerName(
            file.Path, Metadata("Namespace") ?? Identifiers.ForNamespace(root ?? ""), Metadata("ClassName") ?? plain.Class, Metadata("Accessibility")?.ToLowerInvariant() ?? plain.Accessibility);

        string? Metadata(string key) =>
            options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles." + key, out string? value) && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;
    }
}

internal sealed record NamedModel(TaggerName Name, PlannedModel Model);
