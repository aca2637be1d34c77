namespace CompiledTagger.Tool;

/// <summary>An entity's value as every form of output has it. A field that the text does not settle is null.</summary>
/// <param name="Value">A number, or ISO 8601 text.</param>
/// <param name="To">The end of a range, in the same form.</param>
/// <param name="Currency">An ISO 4217 code.</param>
internal readonly record struct ValueFields(EntityValue? Value, EntityValue? To, string? Currency)
{
    /// <summary>The names of the fields in JSON and CSV.</summary>
    public static string[] Names { get; } = ["value", "to", "currency"];

    public string[] Cells => [$"{Value}", $"{To}", Currency ?? ""];

    public static ValueFields Of(EntityValue value) =>
        new(UnlessEmpty(value), UnlessEmpty(value.GetEnd()), value.Currency.Length == 0 ? null : value.Currency);

    /// <summary>For a person to read.</summary>
    public override string ToString() => $"{Value}{(To is null ? "" : $" to {To}")} {Currency}".TrimEnd();

    private static EntityValue? UnlessEmpty(EntityValue value) => value.IsEmpty ? null : value;
}
