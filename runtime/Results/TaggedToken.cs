using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>A token of the caller's text, with its tag.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public readonly ref struct TaggedToken<TChar, TTag>
    where TChar : unmanaged
    where TTag : unmanaged
{
    private readonly WordForm _form;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TaggedToken(ReadOnlySpan<TChar> text, int offset, SentenceAnalysis sentence, int index)
    {
        TokenRange range = sentence.Words.Ranges[index];
        Start = offset + range.Start;
        Text = text.Slice(Start, range.Length);
        _form = sentence.Words.FormAt(index);
        Tag = Unsafe.BitCast<int, TTag>(sentence.TagOf(index));
        IsSentenceStart = index == 0;
        Confidence = sentence.ConfidenceOf(index);
        SentenceConfidence = sentence.PathConfidence;
    }

    /// <summary>The token, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public ReadOnlySpan<TChar> Form => _form.Of(Text);

    /// <summary>Its tag.</summary>
    public TTag Tag { get; }

    /// <summary>Where the token starts in the text.</summary>
    public int Start { get; }

    /// <summary>The token's length.</summary>
    public int Length => Text.Length;

    /// <summary>Whether the token is the first of a sentence.</summary>
    public bool IsSentenceStart { get; }

    /// <summary>The probability of this tag; NaN unless confidence was asked for.</summary>
    public float Confidence { get; }

    /// <summary>The probability that every tag of the sentence is as given; NaN unless confidence was asked for.</summary>
    public double SentenceConfidence { get; }
}
