namespace CompiledTagger.Model;

/// <summary>The layers between the sum of a neural model's templates and the scores of its tags.</summary>
/// <remarks>Each row is one unit: its bias, and then a weight for each of its inputs. All are whole numbers of 64ths.</remarks>
internal sealed class Network
{
    /// <summary>The number that stands for 1.</summary>
    public const int One = 64;

    /// <summary>The rows that one unit of a GRU has: for its reset gate, its update gate and its candidate.</summary>
    public const int Gates = 3;

    /// <summary>The numbers in a template's row.</summary>
    public int Width { get; set; }

    /// <summary>How many tokens on each side the window takes in.</summary>
    public int Radius { get; set; }

    public List<int[]> Window { get; } = [];

    /// <summary>A GRU that reads from the left: all reset gates, all update gates, and then all candidates.</summary>
    public List<int[]> Forward { get; } = [];

    public List<int[]> Backward { get; } = [];

    /// <summary>A row for each tag.</summary>
    public List<int[]> Output { get; } = [];

    public int WindowInputs => ((2 * Radius) + 1) * Width;

    /// <summary>The number of units that the output reads.</summary>
    public int HiddenCount => Window.Count + ((Forward.Count + Backward.Count) / Gates);

    public string Description => Window.Count > 0
        ? $"{(2 * Radius) + 1} rows of {Width} into {HiddenCount} rectified units"
        : $"rows of {Width} into {HiddenCount} GRU units, "
            + $"in {(Forward.Count > 0 && Backward.Count > 0 ? "both directions" : "one direction")}";
}
