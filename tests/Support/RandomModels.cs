namespace CompiledTagger.Tests;

/// <summary>Random models and sentences. Scores come from small sets, so ties and impossible steps are common.</summary>
internal sealed class RandomModels(int seed)
{
    private static readonly string[] s_words =
        [
            "", "a", "A", "to", "cat", "Cats", "ran", "café", "cafe\u0301", "it’s", "it's", "12-30", "eightchr", "ninechars",
            "Unbelievably-long-compound", "日本", "Жук", "переподготовка", "Ростов-на-Дону", "😀", "\uD800", "?", "<s>", "_B-1",
        ];

    private static readonly string[] s_templates =
    [
        "bias", "word[0]", "lower[0]", "word[-1]", "lower[2]", "suffix2(lower[0])", "prefix1[-1]", "shape[1]", "shortshape[0] length[0]",
        "hasupper[0]", "isdigits[-2]",
        "lower[-1] lower[0]", "word[0] word[1]", "tags[0]", "usualtag[1] suffix1[0]", "anycasetags(stem1[0])", "in(\"things\", lower[0])",
        "in(\"things\", word[-1]) shortshape[0]",
        "position", "remaining hashyphen[0]", "word[first]", "lower[last] shortshape[0]", "shape[@2]",
        "asciilower(match(\".?.?$\", word[0]))", "test(\"^\\\\u\", word[1])",
        "column2[0]", "suffix1(column2[-1]) lower[0]",
    ];

    private static readonly string[] s_knowledgeTemplates =
    [
        "known(\"class\", word[0])", "known(\"kind\", word[-1]) shortshape[-1]", "known(\"class\", stem2[1])",
        "known(\"kind\", word[0]) known(\"class\", word[1])", "known(\"kind\", column2[0])",
    ];

    private readonly Seeded _random = new(seed);

    public Seeded Random => _random;

    public LabeledSentence Sentence(int length, bool ofAttributes = false) => ofAttributes
        ? new(
            Times(length, () => Times(_random.Below(4), () => new KeyValuePair<string, double>(Word(), _random.OneOf([1, 1, 0.5, -2])))),
            [])
        : new(Times(length, Word), [], [Times(length, Word)]);

    public TaggerModel Hmm(int tagCount, int order, string scheme = "")
    {
        ModelDefinition model = New(ModelKind.Hmm, tagCount, scheme);
        model.Order = order;
        double density = _random.OneOf([0.5, 0.8, 1]);
        int outcomes = model.Boundary + _random.Below(2);
        IEnumerable<int[]> contexts = Enumerable.Range(0, order).Aggregate(
            (IEnumerable<int[]>)[[]],
            (shorter, _) => shorter.SelectMany(context => Enumerable.Range(-1, model.Boundary + 2).Select(tag => (int[])[.. context, tag]))
                .Where(context => context is not [.., var older, var newer]
                    || older == -1
                    || older == newer
                    || (newer != -1 && newer != model.Boundary)));
        model.Transitions.AddRange(
            contexts
                .Where((context, index) => index == 0 || _random.Chance(0.9))
                .Select(context => new Row<int[]>(context, Row(outcomes, density, Probability))));
        model.Emissions.AddRange(
            s_words.Where((_, index) => index == 1 || _random.Chance(0.7)).Select(word => new Row<string>(word, Emissions())));
        string[] suffixes = ["", "s", "ts", "at", "zz"];
        model.Suffixes.AddRange(
            Keywords.Values<WordClassName>().SelectMany(_ => suffixes, (kind, suffix) => (kind, suffix)).Where(_ => _random.Chance(0.4))
                .Select(key => new Row<(WordClassName, string)>(key, Emissions())));
        model.OtherCase.AddRange(
            Enumerable.Range(0, model.Boundary)
                .Where(_ => _random.Chance(0.5))
                .Select(tag => new Row<(WordClassName, int)>((WordClassName.Upper, tag), Emissions())));
        return TaggerModel.Of(model);

        double Probability() => _random.OneOf([1, 0.5, 0.25, 0.2, 0.1, 0.05]);

        TagScore[] Emissions() => Row(model.Boundary, Math.Min(0.6, 6.0 / model.Boundary), Probability);
    }

