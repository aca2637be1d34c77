using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>A tagged token that owns its text, from an input of any size.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public readonly record struct StoredToken<TTag>
    where TTag : unmanaged
{
    internal StoredToken(TaggedToken<char, TTag> token, long origin)
    {
        Text = token.Text.ToString();
        Form = token.Form.SequenceEqual(Text) ? Text : token.Form.ToString();
        (Tag, Start, IsSentenceStart, Confidence) = (token.Tag, origin + token.Start, token.IsSentenceStart, token.Confidence);
    }

    /// <summary>The token.</summary>
    public string Text { get; init; }

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public string Form { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Tag"/>
    public TTag Tag { get; init; }

    /// <inheritdoc cref="StreamToken{TTag}.Start"/>
    public long Start { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Length"/>
    public int Length => Text?.Length ?? 0;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.IsSentenceStart"/>
    public bool IsSentenceStart { get; init; }

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    [JsonConverter(typeof(ConfidenceConverter<float>))]
    public float Confidence { get; init; }
}
