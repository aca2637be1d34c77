using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>A compiled model. What the writers need is asked of its code, so that a cached model's text is never parsed.</summary>
internal sealed class OpenTagger
{
    public OpenTagger(TaggerModel model, Terminal terminal, LineBreaks? lineBreaks = null)
    {
        Action? notice = terminal.IsInteractive
            ? () => terminal.Error.WriteLine($"Compiling {model.Name}. Later runs will start at once.")
            : null;
        Model = model;
        Tagger = (Tagger<int>)ModelCompiler.Compile(model, terminal.CacheFolder, notice);
        Tokenizer = Tagger.Tokenizer.With(lineBreaks ?? Tagger.Tokenizer.LineBreaks);
    }

    public TaggerModel Model { get; }

    public Tagger<int> Tagger { get; }

    public Tokenizer Tokenizer { get; }

    /// <summary>What is known of the text, for its values.</summary>
    public ValueContext Context { get; init; }

    public TaggerEngine Engine => Tagger.Engine;

    public string[] Tags => Engine.TagNames;

    /// <summary>Whether the model's own tags mark spans, and not kinds of word.</summary>
    public bool MarksSpans => Engine.Spans.HasPrefixes;

    /// <summary>Whether the model has a parser, and its trees are wanted.</summary>
    public bool HasParser { get => field && Engine.Layers.Gives(AnalysisParts.Tree); init; } = true;

    /// <summary>Whether its entities can have values.</summary>
    public bool HasValues =>
        Engine.CharRules?.HasParts == true || Engine.Layers.Further.OfType<RuleLayer>().Any(layer => layer.Rules.HasParts);

    /// <summary>Every type that an entity can have.</summary>
    public IEnumerable<string> EntityTypes => Engine.Layers.HasEntities
        ? Engine.Layers.Giving(AnalysisParts.Entities).SelectMany(layer => layer.Types).Except([SpanList.Outside])
        : Engine.Spans.Types.Where(_ => MarksSpans);

    /// <summary>The entities of a model's layers, or else the spans that its own tags mark; null if it has neither.</summary>
    public TokenSpan[]? EntitiesOf(InputSentence sentence, TaggedPath path) =>
        path.Layers?[LayerOutput.Entities] is not null || MarksSpans ? SpansOf(sentence, path) : null;

    /// <summary>The same, but that a model which has neither gives its runs of one tag.</summary>
    public TokenSpan[] SpansOf(InputSentence sentence, TaggedPath path)
    {
        if (path.Layers?[LayerOutput.Entities] is { } entities)
        {
            return entities;
        }

        var spans = new SpanList();
        for (int start = 0; Engine.Spans.NextSpan(path.Tags, ref start, out int end); start = end)
        {
            float confidence = path.Confidences?[start..end].Min() ?? float.NaN;
            spans.Insert(new TokenSpan(start, end, Engine.Spans.TypeOf(path.Tags[start]), confidence));
        }

        if (Engine.CharRules is { } rules)
        {
            spans.Add(rules, Engine.Spans, sentence.ToSentence(), tags: null, confidence: path.Confidences is not null);
        }

        return [.. spans.All];
    }
}