    /// <param name="tagCount">The number of tags, or of span types if there is a scheme.</param>
    /// <param name="weights">"ties", "bytes", "shorts", "huge" or "real": what the weights are drawn from.</param>
    /// <param name="scheme">The prefixes of span tags.</param>
    /// <param name="form">"chain", "window", "pairs", "knowledge", "attributes" or "gated".</param>
    public TaggerModel Crf(int tagCount, string weights, string scheme = "", string form = "chain")
    {
        ModelDefinition model = New(ModelKind.Crf, tagCount, scheme);
        model.Padding = _random.OneOf([Padding.None, Padding.None, Padding.Crfpp, Padding.Wapiti]);
        model.Normalizes = _random.Chance(0.7);
        model.Lexicon.AddRange(
            s_words
                .Where(_ => _random.Chance(0.5))
                .Select(word => (word, Times(1 + _random.Below(2), () => _random.OneOf(["N", "V", "D"])).Distinct().ToArray())));
        model.Lists.Add(("things", [["a"], ["a", "cat"], ["to", "a", "ran"], .. Times(20, () => Times(1 + _random.Below(3), Word))]));
        if (form != "window")
        {
            model.Transitions.AddRange(
                Enumerable.Range(0, model.Boundary + 1)
                    .Select(previous => new Row<int[]>([previous], Row(model.Boundary + 1, Math.Min(0.8, 60.0 / model.Boundary), Weight))));
        }

        if (form == "attributes")
        {
            model.Attributes = [.. s_words.Select(word => new Row<string>(word, Row(model.Boundary, 0.4, Weight)))];
            return TaggerModel.Of(model);
        }

        model.Knowledge = form is "knowledge" or "gated" ? Knowledge() : null;
        var values = new ReadingValues(model);
        string[] ofForm = form switch
        {
            "pairs" => ["tag[-1] shortshape[0]", "tag[-1] lower[-1] hasupper[0]"],
            "knowledge" or "gated" => s_knowledgeTemplates,
            _ => [],
        };
        string[] templates = [.. s_templates.Where(_ => _random.Chance(0.45)).Append("lower[0]").Distinct(), .. ofForm];
        foreach (Template template in templates.Select(TemplateParser.Parse))
        {
            IEnumerable<Feature> features = Times(
                40,
                () => new Feature([.. template.Atoms.Select(ValueOf)], template.OnTagPairs ? _random.Below(model.Boundary) : 0)).Distinct();
            model.Templates.Add(
                new(
                    template,
                    [.. features.Select(feature =>
                        new Row<Feature>(feature, Row(model.Boundary, Math.Min(0.5, 8.0 / model.Boundary), Weight)))]));
        }

        if (form == "gated")
        {
            AddGate(model, Math.Abs(Weight() * _random.OneOf([0, 0.3, 0.5])));
        }

        return TaggerModel.Of(model);

        string ValueOf(Atom atom) => atom.Offset != 0 && _random.Chance(0.15)
            ? values.Outside(atom.Reading, Math.Sign(atom.Offset) * (1 + _random.Below(2)))
            : _random.OneOf(values.Along(atom.Reading, Times(5, () => values.Cell(Word()))));

        double Weight() => weights switch
        {
            "ties" => _random.Below(3) - 1,
            "bytes" => (_random.Below(121) - 60) / 16.0,
            "shorts" => (_random.Below(301) - 150) / 64.0,
            "huge" => _random.OneOf([-800, 800, 0.5]),
            _ => _random.Draw(Gen.Double.Unit) * 6 - 3,
        };
    }

    /// <summary>Puts any of the templates in a gate, but always the one that every word has.</summary>
    public void AddGate(ModelDefinition model, double margin)
    {
        model.GateMargin = margin;
        for (int index = 0; index < model.Templates.Count; index++)
        {
            TemplateWeights weights = model.Templates[index];
            model.Templates[index] = weights with { IsInGate = weights.Template.ToString() == "lower[0]" || _random.Chance(0.5) };
        }

        // Otherwise O would hardly ever lead at three tokens in a row.
        if (model.HasStrictSpans && margin < 100)
        {
            Row<Feature> row = new(new Feature(["false"]), [new TagScore(model.OnlySettledTag, Math.Ceiling(3 + (4 * margin)))]);
            model.Templates.Add(new(TemplateParser.Parse("hasdigit[0]"), [row]) { IsInGate = true });
        }
    }

