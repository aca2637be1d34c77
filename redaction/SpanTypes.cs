namespace CompiledTagger.Redaction;

/// <summary>The types of english-personal.</summary>
internal static class SpanTypes
{
    public const string Person = "PER", Organisation = "ORG", Place = "LOC", Link = "URL", Secret = "SECRET";

    public static string[] All { get; } =
        [Person, Organisation, Place, "ADDRESS", "DATE", "AGE", "EMAIL", "PHONE", Link, "IP", "CARD", "IBAN", "ID", "USERNAME", Secret];

    /// <summary>Whether people group its digits as they please.</summary>
    public static bool IsNumber(string type) => type is "CARD" or "IBAN" or "PHONE" or "ID";

    public static bool HasLetterCase(string type) => type is Secret or Link;
}
