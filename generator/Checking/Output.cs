using System.Collections.Immutable;
using CompiledTagger.Model;
using Microsoft.CodeAnalysis;

namespace CompiledTagger.Generator;

/// <summary>A model with its place in the project.</summary>
/// <param name="Model">The model.</param>
/// <param name="Refusal">Why this project cannot have it, if it cannot.</param>
/// <param name="AsLiteral">Whether there is room for its data in a string literal.</param>
internal sealed record Output(NamedModel Model, (DiagnosticDescriptor Descriptor, string Message)? Refusal, bool AsLiteral)
{
    // An assembly holds 16 MB of string literals. The rest is left for the user's own.
    public const int LiteralBudget = 12 << 20;

    public static Output Of(NamedModel model, ImmutableArray<NamedModel> project, bool isSupported)
    {
        NamedModel[] earlier = [.. project.TakeWhile(other => other != model)];
        int left = earlier.Select(SizeOf).Aggregate(LiteralBudget, (room, size) => size <= room ? room - size : room);

        const string Unsupported = "A compiled tagger needs .NET 8 or later, and C# 12 or later. Set TargetFramework to net8.0 or newer, and remove any lower LangVersion.";
        return !isSupported ? new Output(model, (Diagnostics.UnsupportedTarget, Unsupported), false)
            : FaultOf(model.Name) is { } fault ? new Output(model, (Diagnostics.BadName, fault), false)
            : Array.Find(earlier, other => Collide(other.Name, model.Name)) is { } rival
                ? new Output(model, (Diagnostics.NameCollision, $"The types for this model would share a name with those for '{rival.Name.Path}'. Give one of them ClassName or Namespace metadata."), false)
            : new Output(model, null, SizeOf(model) <= left);
    }

    public static string? FaultOf(TaggerName name) =>
        !Identifiers.IsName(name.Class) || Identifiers.Escape(name.Class) != name.Class || name.Class.All(char.IsLower)
            ? $"{Fields.Show(name.Class)} cannot be the name of a class. Rename the file, or add ClassName=\"MyTagger\" to its AdditionalFiles item."
        : ApiEmitter.MemberNames.Contains(name.Class)
            ? $"A class cannot be named '{name.Class}' like one of its own members. Rename the file, or add ClassName=\"My{name.Class}\" to its AdditionalFiles item."
        : name.Namespace.Length > 0 && !name.Namespace.Split('.').All(Identifiers.IsName)
            ? $"{Fields.Show(name.Namespace)} is not a namespace. Correct the Namespace metadata."
        : name.Accessibility is not ("public" or "internal")
            ? $"Accessibility must be 'public' or 'internal', not {Fields.Show(name.Accessibility)}."
        : null;

    private static int SizeOf(NamedModel model) => model.Model.Plan?.Data.Length ?? 0;

    // The names of generated files are compared without regard to case, so these are too.
    private static bool Collide(TaggerName a, TaggerName b) =>
        new[] { a.FullName, a.FullName + "Tag" }.Intersect([b.FullName, b.FullName + "Tag"], StringComparer.OrdinalIgnoreCase).Any();
}
