using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis;

namespace CompiledTagger.Generator.Checking;

/// <summary>Why a project cannot have a tagger, however sound its model.</summary>
internal sealed record Refusal(DiagnosticDescriptor Descriptor, string Message)
{
    /// <summary>The members of a tagger's class, none of which can be its name too.</summary>
    public static IReadOnlyList<string> MemberNames { get; } =
    [
        "Instance", "TagCount", "Tokenizer", "NameOf", "TryGetTag", "Tag", "TagToList", "Entities", "EntitiesToList", "TagWithConfidence",
        "TagPosterior", "TagBeam", "TryTag", "NBest", "Marginals", "LogProbability", "LogLikelihood",
    ];

    /// <summary>Members that release 0.1.0 allowed as names. A class with such a name goes without that member.</summary>
    public static IReadOnlyList<string> OptionalMemberNames { get; } = ["TagAsync", "EntitiesAsync", "TagBeamBackward", "Familiarity"];

    /// <summary>A member of a model with layers, which is left out where its name is taken.</summary>
    public static string Analyzer => "Analyzer";

    /// <summary>The further members of a model with layers.</summary>
    public static IReadOnlyList<string> LayerMemberNames { get; } = ["Analyze", "AnalyzeToList", "AnalyzeAsync"];

    /// <param name="name">The tagger's name.</param>
    /// <param name="earlier">The names of the project's models before this one.</param>
    /// <param name="isSupported">Whether the project has the runtime and the language that generated code needs.</param>
    public static Refusal? Of(TaggerName name, IEnumerable<TaggerName> earlier, bool isSupported)
    {
        if (!isSupported)
        {
            return new Refusal(
                Diagnostics.UnsupportedTarget,
                "A compiled tagger needs .NET 8 or later, and C# 12 or later. "
                + "Set TargetFramework to net8.0 or newer, and remove any lower LangVersion.");
        }

        if ((name.WithParts.Select(FaultOf).FirstOrDefault(each => each is not null) ?? FaultOfParts(name)) is { } fault)
        {
            return new Refusal(Diagnostics.BadName, fault);
        }

        if (earlier.FirstOrDefault(other => Collide(other, name)) is { } rival)
        {
            return new Refusal(
                Diagnostics.NameCollision,
                $"The types for this model would share a name with those for '{rival.Path}'. "
                + "Give one of them ClassName or Namespace metadata.");
        }

        return null;
    }

    public static string? FaultOf(TaggerName name)
    {
        if (!Identifiers.IsName(name.Class) || Identifiers.Escape(name.Class) != name.Class || name.Class.All(char.IsLower))
        {
            return $"{Fields.Show(name.Class)} cannot be the name of a class. {Renaming("MyTagger")}";
        }

        if (MemberNames.Contains(name.Class) || (name.HasLayers && LayerMemberNames.Contains(name.Class)))
        {
            return $"A class cannot be named '{name.Class}' like one of its own members. {Renaming("My" + name.Class)}";
        }

        if (name.Namespace.Length > 0 && !name.Namespace.Split('.').All(Identifiers.IsName))
        {
            return $"{Fields.Show(name.Namespace)} is not a namespace. Correct the Namespace metadata.";
        }

        if (name.Accessibility is not ("public" or "internal"))
        {
            return $"Accessibility must be 'public' or 'internal', not {Fields.Show(name.Accessibility)}.";
        }

        return null;
    }

    private static string? FaultOfParts(TaggerName name)
    {
        if (name.Parts.Tagger is not null && !name.HasLayers)
        {
            return $"{PartNames.TaggerKey} is for a model with layers. Use ClassName.";
        }

        if (name.Parts.Entities is not null && !name.HasLoneEntities)
        {
            return $"{PartNames.EntitiesKey} needs a model with exactly one layer of entities, which must not read 'upos'.";
        }

        string[] types = [.. TypesOf(name)];
        return types.Distinct(StringComparer.OrdinalIgnoreCase).Count() < types.Length
            ? "Two classes of this model would have types with one name. Give each class a name of its own."
            : null;
    }

    private static string Renaming(string example) => $"Rename the file, or add ClassName=\"{example}\" to its AdditionalFiles item.";

    // The names of generated files are compared without regard to case, so these are too.
    private static bool Collide(TaggerName one, TaggerName other) =>
        TypesOf(one).Intersect(TypesOf(other), StringComparer.OrdinalIgnoreCase).Any();

    private static IEnumerable<string> TypesOf(TaggerName name) => name.WithParts.SelectMany(
        each => (string[])(each.HasParser ? ["", "Tag", "Features", "Relation"] : each.HasLayers ? ["", "Tag", "Features"] : ["", "Tag"]),
        (each, ending) => each.FullName + ending);
}
