using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>
/// A network. Its first layer is a sum of templates' rows, which is folded like any other; the runtime's <c>NeuralScores</c> does the rest.
/// </summary>
internal sealed class NetworkPlan
{
    // Products are in 4096ths. A hidden unit is in 64ths, and a score in 16ths.
    private const int HiddenShift = 6, OutputShift = 8, LargestScore = 511;
    private const double ScoreUnit = 1.0 / 16;

    // A dot-product instruction takes four inputs.
    private const int Group = 4;

    private readonly ImmutableArray<DensePlan> _hidden;
    private readonly DensePlan _output;
    private readonly bool _readsFromRight;

    public NetworkPlan(Network network, TemplateSums sums, SectionSet sections)
    {
        bool hasWindow = network.Window.Count > 0;
        Sums = sums;
        DensePlan[] hidden = hasWindow
            ? [Add("Window", network.Window, HiddenShift, signedInputs: true, sections)]
            : [.. AddGru("Forward", network.Forward, sections), .. AddGru("Backward", network.Backward, sections)];
        _hidden = hidden.ToImmutableArray();
        _output = Add("Output", network.Output, OutputShift, signedInputs: !hasWindow, sections);
        _readsFromRight = !hasWindow && network.Forward.Count == 0;
        Decisions = sums.Decisions.Insert(
            0, new Decision("network", network.Description, "It works in whole numbers, so every processor gives the same scores."));
    }

    public static ScoreRange Range { get; } = new(ScoreUnit, 2 * LargestScore * ScoreUnit);

    public TemplateSums Sums { get; }

    public ImmutableArray<Decision> Decisions { get; }

    private int Width => Sums.Lanes.TagCount;

    public static LanePlan SumLanesOf(Network network) =>
        new(network.Width, Unit: 1, Impossible: 0, "A network's rows are whole numbers.") { IsAbsolute = true };

    /// <summary>The arguments that every call of <c>Network</c> ends with.</summary>
    public static string LastArguments(LanePlan lanes) => $"bits, sixteenth: {Literals.Of(lanes.ToLane(ScoreUnit))}, ref scratch";

    /// <summary>The field <c>Network</c>, and the class that sums its input.</summary>
    public string Declarations() => Code.Of($$"""
        private static readonly NeuralScores Network = new(
            width: {{Width}},
            hidden:
            [
                {{_hidden.Select(layer => Layer(layer) + ",")}}
            ],
            readsFromRight: {{Literals.Of(_readsFromRight)}},
            output: {{Layer(_output)}});

        {{new SumEmitter(Sums, givesSteps: false) { Class = "Inputs" }.Emit()}}
        """);

    /// <summary>Declares the locals <c>sums</c> and <c>bits</c>, given <c>read</c>.</summary>
    public string Locals() => Code.Of($$"""
        Span<short> sums =
            {{VectorCode.AtWidest(Sums.Lanes, (_, row) => $"Inputs<{row}>.Of(read, ref scratch)")}};
        int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;
        """);

    private static string Layer(DensePlan layer) =>
        Code.Of($"new(Packed.Data, At.{layer.Section}, inputs: {layer.Inputs}, units: {layer.Units}, shift: {layer.Shift})");

    // The bias goes with the weights for the token, and those for the state have none.
    private DensePlan[] AddGru(string name, List<int[]> rows, SectionSet sections) => rows.Count == 0 ? [] :
    [
        Add(name + "Input", rows.ConvertAll(row => row.Take(1 + Width).ToArray()), HiddenShift, signedInputs: true, sections),
        Add(name + "State", rows.ConvertAll(row => row.Skip(1 + Width).Prepend(0).ToArray()), HiddenShift, signedInputs: true, sections),
    ];

    // The layout of the runtime's DenseLayer. A bias also rounds the shift, and takes away the 64 that a signed input is stored with.
    private static DensePlan Add(string name, List<int[]> rows, int shift, bool signedInputs, SectionSet sections)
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

    private sealed record DensePlan(string Section, int Inputs, int Units, int Shift);
}
