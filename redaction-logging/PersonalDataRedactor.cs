using System.Buffers;
using Microsoft.Extensions.Compliance.Redaction;

namespace CompiledTagger.Redaction;

/// <summary>Replaces the personal data in a value, and keeps the rest of it.</summary>
/// <param name="options">What to find, and what to put in its place.</param>
public sealed class PersonalDataRedactor(RedactionOptions options) : Redactor
{
    /// <inheritdoc/>
    public override string Redact(string? source) => PersonalData.Redact(source ?? "", options);

    /// <inheritdoc/>
    public override int Redact(ReadOnlySpan<char> source, Span<char> destination) =>
        PersonalData.Redact(source, destination, out int written, options) == OperationStatus.Done
            ? written
            : throw new ArgumentException("The destination is too short, so nothing was written.", nameof(destination));

    /// <inheritdoc/>
    public override int GetRedactedLength(ReadOnlySpan<char> input)
    {
        for (int room = checked((2 * input.Length) + 256); ; room = checked(4 * room))
        {
            char[] buffer = ArrayPool<char>.Shared.Rent(room);
            OperationStatus status = PersonalData.Redact(input, buffer, out int length, options);
            ArrayPool<char>.Shared.Return(buffer);
            if (status == OperationStatus.Done)
            {
                return length;
            }
        }
    }
}
