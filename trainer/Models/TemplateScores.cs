namespace CompiledTagger.Training;

/// <summary>Sums a model's templates from their text, with no compiler. It is slow, and says what the compiled code does not show.</summary>
internal sealed class TemplateScores(ModelDefinition model)
{
    private readonly ReadingValues _values = new(model);
    private readonly Dictionary<Feature, TagScore[]>[] _rows = [.. model.Templates.Select(weights =>
        weights.Rows.ToDictionary(row => row.Key, row => row.Scores))];

    /// <summary>A feature's weights in the template with an index, or null.</summary>
    public TagScore[]? RowOf(int template, Feature feature) => _rows[template].GetValueOrDefault(feature);

    /// <summary>Template by token.</summary>
    public Feature[][] FeaturesOf(LabeledSentence sentence)
    {
        Dictionary<TokenReading, string[]> along = model.Readings.Distinct().ToDictionary(
            reading => reading, reading => _values.Along(reading, Array.ConvertAll(sentence.Column(reading.Column), _values.Cell)));
        return [.. model.Templates.Select(weights => FeaturesOf(weights.Template.Atoms))];

        Feature[] FeaturesOf(Atom[] atoms)
        {
            string?[][] values = Array.ConvertAll(atoms, atom => ValuesOf(atom, along[atom.Reading]));
            return [.. Enumerable.Range(0, sentence.Length).Select(token => new Feature(Array.ConvertAll(values, each => each[token])))];
        }
    }

    /// <summary>Sums a sentence's rows.</summary>
    public TemplateTotals Of(LabeledSentence sentence)
    {
        int tagCount = model.Tags.Count, width = model.Network?.Width ?? tagCount;
        double[] ofGate = new double[sentence.Length * tagCount], ofOthers = new double[sentence.Length * width];
        Feature[][] features = FeaturesOf(sentence);
        for (int template = 0; template < features.Length; template++)
        {
            (double[] sums, int stride) = model.Templates[template].IsInGate ? (ofGate, tagCount) : (ofOthers, width);
            for (int token = 0; token < sentence.Length; token++)
            {
                foreach (TagScore weight in RowOf(template, features[template][token]) ?? [])
                {
                    sums[(token * stride) + weight.Tag] += weight.Score;
                }
            }
        }

        return new TemplateTotals(ofGate, ofOthers, model.Network);
    }

    private string?[] ValuesOf(Atom atom, string[] along) => [.. along.Select((_, position) =>
    {
        int index = atom.IndexAt(position, along.Length);
        bool isInside = index >= 0 && index < along.Length;
        return isInside ? along[index] : _values.Outside(atom.Reading, index < 0 ? index : index - along.Length + 1);
    })];
}

/// <summary>The sums of one sentence's rows.</summary>
/// <param name="OfGate">Tokens by tags.</param>
/// <param name="OfOthers">Tokens by tags, or by the units of a network.</param>
/// <param name="Network">The model's network, if it has one.</param>
internal sealed record TemplateTotals(double[] OfGate, double[] OfOthers, Network? Network)
{
    /// <summary>Tokens by tags: the model's scores, at least at the tokens that are open. By default all are.</summary>
    public double[] Scores(bool[]? isOpen = null)
    {
        if (Network is null)
        {
            return [.. OfGate.Zip(OfOthers, (gate, others) => gate + others)];
        }

        int[][] inputs = [.. OfOthers.Select(sum => (int)sum).Chunk(Network.Width)];
        return [.. NetworkScores.Of(Network, inputs, isOpen).SelectMany(scores => scores)];
    }
}
