using System.Globalization;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the members by which a class finds its tables.</summary>
internal static class TableCode
{
    public static string HashTables(IEnumerable<HashTablePlan?> tables) =>
        Code.Paragraphs(tables.OfType<HashTablePlan>().Select(HashTable));

    public static string Offsets(Layout layout, string owner) => Code.Of($$"""
        /// <summary>Where each table starts in the packed data.</summary>
        private static class At
        {
            {{layout.Sections.Where(section => section.Owner == owner).Select(Offset)}}
        }
        """);

    /// <summary>An expression for the runtime's <c>SpanRules</c>, without the name of its type.</summary>
    public static string Rules(RulePlan rules) =>
        Code.Of($"new(Packed.Data, {rules.Phrases.Name}, At.{RulePlan.Patterns}, once: [{string.Join(", ", rules.Once)}])");

    /// <summary>The same for a <c>DenseLayer</c>.</summary>
    public static string Dense(DensePlan layer) =>
        Code.Of($"new(Packed.Data, At.{layer.Section}, inputs: {layer.Inputs}, units: {layer.Units}, shift: {layer.Shift})");

    private static string Offset(PlacedSection section) =>
        Code.Of($"public const uint {section.Name} = {section.Offset}; // {section.Length} bytes");

    private static string HashTable(HashTablePlan table)
    {
        string size = table.Kind == HashTableKind.NumberTable ? "keySize" : "entrySize";
        string wideKeys = table.Kind == HashTableKind.WordTable ? ", hasWideKeys: true" : "";
        string seed = table.Seed.ToString("X16", CultureInfo.InvariantCulture);
        return Code.Of($$"""
            {{(table.HasWholeWords ? "public" : "private")}} static readonly {{table.Kind.ToString()}} {{table.Name}} = new(
                At.{{table.Pilots}}, bucketBits: {{table.BucketBits}},
                At.{{table.Entries}}, slots: {{table.Slots}}, {{size}}: {{table.Size}}, seed: 0x{{seed}}{{wideKeys}});
            """);
    }
}
