using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Reading;

namespace CompiledTagger.Generator.Planning;

/// <summary>Where a model's tables are kept in an assembly: with another model's, in a string literal, or else in a constant.</summary>
/// <param name="Host">The model whose tables hold them, if one does.</param>
/// <param name="IsLiteral">Whether they fit a literal.</param>
internal sealed record TableHome(TaggerName? Host, bool IsLiteral)
{
    // An assembly can hold 16 MB of string literals, and some are left for the user's own.
    private const int LiteralBytes = 12 << 20;

    /// <summary>Those of all a project's models. The earlier ones have the first call on the room for literals.</summary>
    public static Dictionary<TaggerName, TableHome> AllOf(IReadOnlyList<(TaggerName Name, Layout Layout)> project)
    {
        (TaggerName Name, Layout Layout)[] largestFirst = [.. project.OrderByDescending(model => model.Layout.Size)];
        var homes = new Dictionary<TaggerName, TableHome>();
        int room = LiteralBytes;
        foreach ((TaggerName name, Layout layout) in project)
        {
            TaggerName host = Array.Find(largestFirst, other => other.Name == name || other.Layout.Holds(layout)).Name;
            homes[name] = host == name ? new TableHome(null, layout.Size <= room) : new TableHome(host, IsLiteral: false);
            room -= homes[name].IsLiteral ? layout.Size : 0;
        }

        return homes;
    }
}
