using System.Runtime.InteropServices;
using System.Text;

namespace CompiledTagger;

/// <summary>A span of the caller's text that the tags mark as one thing.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Entity<TChar>
    where TChar : unmanaged
{
    // Room to decode a match in, which chars do not need.
    private static int DecodedLength => typeof(TChar) == typeof(char) ? 0 : Automaton.LongestMatch;

    /// <param name="sentence">The text, from the sentence's start on.</param>
    /// <param name="offset">How much of the input comes before that.</param>
    /// <param name="words">The sentence's words.</param>
    /// <param name="span">Which of them.</param>
    internal Entity(ReadOnlySpan<TChar> sentence, long offset, SentenceWords words, scoped in CompilerServices.TokenSpan span)
    {
        TokenRange first = words.Ranges[span.First], own = new(first.Start, words.Ranges[span.End - 1].End - first.Start);
        if (span.Chars.Exists)
        {
            own = InUnits(sentence[first.Start..], new TokenRange(span.Chars.Lead, span.Chars.Length));
            (own, Pattern) = (new TokenRange(first.Start + own.Start, own.Length), span.Chars.Pattern);
        }

        Text = sentence.Slice(own.Start, own.Length);
        TokenRange place = words.PlaceOf(own);
        (LongStart, Length) = (offset + place.Start, place.Length);
        (Type, Confidence) = (span.Type, span.Confidence);
        (FirstToken, TokenCount) = (span.First, span.End - span.First);
    }

    /// <summary>The span, as a slice of the text. It is whole tokens, unless a pattern of chars found it inside them.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>Its tags' name without the prefix: <c>PER</c> for <c>B-PER I-PER</c>.</summary>
    public string Type { get; }

    /// <summary>Where the span starts in the input.</summary>
    /// <exception cref="OverflowException">It is more than <see cref="int.MaxValue"/> chars into a stream.</exception>
    public int Start => checked((int)LongStart);

    /// <summary><see cref="Start"/>, for a stream of any size.</summary>
    public long LongStart { get; }

    /// <summary>The span's length in the input.</summary>
    public int Length { get; }

    /// <summary>The index of its first word in its sentence.</summary>
    public int FirstToken { get; }

    /// <summary>The number of its words.</summary>
    public int TokenCount { get; }

    /// <summary>The probability of this very span, with this type and these ends; NaN unless confidence was asked for.</summary>
    public float Confidence { get; }

    /// <inheritdoc cref="EntityValue.Currency"/>
    public string Currency => GetValue().Currency;

    internal CompiledPattern Pattern { get; }

    /// <summary>Works out what it stands for, if the pattern that found it says how. It allocates nothing.</summary>
    /// <param name="context">What the caller knows that the text leaves open.</param>
    public EntityValue GetValue(ValueContext context = default) =>
        Pattern.Rules is null ? default : Pattern.ValueOf(Chars(stackalloc char[DecodedLength]), context);

    /// <summary>The day that it names. <see cref="GetValue"/> also gives months, years and ranges.</summary>
    /// <param name="today">The day that the text was written, null if that is not known, or all that the caller knows.</param>
    /// <param name="date">The day.</param>
    public bool TryGetDate(ValueContext today, out DateOnly date) => GetValue(today).TryGetDate(out date);

    /// <inheritdoc cref="EntityValue.TryGetTime"/>
    public bool TryGetTime(out TimeOnly time) => GetValue().TryGetTime(out time);

    /// <summary>The same, also for a timestamp whose date needs today's.</summary>
    public bool TryGetTime(ValueContext today, out TimeOnly time) => GetValue(today).TryGetTime(out time);

    /// <summary>A timestamp that has its year and its offset.</summary>
    public bool TryGetTimestamp(out DateTimeOffset timestamp) => GetValue().TryGetTimestamp(out timestamp);

    /// <inheritdoc cref="EntityValue.TryGetTimestamp"/>
    public bool TryGetTimestamp(ValueContext today, out DateTimeOffset timestamp) => GetValue(today).TryGetTimestamp(out timestamp);

    /// <inheritdoc cref="EntityValue.TryGetAmount"/>
    public bool TryGetAmount(out decimal amount) => GetValue().TryGetAmount(out amount);

    /// <summary>The text of a part that its pattern names, as <c>(?&lt;area&gt;\d{3})</c> does; empty if it has no such part.</summary>
    public ReadOnlySpan<TChar> GetPart(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Pattern.Rules is null)
        {
            return default;
        }

        ReadOnlySpan<char> chars = Chars(stackalloc char[DecodedLength]);
        (int start, int length) = Pattern.PartOf(chars, name).GetOffsetAndLength(chars.Length);
        TokenRange part = InUnits(Text, new TokenRange(start, length));
        return Text.Slice(part.Start, part.Length);
    }

    private static TokenRange InUnits(ReadOnlySpan<TChar> text, TokenRange chars) =>
        typeof(TChar) == typeof(char) ? chars : SentenceWords.InBytes(MemoryMarshal.AsBytes(text), chars);

    private ReadOnlySpan<char> Chars(Span<char> buffer) => typeof(TChar) == typeof(char)
        ? MemoryMarshal.Cast<TChar, char>(Text)
        : buffer[..Encoding.UTF8.GetChars(MemoryMarshal.AsBytes(Text), buffer)];
}
