using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Adds rules to a trained model, with tags for the types that its corpus lacks.</summary>
internal static class RuleSetUp
{
    // What it costs to step to a tag that only rules give. No weights make up for that.
    private const double RuleOnly = -32;

    /// <summary>A model that finds nothing but what its rules say.</summary>
    public static ModelDefinition Alone(TrainingOptions options)
    {
        var rules = new TokenizerRules
        {
            Kind = (TokenizerName)(options.Tokenizer ?? TokenizerKind.English),
            LineBreaks = LineBreakName.Auto,
            SplitIdeographs = true,
        };
        var model = new ModelDefinition { Kind = ModelKind.Crf, Tokenizer = TokenizerLearner.AsChosen(rules, options) };
        model.Tags.Add("O");
        return model;
    }

    /// <summary>Refuses before the long work what <see cref="Add"/> could not do.</summary>
    public static void Check(Corpus corpus, TrainingOptions options)
    {
        List<string> tags = [.. corpus.TagSet().Union((options as CrfOptions)?.Initial?.Tags ?? [])];
        var spans = new SpanScheme(tags);
        string[] ruled = [.. TypesOf(options)];
        if (options.Once?.FirstOrDefault(type => spans.FirstOf(type) < 0 && !ruled.Contains(type)) is { } unknown)
        {
            throw new InputException(
                $"{Fields.Show(unknown)} is to occur once, "
                    + $"but is no tag or span type.{Suggestion.For(unknown, tags.Select((_, tag) => spans.TypeOf(tag)))}");
        }

        if (options is HmmOptions or BaumWelchOptions && Array.Find(ruled, type => spans.FirstOf(type) < 0) is { } missing)
        {
            throw new InputException($"The rules have the type {Fields.Show(missing)} and the corpus does not. Only a CRF can add a type.");
        }

        if (options is { JudgeCorpus: null } and (HmmOptions or CrfOptions { Initial: null }))
        {
            AddCharRules(new CharRuleSet(), main: null, options, CancellationToken.None);
        }
    }

    /// <summary>Returns a warning for each rule that can never match.</summary>
    /// <param name="model">The model or the layer to add them to.</param>
    /// <param name="main">For a layer, the model that it belongs to.</param>
    /// <param name="options">The rules.</param>
    /// <param name="cancellation">Stops the learning of judges.</param>
    public static List<string> Add(ModelDefinition model, ModelDefinition? main, TrainingOptions options, CancellationToken cancellation)
    {
        foreach (string type in model.Kind == ModelKind.Crf ? TypesOf(options) : [])
        {
            AddTags(model, MissingTags(model, type));
        }

        model.Rules.Once.AddRange([.. (options.Once ?? []).Except(model.Rules.Once)]);
        AddCharRules(model.Rules.Chars, main, options, cancellation);
        if (!RulesOf(options).Any())
        {
            return [];
        }

        var fitting = new RuleFitting(Tokenizers.Of((main ?? model).Tokenizer), model.Rules);
        foreach (Rule rule in RulesOf(options))
        {
            fitting.Add(rule);
        }

        return fitting.Warnings;
    }

    private static void AddCharRules(CharRuleSet rules, ModelDefinition? main, TrainingOptions options, CancellationToken cancellation)
    {
        foreach (RuleFile file in options.Rules ?? [])
        {
            if (file.Chars.Judges.Keys.FirstOrDefault(rules.Judges.ContainsKey) is { } name)
            {
                throw new InputException(file.Name, 0, $"Earlier rules already have a judge called {Fields.Show(name)}. Rename this one.");
            }

            rules.Add(file.Chars);
        }

        if (options.JudgeCorpus is { } corpus)
        {
            JudgeLearner.Learn(rules, corpus, options.Redact, cancellation);
        }

        if (rules.FaultIn(main) is { } fault)
        {
            throw new InputException(options.Rules?.FirstOrDefault(file => file.Chars.FaultIn(main) == fault)?.Name ?? "--rules", 0, fault);
        }
    }

    private static IEnumerable<Rule> RulesOf(TrainingOptions options) => (options.Rules ?? []).SelectMany(file => file.Rules);

    // In each file, the types of phrases come before those of patterns. Their order is that of the model's tags.
    private static IEnumerable<string> TypesOf(TrainingOptions options) => (options.Rules ?? [])
        .SelectMany(file => file.Rules
            .OrderBy(rule => rule.Phrase?.IsAnyCase != true)
            .Select(rule => rule.Type)
            .Concat(file.Chars.Patterns.Select(pattern => pattern.Type)))
        .Distinct();

    // A rule's match can be of any length, so its type needs every prefix of the scheme.
    private static string[] MissingTags(ModelDefinition model, string type)
    {
        if (new SpanTags(model.Tags is ["O"] ? ["O", $"B-{type}"] : model.Tags).Scheme is not { } scheme)
        {
            return model.Tags.Contains(type) ? [] : [type];
        }

        Func<string[], string[]> convert = new SpanTags([$"B-{type}", $"I-{type}"]).ConverterTo(scheme);
        string[] all = [.. model.Tags, .. convert([$"B-{type}", $"I-{type}", $"I-{type}", $"B-{type}"])];
        var spans = new SpanScheme(all);
        return [.. Enumerable.Range(0, all.Length)
            .Where(tag => spans.TypeOf(tag) == type)
            .DistinctBy(spans.RoleOf)
            .Where(tag => tag >= model.Tags.Count)
            .Select(tag => all[tag])];
    }

    // After a new tag, the next token is judged as it would be after one outside any span.
    private static void AddTags(ModelDefinition model, string[] tags)
    {
        if (tags.Length == 0)
        {
            return;
        }

        int first = model.Tags.Count, outside = model.Tags.IndexOf("O");
        model.AddTags(tags);
        Dictionary<int, TagScore[]> rows = model.Transitions.ToDictionary(row => row.Key[0], row => row.Scores);
        TagScore[] entering = [.. Enumerable.Range(first, tags.Length).Select(tag => new TagScore(tag, RuleOnly))];
        model.Transitions.Clear();
        foreach (int previous in Enumerable.Range(0, model.Boundary).Prepend(model.Boundary))
        {
            bool isNew = previous >= first && previous < model.Boundary;
            model.Transitions.Add(new([previous], [.. rows.GetValueOrDefault(isNew ? outside : previous, []), .. entering]));
        }
    }
}
