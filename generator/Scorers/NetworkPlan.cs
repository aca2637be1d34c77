using System.Collections.Immutable;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;
using static CompiledTagger.Generator.Planning.DensePlan;

namespace CompiledTagger.Generator.Scorers;

/// <summary>
/// A network. Its first layer is a sum of templates' rows, which is folded like any other; the runtime's <c>NeuralScores</c> does the rest.
/// </summary>
internal sealed class NetworkPlan
{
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

    /// <summary>The arguments that every call of <c>Network</c> ends with.</summary>
    public static string LastArguments(LanePlan lanes) => $"bits, sixteenth: {Literals.Of(lanes.ToLane(ScoreUnit))}, ref scratch";

    /// <summary>The field <c>Network</c>, and the class that sums its input.</summary>
    public string Declarations() => Code.Of($$"""
        private static readonly NeuralScores Network = new(
            width: {{Width}},
            hidden:
            [
                {{_hidden.Select(layer => TableCode.Dense(layer) + ",")}}
            ],
            readsFromRight: {{Literals.Of(_readsFromRight)}},
            output: {{TableCode.Dense(_output)}});

        {{new SumEmitter(Sums, givesSteps: false) { Class = "Inputs" }.Emit()}}
        """);

    /// <summary>Declares the locals <c>sums</c> and <c>bits</c>, given <c>read</c>.</summary>
    public string Locals() => Code.Of($$"""
        Span<short> sums =
            {{VectorCode.AtWidest(Sums.Lanes, (_, row) => $"Inputs<{row}>.Of(read, ref scratch)")}};
        int bits = {{VectorCode.WidestBits}};
        """);

    // The bias goes with the weights for the token, and those for the state have none.
    private DensePlan[] AddGru(string name, List<int[]> rows, SectionSet sections) => rows.Count == 0 ? [] :
    [
        Add(name + "Input", rows.ConvertAll(row => row.Take(1 + Width).ToArray()), HiddenShift, signedInputs: true, sections),
        Add(name + "State", rows.ConvertAll(row => row.Skip(1 + Width).Prepend(0).ToArray()), HiddenShift, signedInputs: true, sections),
    ];
}
