using System.Buffers;
using System.Text;

namespace CompiledTagger.Redaction;

/// <summary>Finds and redacts personal data in English text and in logs. That lowers risk, and is no guarantee.</summary>
/// <remarks>
/// Every member is thread-safe, and those on spans allocate nothing once warm. All that is not replaced stays as it was.
/// No failure lets unredacted text through, and no message quotes any. Options that cannot be met throw an <see cref="ArgumentException"/>.
/// </remarks>
public static class PersonalData
{
    private static readonly UTF8Encoding s_utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>PER, ORG, LOC, ADDRESS, DATE, AGE, EMAIL, PHONE, URL, IP, CARD, IBAN, ID, USERNAME and SECRET.</summary>
    public static IReadOnlyList<string> Types { get; } = Array.AsReadOnly(SpanTypes.All);

    /// <summary>Finds the spans that redacting would replace.</summary>
    public static PersonalSpans<char> Find(ReadOnlySpan<char> text, RedactionOptions? options = null) => new(text, Policy.Of(options));

    /// <summary>Finds the spans in UTF-8, with offsets in bytes.</summary>
    /// <exception cref="ArgumentException">The text is not valid UTF-8, or holds a NUL.</exception>
    public static PersonalSpans<byte> Find(ReadOnlySpan<byte> text, RedactionOptions? options = null) =>
        Utf8Text.IsValid(text) ? new(text, Policy.Of(options)) : throw new ArgumentException($"The text {Utf8Text.Fault}.", nameof(text));

    /// <summary>Redacts a string. If it has nothing to replace, the same string is returned.</summary>
    public static string Redact(string text, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var work = Workspace.Rent();
        ReadOnlySpan<char> redacted = work.Redact(text, Policy.Of(options));
        string result = work.Spans.Count == 0 ? text : redacted.ToString();
        work.Return();
        return result;
    }

    /// <summary>Redacts into a buffer, which may be the text's own.</summary>
    /// <param name="text">The text.</param>
    /// <param name="destination">Receives all of the result, or nothing.</param>
    /// <param name="written">The length of the result, or 0.</param>
    /// <param name="options">What to find, and what to put in its place.</param>
    /// <returns>Done, or DestinationTooSmall.</returns>
    public static OperationStatus Redact(ReadOnlySpan<char> text, Span<char> destination, out int written, RedactionOptions? options = null)
    {
        var work = Workspace.Rent();
        ReadOnlySpan<char> redacted = work.Redact(text, Policy.Of(options));
        bool fits = redacted.TryCopyTo(destination);
        written = fits ? redacted.Length : 0;
        work.Return();
        return fits ? OperationStatus.Done : OperationStatus.DestinationTooSmall;
    }

    /// <summary>Redacts UTF-8 into a buffer, which may be the text's own.</summary>
    /// <param name="text">The text.</param>
    /// <param name="destination">Receives all of the result, or nothing.</param>
    /// <param name="written">The length of the result, or 0.</param>
    /// <param name="options">What to find, and what to put in its place.</param>
    /// <returns>Done, DestinationTooSmall, or InvalidData if the text is not valid UTF-8 or holds a NUL.</returns>
    public static OperationStatus Redact(ReadOnlySpan<byte> text, Span<byte> destination, out int written, RedactionOptions? options = null)
    {
        written = 0;
        if (!Utf8Text.IsValid(text))
        {
            return OperationStatus.InvalidData;
        }

        var work = Workspace.Rent();
        ReadOnlySpan<char> redacted = work.Redact(work.Decode(text), Policy.Of(options));
        bool fits = s_utf8.GetByteCount(redacted) <= destination.Length;
        written = fits ? s_utf8.GetBytes(redacted, destination) : 0;
        work.Return();
        return fits ? OperationStatus.Done : OperationStatus.DestinationTooSmall;
    }

    /// <summary>Redacts text of any size in bounded memory, and writes each line as soon as it is whole. Both are left open.</summary>
    /// <exception cref="InvalidDataException">A line is longer than 1,048,576 chars. Those before it are written.</exception>
    public static void Redact(TextReader source, TextWriter destination, RedactionOptions? options = null) =>
        Start(source, destination, options).Run(source, destination, CancellationToken.None);

    /// <summary>Redacts a stream of UTF-8 likewise.</summary>
    /// <exception cref="InvalidDataException">A line is too long, is not UTF-8 or holds a NUL. Those before it are written.</exception>
    public static void Redact(Stream source, Stream destination, RedactionOptions? options = null)
    {
        StreamRedaction redaction = Start(source, destination, options);
        redaction.Run(new Utf8Text(source), WriterOf(destination), CancellationToken.None);
    }

    /// <summary>Redacts text of any size, and never blocks on it. Once it is cancelled, a line that is not whole is not written.</summary>
    /// <exception cref="InvalidDataException">A line is longer than 1,048,576 chars. Those before it are written.</exception>
    public static Task RedactAsync(
        TextReader source, TextWriter destination, RedactionOptions? options = null, CancellationToken cancellation = default) =>
        Start(source, destination, options).RunAsync(source, destination, cancellation);

    /// <summary>Redacts a stream of UTF-8 likewise.</summary>
    /// <exception cref="InvalidDataException">A line is too long, is not UTF-8 or holds a NUL. Those before it are written.</exception>
    public static Task RedactAsync(
        Stream source, Stream destination, RedactionOptions? options = null, CancellationToken cancellation = default) =>
        Start(source, destination, options).RunAsync(new Utf8Text(source), WriterOf(destination), cancellation);

    private static StreamRedaction Start(object source, object destination, RedactionOptions? options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        return new StreamRedaction(Policy.Of(options));
    }

    // It is flushed after each write and owns nothing, so it needs no disposing.
    private static StreamWriter WriterOf(Stream destination) => new(destination, s_utf8, bufferSize: 1 << 14, leaveOpen: true);
}
