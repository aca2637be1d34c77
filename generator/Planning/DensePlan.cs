using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>The arguments of the runtime's <c>DenseLayer</c>.</summary>
internal sealed record DensePlan(string Section, int Inputs, int Units, int Shift)
{
    /// <summary>Products are in 4096ths. A hidden unit is in 64ths, and a score in 16ths.</summary>
    public const int HiddenShift = 6, OutputShift = 8;

    public const int LargestScore = 511;
    public const double ScoreUnit = 1.0 / 16;

    // A dot-product instruction takes four inputs.
    private const int Group = 4;

    /// <summary>How the templates' rows that are a network's input are summed.</summary>
    public static LanePlan SumLanesOf(Network network) =>
        new(network.Width, Unit: 1, Impossible: 0, "A network's rows are whole numbers.") { IsAbsolute = true };

    /// <summary>Writes the table. A bias also rounds the shift, and takes away the 64 that a signed input is stored with.</summary>
    public static DensePlan Add(string name, List<int[]> rows, int shift, bool signedInputs, SectionSet sections)
    {
        int inputs = rows[0].Length - 1, units = Limits.InUnitSteps(rows.Count);
        DataSection cells = sections.Add(name);
        cells.Reserve((long)units * (sizeof(int) + inputs));
        for (int unit = 0; unit < rows.Count; unit++)
        {
            int[] row = rows[unit];
            int bias = row[0] - (signedInputs ? row.Skip(1).Sum() : 0);
            cells.Write(unit * sizeof(int), (bias * Network.One) + (1 << (shift - 1)));
            for (int input = 0; input < inputs; input++)
            {
                cells.Write((((((input / Group) + 1) * units) + unit) * Group) + (input % Group), (sbyte)row[1 + input]);
            }
        }

        return new DensePlan(cells.Name, inputs, units, shift);
    }
}
