using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>An analysed word that owns its text, and so can be stored.</summary>
/// <typeparam name="TTag">The tagger's enum, or its name for the tag.</typeparam>
/// <typeparam name="TFeatures">The tagger's features, or a string as CoNLL-U writes them.</typeparam>
public readonly record struct StoredWord<TTag, TFeatures>
{
    internal StoredWord(AnalyzedWord<int, int> word, TTag tag, TFeatures features)
    {
        Text = word.Text.ToString();
        Form = word.Form.SequenceEqual(Text) ? Text : word.Form.ToString();
        Lemma = word.Lemma.SequenceEqual(Form) ? Form : word.Lemma.ToString();
        (Start, Tag, Features, Xpos, Confidence) = (word.LongStart, tag, features, word.Xpos, word.Confidence);
        (Head, Relation) = (word.Head, word.RelationName);
    }

    /// <summary>The token.</summary>
    public string Text { get; init; }

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public string Form { get; init; }

    /// <summary>How many chars of the input come before the token.</summary>
    public long Start { get; init; }

    /// <inheritdoc cref="Token{TChar}.Length"/>
    public int Length => Text?.Length ?? 0;

    /// <inheritdoc cref="AnalyzedWord{TTag, TFeatures}.Tag"/>
    public TTag Tag { get; init; }

    /// <summary>Its dictionary form.</summary>
    public string Lemma { get; init; }

    /// <inheritdoc cref="AnalyzedWord{TTag, TFeatures}.Features"/>
    public TFeatures Features { get; init; }

    /// <inheritdoc cref="AnalyzedWord{TTag, TFeatures}.Xpos"/>
    public string Xpos { get; init; }

    /// <inheritdoc cref="AnalyzedWord{TTag, TFeatures}.Head"/>
    public int Head
    {
        // JSON that has no heads must give words with none.
        get => field - 1;
        init => field = value + 1;
    }

    /// <summary>How it depends on its head, such as <c>nsubj:pass</c>; empty in a model with no parser.</summary>
    public string Relation { get => field ?? ""; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    [JsonConverter(typeof(ConfidenceConverter<float>))]
    public float Confidence { get; init; }
}
