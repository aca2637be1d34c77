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

    /// <summary>That of one of a project's models. The earlier ones have the first call on the room for literals.</summary>
    public static TableHome Of(TaggerName name, IReadOnlyList<(TaggerName Name, Layout Layout)> project)
    {
        int room = LiteralBytes;
        foreach ((TaggerName each, Layout layout) in project)
        {
            TaggerName largest = project.Where(other => other.Layout.Holds(layout)).OrderByDescending(other => other.Layout.Size).First().Name;
            var home = largest == each ? new TableHome(null, layout.Size <= room) : new TableHome(largest, IsLiteral: false);
            if (each == name)
            {
                return home;
            }

            room -= home.IsLiteral ? layout.Size : 0;
        }

        throw new ArgumentException("The model is not of this project.", nameof(name));
    }
}
