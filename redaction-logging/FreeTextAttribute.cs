using Microsoft.Extensions.Compliance.Classification;

namespace CompiledTagger.Redaction;

/// <summary>Marks a parameter or a property that is logged as text which may have personal data in it.</summary>
public sealed class FreeTextAttribute() : DataClassificationAttribute(FreeText)
{
    internal static DataClassification FreeText { get; } = new(nameof(CompiledTagger), nameof(FreeText));
}