    /// <summary>An HMM in which every step and every emission is possible, and no two have the same score.</summary>
    public TaggerModel DenseHmm(int tagCount, int order)
    {
        ModelDefinition model = Hmm(tagCount, order).Copy();
        TagScore[] Dense(int count) => Row(count, 1, () => 0.01 + (0.9 * _random.Draw(Gen.Double.Unit)));
        Row<int[]>[] steps = [.. model.Transitions.Select(row => row with { Scores = Dense(tagCount + 1) })];
        model.Transitions.Clear();
        model.Transitions.AddRange(steps);
        model.Emissions.Clear();
        model.OtherCase.Clear();
        model.Suffixes.Clear();
        model.Suffixes.AddRange(
            Keywords.Values<WordClassName>().Select(kind => new Row<(WordClassName, string)>((kind, ""), Dense(tagCount))));
        return TaggerModel.Of(model);
    }

    /// <summary>A network of random sizes. Some have weights so large that every clamp is reached.</summary>
    /// <param name="tagCount">The number of tags, or of span types if there is a scheme.</param>
    /// <param name="scheme">The prefixes of span tags.</param>
    /// <param name="form">"window", or the directions of a GRU.</param>
    public TaggerModel Neural(int tagCount, string scheme, string form)
    {
        ModelDefinition model = Crf(tagCount, scheme == "" ? _random.OneOf(["bytes", "shorts"]) : "bytes", scheme, "knowledge").Copy();
        TemplateWeights[] linear = [.. model.Templates.Select(weights => weights with { Rows = [.. weights.Rows] })];
        bool isWindow = form.Contains("window", StringComparison.Ordinal);
        Network network = model.Network = new Network
        {
            Width = _random.OneOf([16, 32, 48, 80]),
            Radius = isWindow ? _random.Below(4) : 0,
        };
        (int value, int weight, int bias) = _random.OneOf(
            [(12, 12, 40), (40, 30, 100), (Limits.EmbeddingValue, Limits.NetworkWeight, Limits.NetworkBias)]);
        foreach (List<Row<Feature>> rows in model.Templates.Select(weights => weights.Rows))
        {
            Row<Feature>[] dense = [.. rows.Select(row =>
                row with { Scores = [.. Enumerable.Range(0, network.Width).Select(unit => new TagScore(unit, Within(value)))] })];
            rows.Clear();
            rows.AddRange(dense);
        }

        network.Window.AddRange(isWindow ? Units(Size(), network.WindowInputs) : []);
        network.Forward.AddRange(form.Contains("forward", StringComparison.Ordinal) ? Gru(Size()) : []);
        network.Backward.AddRange(form.Contains("backward", StringComparison.Ordinal) ? Gru(Size()) : []);
        network.Output.AddRange(Units(model.Tags.Count, network.HiddenCount));
        if (form.Contains("gated", StringComparison.Ordinal))
        {
            // Narrow margins leave gaps that are longer than a GRU's context.
            model.GateMargin = _random.OneOf([0, 0.25, 1]);
            model.Templates.AddRange(linear.Select(weights => weights with { IsInGate = true }));
        }

        return TaggerModel.Of(model);

        int Size() => _random.OneOf([16, 32, 80]);
        int Within(int largest) => _random.Chance(0.1) ? _random.OneOf([-largest, largest]) : _random.Below((2 * largest) + 1) - largest;
        int[][] Gru(int units) => Units(Network.Gates * units, network.Width + units);
        int[][] Units(int count, int inputs) => Times(count, () => (int[])[Within(bias), .. Times(inputs, () => Within(weight))]);
    }

