using System.Collections.Immutable;
using System.Globalization;

namespace CompiledTagger.Generator.Planning;

/// <summary>How scores are held.</summary>
/// <param name="TagCount">The number of tags.</param>
/// <param name="Unit">What 1 is worth in 16-bit lanes, or null for lanes of doubles.</param>
/// <param name="Impossible">What stands for an impossible step.</param>
/// <param name="Reason">Why they are not narrower.</param>
internal sealed record LanePlan(int TagCount, double? Unit, double Impossible, string Reason)
{
    /// <summary>Whether a row is padded to a whole number of vectors.</summary>
    public bool IsPadded { get; init; } = true;

    /// <summary>Whether each sum counts as it is, and not only by how it differs from the others.</summary>
    public bool IsAbsolute { get; init; }

    public bool IsShort => Unit is not null;

    public int LaneSize => IsShort ? sizeof(short) : sizeof(double);

    public string Description => Unit is { } unit ? "16-bit multiples of " + unit.ToString("R", CultureInfo.InvariantCulture) : "doubles";

    /// <summary>The lanes from one token's scores to the next's.</summary>
    public int Stride => !IsPadded ? TagCount : (TagCount * LaneSize) switch
    {
        <= 16 => 16 / LaneSize,
        <= 32 => 32 / LaneSize,
        var bytes => (bytes + 63) / 64 * 64 / LaneSize,
    };

    public static LanePlan Doubles(int tagCount, string reason) => new(tagCount, null, double.NegativeInfinity, reason);

    /// <summary>For a decoder that works only on doubles.</summary>
    public LanePlan AsDoubles() => IsShort ? Doubles(TagCount, "The decoder works on doubles.") : this;

    /// <summary>The vector widths that a row fills, in bits, widest first.</summary>
    public ImmutableArray<int> UsefulWidths() => ImmutableArray.Create(512, 256, 128).RemoveAll(bits => bits / 8 > Stride * LaneSize);

    /// <summary>
    /// How many vectors of a width are worked on as one. With more, the JIT would run out of room to inline a token's rows.
    /// </summary>
    public int VectorsAtOnce(int bits)
    {
        int bytes = bits / 8, vectors = (((TagCount * LaneSize) - 1) / bytes) + 1;
        if (vectors == 3 && bits < 512)
        {
            return 3;
        }

        return vectors > 1 && (bits < 512 || vectors % 2 == 0) ? 2 : 1;
    }

    public double ToLane(double score) => double.IsNegativeInfinity(score) ? Impossible : score / (Unit ?? 1);
}
