namespace CompiledTagger.Training;

/// <summary>Sums a CRF's templates from their text, with no compiler. It is slow, and says what the compiled code does not show.</summary>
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

    /// <summary>Tokens by tags: the sums of the gate's templates, and of all.</summary>
    public (double[] OfGate, double[] OfAll) Of(LabeledSentence sentence)
    {
        int tagCount = model.Tags.Count;
        double[] ofGate = new double[sentence.Length * tagCount], ofAll = new double[ofGate.Length];
        Feature[][] features = FeaturesOf(sentence);
        for (int template = 0; template < features.Length; template++)
        {
            bool isInGate = model.Templates[template].IsInGate;
            for (int token = 0; token < sentence.Length; token++)
            {
                foreach (TagScore weight in RowOf(template, features[template][token]) ?? [])
                {
                    ofAll[(token * tagCount) + weight.Tag] += weight.Score;
                    ofGate[(token * tagCount) + weight.Tag] += isInGate ? weight.Score : 0;
                }
            }
        }

        return (ofGate, ofAll);
    }

    private string?[] ValuesOf(Atom atom, string[] along) => [.. along.Select((_, position) =>
    {
        int index = atom.IndexAt(position, along.Length);
        bool isInside = index >= 0 && index < along.Length;
        return isInside ? along[index] : _values.Outside(atom.Reading, index < 0 ? index : index - along.Length + 1);
    })];
}