    /// <summary>A model with a layer of each kind but rules. Each has a lexicon, knowledge and lists of its own.</summary>
    /// <param name="main">"crf", "gated", "hmm" or "neural".</param>
    /// <param name="weights">What the layers' weights are drawn from.</param>
    public TaggerModel Layered(string main, string weights, bool hasSecondEntities = false)
    {
        const int TagCount = 6;
        ModelDefinition model = OfWords(
            main switch
            {
                "hmm" => Hmm(TagCount, 1),
                "neural" => Neural(TagCount, "", "window"),
                _ => Crf(TagCount, "bytes", form: main == "gated" ? main : "knowledge"),
            });
        model.AddLayer(LayerKind.Entities, Layer(_random.Chance(0.5) ? Neural(2, "BI", "forward") : Crf(2, weights, "BIES", "knowledge")));
        model.AddLayer(LayerKind.NounPhrases, Layer(Crf(1, weights, "BI", _random.OneOf(["chain", "pairs"]))));

        ModelDefinition analyses = Layer(Crf(40, weights, form: "window"));
        model.AddLayer(LayerKind.Analyses, analyses);
        analyses.Tags.Clear();
        analyses.Tags.AddRange(Enumerable.Range(0, 40).Select(part => $"F{part % 8}=V{part / 8}"));
        analyses.Morphology = Morphology(TagCount);
        if (hasSecondEntities)
        {
            model.AddLayer(LayerKind.Entities, Layer(Crf(3, weights, "BI", main == "gated" ? main : "chain")));
        }

        return TaggerModel.Of(model);

        ModelDefinition Layer(TaggerModel source)
        {
            ModelDefinition layer = OfWords(source);
            layer.Normalizes = model.Normalizes;
            string[] onTags = layer.Network is null ? ["upos[0]", "upos[-1] lower[0] upos[1]"] : [];
            foreach (Template template in onTags.Select(TemplateParser.Parse))
            {
                IEnumerable<Feature> features = Times(
                    60,
                    () => new Feature([.. template.Atoms.Select(atom =>
                        atom.Reading == TokenReading.Upos ? $"T{_random.Below(TagCount + 1)}" : Words.Lower(Word()))]));
                layer.Templates.Add(
                    new(
                        template,
                        [.. features
                            .Distinct()
                            .Select(feature => new Row<Feature>(feature, Row(layer.Boundary, 0.3, () => _random.Below(9) - 4)))]));
            }

            return layer;
        }

        static ModelDefinition OfWords(TaggerModel source)
        {
            ModelDefinition copy = source.Copy();
            copy.Padding = Padding.None;
            copy.Templates.RemoveAll(each => each.Template.Atoms.Any(atom => atom.Reading.Column > 0));
            return copy;
        }
    }

    // The last tag has no analysis.
    private Morphology Morphology(int tagCount)
    {
        var morphology = new Morphology { PrefersKnown = _random.Chance(0.7) };
        morphology.Analyses.AddRange(Enumerable.Range(0, 20).Select(number => new Analysis(
            $"a{number}",
            number % (tagCount - 1),
            _random.OneOf(["", "X", "Y Z"]),
            [.. Enumerable.Range(0, 9).Where(_ => _random.Chance(0.4)).Select(name => $"F{name}=V{_random.Below(5)}")])));
        foreach (string word in Times(25, Word))
        {
            morphology.Forms[Words.Normalize(word)] = Times(1 + _random.Below(8), () => (_random.Below(20), Word()));
        }

        foreach (int tag in Times(30, () => _random.Below(tagCount - 1)))
        {
            var ending = new Ending(
                tag, _random.OneOf(Keywords.Values<WordClassName>()), _random.OneOf(["", "s", "z", "zz", "ts", "ка", "😀"]));
            morphology.Endings[ending] = Times(1 + _random.Below(3), () =>
                (tag + (_random.Below(4) * (tagCount - 1)),
                    new LemmaEdit(
                        _random.OneOf(Keywords.Values<CompilerServices.LemmaCase>()), _random.Below(4), _random.OneOf(["", "e", "ть"]))));
        }

        return morphology;
    }

    private static T[] Times<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private static ModelDefinition New(ModelKind kind, int tagCount, string scheme)
    {
        var model = new ModelDefinition { Kind = kind };
        model.Tags.AddRange(scheme.Length == 0 ? Enumerable.Range(0, tagCount).Select(tag => $"T{tag}")
            : Enumerable.Range(0, tagCount).SelectMany(type => scheme.Select(prefix => $"{prefix}-T{type}")).Append("O"));
        return model;
    }

    private WordKnowledge Knowledge()
    {
        var knowledge = new WordKnowledge(["class", "unread", "kind"]);
        foreach (string word in Times(30, Word))
        {
            knowledge.TryAdd(
                Words.Lower(Words.Normalize(word)),
                knowledge.GroupWith([$"{_random.Below(12)}", "x", _random.OneOf(["", "a", "b c", "<s>"])]));
        }

        return knowledge;
    }

    private string Word() =>
        _random.OneOf(s_words) is var word && _random.Chance(0.8)
            ? word
            : _random.OneOf([word.ToUpperInvariant(), word + "zz", "Re" + word]);

    private TagScore[] Row(int tagCount, double density, Func<double> score)
    {
        int always = _random.Below(tagCount);
        return [.. Enumerable.Range(0, tagCount)
            .Where(tag => tag == always || _random.Chance(density))
            .Select(tag => new TagScore(tag, score()))];
    }
}
