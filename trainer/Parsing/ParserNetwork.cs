using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A parser while it is trained: its rows, and the units of its gate and of all its templates, which learn together.</summary>
internal sealed class ParserNetwork
{
    private const float Rate = 0.025f;

    // How much the gate's mistakes count beside those of the whole.
    private const float GateShare = 0.3f;
    private const float RowDropout = 0.1f;
    private const float UnitDropout = 0.05f;

    // A feature that was seen so often is dropped a further time in four, and a rarer one up to every second time.
    private const float RareCount = 60f;

    // What the bias adds at the start, so that every unit is then alive.
    private const float FirstSum = 0.7f;
    private const int Masks = 1024;

    // The gate scores only the commonest relations of each direction, and all others as one.
    private const int GateUnits = Limits.UnitStep;

    // Those others get this head start. Without it, the gate would settle most agents of a passive as a plain 'obl'.
    private const int Wariness = 3 * Network.One / 2;

    private readonly ParserFeatures _features;
    private readonly int _width, _gateTemplates;
    private readonly float[] _rows, _squares, _sum, _gradient, _masks;
    private readonly List<int> _active = [];
    private readonly SeededRandom _random;
    private int _activeInGate;

    public ParserNetwork(ModelDefinition layer, ParserFeatures features, int[][] tagsOfMoves, SeededRandom random)
    {
        (_features, _random, _width) = (features, random, layer.Network!.Width);
        _gateTemplates = layer.Templates.Count(weights => weights.IsInGate);
        (_rows, _squares) = (new float[features.RowCount * _width], new float[features.RowCount]);
        (_sum, _gradient) = (new float[_width], new float[_width]);
        _masks = [.. Enumerable.Range(0, Masks + _width).Select(_ => random.NextFraction() < UnitDropout ? 0 : 1 / (1 - UnitDropout))];
        Full = new MoveLayer(_width, tagsOfMoves, random);
        int[][] commonest = Array.ConvertAll(tagsOfMoves, tags => tags.Length > GateUnits ? [0, .. tags[..(GateUnits - 1)]] : tags);
        Gate = new MoveLayer(_width, commonest, random);
    }

    public MoveLayer Gate { get; }

    public MoveLayer Full { get; }

    /// <summary>Gives both layers their sums, with some units and own rows dropped. The first template is the bias.</summary>
    public void Load(ReadOnlySpan<int> keys)
    {
        _active.Clear();
        Array.Fill(_sum, FirstSum);
        for (int template = 0; template < keys.Length; template++)
        {
            if (_features.RowsOf(template, keys[template]) is { } rows)
            {
                float chance = RowDropout + (RareCount / 2 / (RareCount + _features.CountOf(template, keys[template])));
                bool dropsOwn = template > 0 && _random.NextFraction() < chance;
                foreach (int row in rows.AsSpan(dropsOwn ? 1 : 0))
                {
                    _active.Add(row);
                    FloatRows.AddScaled(RowAt(row), 1, _sum);
                }
            }

            if (template + 1 == _gateTemplates)
            {
                Gate.Load(_sum, DrawMask());
                _activeInGate = _active.Count;
            }
        }

        Full.Load(_sum, DrawMask());
    }

    /// <summary>Passes what the two layers have learnt on to the rows.</summary>
    public void Learn(float pace)
    {
        Array.Clear(_gradient);
        Full.AddGradient(_gradient, 1);
        Correct(_activeInGate, _active.Count, pace);
        Gate.AddGradient(_gradient, GateShare);
        Correct(0, _activeInGate, pace);
    }

    /// <summary>Writes the rows and the units into the layer, as whole numbers.</summary>
    public void Export(ModelDefinition layer)
    {
        for (int template = 0; template < layer.Templates.Count; template++)
        {
            TemplateWeights weights = layer.Templates[template];
            foreach ((Feature feature, int[] rows) in _features.Chosen(template))
            {
                Array.Fill(_sum, template == 0 ? FirstSum : 0);
                FloatRows.AddScaled(RowAt(rows[0]), template == 0 ? 1 : 1 - RowDropout, _sum);
                Array.ForEach(rows[1..], part => FloatRows.AddScaled(RowAt(part), 1, _sum));
                weights.Rows.Add(new Row<Feature>(feature, [.. _sum.Select((value, unit) => new TagScore(unit, Rounded(value)))]));
            }
        }

        layer.Parser!.GateUnits.AddRange(Gate.Export().Select(Wary));
        layer.Parser.Units.AddRange(Full.Export());

        static int Rounded(float value) => MoveLayer.Whole(value, Limits.EmbeddingValue);
    }

    private static MoveUnit Wary(MoveUnit unit) =>
        unit.Tag == 0 ? unit with { Numbers = [Math.Min(unit.Numbers[0] + Wariness, Limits.NetworkBias), .. unit.Numbers[1..]] } : unit;

    private Span<float> RowAt(int row) => _rows.AsSpan(row * _width, _width);

    private Span<float> DrawMask() => _masks.AsSpan((int)(_random.Next() % Masks), _width);

    private void Correct(int first, int end, float pace)
    {
        float square = FloatRows.Dot(_gradient, _gradient) / _width;
        for (int index = first; index < end && square > 0; index++)
        {
            int row = _active[index];
            _squares[row] += square;
            float step = Rate * pace / MathF.Sqrt(MathF.Sqrt(0.01f + _squares[row]));
            FloatRows.AddScaled(_gradient, -step, RowAt(row));
        }
    }
}
