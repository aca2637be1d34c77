using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>A tagged token that owns its text, and so can be stored.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public readonly record struct TaggedWord<TTag>
    where TTag : unmanaged
{
    private readonly string? _form;

    internal TaggedWord(TaggedToken<char, TTag> token)
    {
        (Text, Tag, Start, IsSentenceStart, Confidence, SentenceConfidence) =
            (token.Text.ToString(), token.Tag, token.Start, token.IsSentenceStart, token.Confidence, token.SentenceConfidence);
        _form = token.Form.SequenceEqual(token.Text) ? null : token.Form.ToString();
    }

    /// <summary>The token.</summary>
    public string Text { get; init; }

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public string Form
    {
        get => _form ?? Text;
        init => _form = value == Text ? null : value;
    }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Tag"/>
    public TTag Tag { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Start"/>
    public int Start { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Length"/>
    public int Length => Text?.Length ?? 0;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.IsSentenceStart"/>
    public bool IsSentenceStart { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    [JsonConverter(typeof(ConfidenceConverter<float>))]
    public float Confidence { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.SentenceConfidence"/>
    [JsonConverter(typeof(ConfidenceConverter<double>))]
    public double SentenceConfidence { get; init; }
}
