using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the choice of a vector width, which the JIT makes once.</summary>
internal static class VectorCode
{
    /// <summary>An expression for the widest vectors that the processor has, or 0.</summary>
    public const string WidestBits =
        "Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0";

    /// <summary>An expression that calls the widest useful form of some code.</summary>
    /// <param name="lanes">What the code works on.</param>
    /// <param name="call">The call, given the type of one vector and that of as many as are worked on together.</param>
    public static string AtWidest(LanePlan lanes, Func<string, string, string> call)
    {
        string lane = lanes.Type();
        return string.Concat(lanes.UsefulWidths().Select(Choice)) + call($"OneLane<{lane}>", $"OneLane<{lane}>");

        string Choice(int bits)
        {
            string vector = $"Lanes{bits}<{lane}>";
            return $"Vector{bits}.IsHardwareAccelerated ? {call(vector, Joined(lanes.VectorsAtOnce(bits), vector, lane))}\n: ";
        }
    }

    private static string Joined(int count, string vector, string lane) =>
        count == 1 ? vector : $"Joined<{Joined(count - (count / 2), vector, lane)}, {Joined(count / 2, vector, lane)}, {lane}>";
}
