using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A bias and weights that score a move, or with a tag, the relation of that move's arc.</summary>
internal sealed record MoveUnit(Move Move, int? Tag, int[] Numbers);

/// <summary>What turns the sum of a parser's templates into moves. The layer's tags are relations, and the first is the root's.</summary>
internal sealed class Parser
{
    /// <summary>In a tag such as <c>acl^obj</c>, it parts a crossing arc's own relation from that of its head.</summary>
    public const char Crossing = '^';

    /// <summary>The units that read the sum of all templates.</summary>
    public List<MoveUnit> Units { get; } = [];

    /// <summary>Those that read the sum of the gate's templates, if it has a gate.</summary>
    public List<MoveUnit> GateUnits { get; } = [];

    /// <summary>The tags that are relations by themselves.</summary>
    public static List<string> RelationsIn(List<string> tags) => tags.FindAll(tag => tag.IndexOf(Crossing) < 0);
}
