using System.Globalization;

namespace CompiledTagger.Model;

/// <summary>A reading of the token at one place.</summary>
/// <param name="Reading">What to compute.</param>
/// <param name="Offset">The distance from the token being tagged; if absolute, 1 is the first token and -1 the last.</param>
/// <param name="IsAbsolute">Whether the place is counted from an end of the sentence.</param>
internal readonly record struct Atom(TokenReading Reading, int Offset = 0, bool IsAbsolute = false)
{
    /// <summary>In a parser's template, the word that is read, in place of an offset.</summary>
    public StatePlace? Place { get; init; }

    /// <summary>The token that is read, which may lie outside the sentence.</summary>
    public int IndexAt(int position, int length) => !IsAbsolute ? position + Offset : Offset > 0 ? Offset - 1 : length + Offset;

    /// <summary>How a model file spells the value outside the sentence. A place can fall off only one end.</summary>
    public string BoundaryName => Place is not null ? "<none>" : Offset < 0 ? "<s>" : "</s>";

    public override string ToString() => Reading.ToString((Reading.Function, IsAbsolute, Offset) switch
    {
        (PositionFunction, _, _) => "",
        _ when Place is not null => $"[{Place.Text}]",
        (_, true, 1) => "[first]",
        (_, true, -1) => "[last]",
        _ => $"[{(IsAbsolute ? "@" : "")}{Offset.ToString(CultureInfo.InvariantCulture)}]",
    });
}

/// <summary>Atoms whose values together make a feature. With none, it is the bias.</summary>
/// <param name="Atoms">The atoms.</param>
/// <param name="OnTagPairs">Whether the weights are for the previous tag and the tag together. It never fires on the first token.</param>
internal sealed record Template(Atom[] Atoms, bool OnTagPairs = false)
{
    public const string PreviousTag = "tag[-1]";

    public bool Equals(Template? other) => other is not null && OnTagPairs == other.OnTagPairs && Atoms.SequenceEqual(other.Atoms);

    public override int GetHashCode() => Atoms.Aggregate(0, (hash, atom) => (hash * 31) + atom.GetHashCode());

    public override string ToString() =>
        OnTagPairs ? string.Join(" ", Atoms.Select(atom => atom.ToString()).Prepend(PreviousTag))
            : Atoms.Length == 0 ? "bias" : string.Join(" ", Atoms);
}

/// <summary>One feature of a template.</summary>
/// <param name="Values">A value for each atom; null for outside the sentence.</param>
/// <param name="PreviousTag">The previous tag, in a template on tag pairs; otherwise 0.</param>
internal readonly record struct Feature(string?[] Values, int PreviousTag = 0)
{
    public bool Equals(Feature other) => PreviousTag == other.PreviousTag && Values.SequenceEqual(other.Values);

    public override int GetHashCode()
    {
        int hash = PreviousTag;
        foreach (string? value in Values)
        {
            hash = (hash * 31) + (value?.GetHashCode() ?? 0);
        }

        return hash;
    }
}

internal sealed record TemplateWeights(Template Template, List<Row<Feature>> Rows)
{
    /// <summary>Whether it is summed first, at every token. In a model with a gate, the others count only where that leaves doubt.</summary>
    public bool IsInGate { get; init; }

    public string Section => IsInGate ? "gate" : "template";
}
