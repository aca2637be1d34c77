namespace CompiledTagger.Training;

/// <summary>One thing that bears on a token's tag, and the log score that it gives each tag.</summary>
internal sealed record Evidence(string Description, double[] Scores);

/// <summary>Lists everything that a model adds up for one token, with the other tokens' tags held as they are.</summary>
internal sealed class Explainer(ModelDefinition model)
{
    private readonly TransitionMatrix _transitions = new(model);
    private readonly TemplateScores _templates = new(model);
    private readonly EmissionLookup _emissions = new(model);
    private readonly Dictionary<string, TagScore[]>? _attributes = model.Attributes?.ToDictionary(row => row.Key, row => row.Scores);

    // The tokens of one sentence are explained in turn.
    private (LabeledSentence? Sentence, Feature[][] Features) _last;

    /// <summary>What the gate makes of each token; none if the model has no gate.</summary>
    public GateLead[] LeadsOf(LabeledSentence sentence) =>
        model.GateMargin is null ? [] : GateLead.AllOf(_templates.Of(sentence).OfGate, model);

    public List<Evidence> Of(LabeledSentence sentence, int[] path, int position)
    {
        var evidence = new List<Evidence>();
        if (model.Kind == ModelKind.Hmm)
        {
            (double[] scores, string source) = _emissions.Of(sentence.WordArray[position]);
            evidence.Add(new Evidence(source, scores));
        }

        foreach ((string name, double value) in sentence.Items?[position] ?? [])
        {
            evidence.Add(new Evidence(Fields.Write(name), ForEachTag(tag => value * WeightOf(_attributes!.GetValueOrDefault(name), tag))));
        }

        Feature[][] features = FeaturesOf(sentence);
        evidence.AddRange(model.Network is null ? [] : OfNetwork(model.Network, sentence, position));
        for (int index = 0; index < features.Length && model.Network is null; index++)
        {
            Template template = model.Templates[index].Template;
            if (!template.OnTagPairs || position > 0)
            {
                Feature feature = features[index][position] with
                {
                    PreviousTag = template.OnTagPairs ? path[position - 1] : 0,
                };
                evidence.Add(new Evidence(Describe(template, feature), ForEachTag(tag => WeightOf(_templates.RowOf(index, feature), tag))));
            }

            if (template.OnTagPairs && position + 1 < path.Length)
            {
                Feature next = features[index][position + 1];
                evidence.Add(
                    new Evidence(
                        $"at the next token, {template}",
                        ForEachTag(tag => WeightOf(_templates.RowOf(index, next with { PreviousTag = tag }), path[position + 1]))));
            }
        }

        for (int step = position; step <= Math.Min(path.Length, position + model.Order); step++)
        {
            string name = step == position
                ? $"step from {(position == 0 ? "<s>" : model.Tags[path[position - 1]])}"
                : $"step to {(step == path.Length ? "</s>" : model.Tags[path[step]])}";
            evidence.Add(
                new Evidence(name, ForEachTag(tag => StepTo(step, [.. path[..position], tag, .. path[(position + 1)..], model.Boundary]))));
        }

        return evidence;
    }

    // A network's evidence does not add up, so each item is what the scores would lose without it, and the last is what remains.
    private List<Evidence> OfNetwork(Network network, LabeledSentence sentence, int position)
    {
        const int Reach = 2, Context = 32;
        int first = Math.Max(0, position - Context), own = position - first;
        Feature[][] features = [.. Enumerable.Range(first, Math.Min(sentence.Length, position + Context + 1) - first)
            .Select(token => Array.ConvertAll(FeaturesOf(sentence), ofTemplate => ofTemplate[token]))];

        bool[]? isOpen = model.GateMargin is { } margin && LeadsOf(sentence) is var leads && !leads[position].Settles(margin)
            ? [.. leads.Skip(first).Take(features.Length).Select(lead => !lead.Settles(margin))]
            : null;

        int[] inputs = [.. Enumerable.Range(0, model.Templates.Count).Where(template => model.GivesUnits(model.Templates[template]))];
        double[] whole = Without((_, _) => false);
        List<Evidence> evidence = [.. inputs.Select(hidden => Loss(
            Describe(model.Templates[hidden].Template, features[own][hidden]), (token, template) => token == own && template == hidden))];
        foreach (int other in Enumerable.Range(own - Reach, (2 * Reach) + 1)
            .Where(other => other != own && other >= 0 && other < features.Length))
        {
            evidence.Add(
                Loss($"the word at {other - own:+0;-0}, {Fields.Write(sentence.WordArray[first + other])}", (token, _) => token == other));
        }

        return [.. evidence, new("the rest of the network", ForEachTag(tag => whole[tag] - evidence.Sum(item => item.Scores[tag])))];

        Evidence Loss(string description, Func<int, int, bool> isHidden) =>
            new(description, [.. whole.Zip(Without(isHidden), (all, less) => all - less)]);

        double[] Without(Func<int, int, bool> isHidden) => NetworkScores.Of(network, [.. features.Select((ofToken, token) =>
        {
            TagScore[][] rows = [.. inputs
                .Select(template => isHidden(token, template) ? null : _templates.RowOf(template, ofToken[template]))
                .OfType<TagScore[]>()];
            return Enumerable.Range(0, network.Width).Select(unit => (int)rows.Sum(row => row[unit].Score)).ToArray();
        })], isOpen)[own];
    }

    private Feature[][] FeaturesOf(LabeledSentence sentence)
    {
        _last = ReferenceEquals(_last.Sentence, sentence) ? _last : (sentence, _templates.FeaturesOf(sentence));
        return _last.Features;
    }

    private static double WeightOf(TagScore[]? row, int tag) => row?.FirstOrDefault(score => score.Tag == tag).Score ?? 0;

    private double[] ForEachTag(Func<int, double> score) => [.. Enumerable.Range(0, model.Tags.Count).Select(score)];

    private double StepTo(int position, int[] path) =>
        _transitions.After(
            path[Math.Max(0, position - model.Order)..position].Aggregate(
                _transitions.StartContext, _transitions.NextContext))[path[position]];

    private string Describe(Template template, Feature feature) =>
        $"{template}{(feature.Values.Length > 0 ? " = " : "")}{new ModelWriter(model, TextWriter.Null).Describe(template, feature)}"
        + string.Concat(template.Atoms.Zip(feature.Values, Examples));

    // The number of a class says nothing, so its first words follow it.
    private string Examples(Atom atom, string? value)
    {
        if (atom.Reading.Function is not KnowledgeFunction || !Knowledge.IsClassField(atom.Reading.Text!) || value is null or "")
        {
            return "";
        }

        int field = model.Knowledge!.IndexOf(atom.Reading.Text!);
        IEnumerable<string> words = model.Knowledge.Groups.Where(group => group.Values[field] == value).SelectMany(group => group.Words);
        return $" (like {string.Join(", ", words.Take(3).Select(Fields.Write))})";
    }
}
