namespace CompiledTagger.Generator;

/// <summary>Spells operations on a row of tags that is held in vectors of one width.</summary>
internal sealed class Vectors(LanePlan lanes, int bits)
{
    public int Bits => bits;

    /// <summary>The class of static operations.</summary>
    public string Api => $"Vector{bits}";

    public string Type => $"Vector{bits}<{lanes.Type}>";

    public string Lane => lanes.Type;

    public int Width => lanes.LanesIn(bits);

    public int Count => lanes.VectorsOf(bits);

    /// <summary>Combines terms two at a time, in a balanced tree so that the operations can overlap.</summary>
    public static string Tree(IReadOnlyList<string> terms, string function) => terms.Count == 1
        ? terms[0]
        : $"{function}({Tree([.. terms.Take(terms.Count / 2)], function)}, {Tree([.. terms.Skip(terms.Count / 2)], function)})";

    /// <summary>A statement or a term for each vector of the row.</summary>
    public string[] Each(Func<int, string> write) => [.. Enumerable.Range(0, Count).Select(write)];

    public string Load(string row, int vector, string? start = null) => $"{Api}.LoadUnsafe(ref {row}{Place(vector, start)})";

    public string Store(string value, string row, int vector) => $"{value}.StoreUnsafe(ref {row}{Place(vector, null)});";

    public string Largest(string name) => $"Lanes.Max({Tree(Each(vector => name + vector), Api + ".Max")})";

    /// <summary>
    /// A mask of the lanes of the row in which a comparison holds. Processors gather the bits of bytes in one instruction, and
    /// those of 16-bit lanes in three, so where there is room each lane gets two bits.
    /// </summary>
    public string Mask(Func<int, string> comparison) => string.Join("\n    | ", Each(vector =>
        $"(ulong){comparison(vector)}{(BitsPerLane == 2 ? ".AsByte()" : "")}.ExtractMostSignificantBits(){(vector == 0 ? "" : $" << {vector * Width * BitsPerLane}")}"));

    public int BitsPerLane => lanes.IsShort && bits < 512 && Count * Width <= 32 ? 2 : 1;

    /// <summary>The first lane of a mask.</summary>
    public string First(string mask) => $"(nuint)BitOperations.TrailingZeroCount({mask}){(BitsPerLane == 2 ? " / 2" : "")}";

    public string FirstEqual(string name, string value) => First(Mask(vector => $"{Api}.Equals({name}{vector}, {value})"));

    /// <summary>A vector of 16-bit lanes in which no spare lane can be the largest.</summary>
    public string WithoutSpareLanes(string value, int vector) => HasSpareLanes && vector == Count - 1 ? $"{Api}.Min({value}, {LastVector("32767", "-32768")})" : value;

    /// <summary>Rows are read in whole vectors, so the lanes after the last tag hold whatever came next in memory.</summary>
    public bool HasSpareLanes => Count * Width > lanes.TagCount;

    /// <summary>A constant for the last vector, with one value in the lanes of tags and another in the spare ones.</summary>
    public string LastVector(string used, string spare) =>
        $"{Api}.Create({(lanes.IsShort ? "(short)" : "")}{string.Join(", ", Enumerable.Range((Count - 1) * Width, Width).Select(lane => lane < lanes.TagCount ? used : spare))})";

    /// <summary>A constant that keeps the lanes of tags and clears the spare ones.</summary>
    public string TagLanes => lanes.IsShort ? LastVector("-1", "0") : LastVector("-1L", "0L") + ".AsDouble()";

    /// <summary>The comparison by which a later predecessor replaces an earlier one.</summary>
    public string Beats(string challenger, string holder) =>
        $"{Api}.GreaterThan({challenger}, {holder}{(lanes.IsShort ? "" : $" + {Api}.Create(1e-9)")})";

    private string Place(int vector, string? start) => (start, vector) switch
    {
        (null, 0) => "",
        (null, _) => $", {vector * Width}",
        (_, 0) => $", {start}",
        _ => $", {start} + {vector * Width}",
    };
}
