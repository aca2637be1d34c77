using System.Text.Json;
using System.Text.Json.Serialization;
using Parquet.Schema;
using Parquet.Serialization;

namespace CompiledTagger.Training;

/// <summary>Makes a record of each row of a Parquet file. A row's number stands for its line.</summary>
internal static class ParquetRecords
{
    private const long LargestFile = 1L << 30;

    private static readonly JsonSerializerOptions s_options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new CharsConverter() },
    };

    public static bool IsParquet(FileStream file)
    {
        Span<byte> start = stackalloc byte[4];
        return file.CanSeek && RandomAccess.Read(file.SafeFileHandle, start, 0) == start.Length && start.SequenceEqual("PAR1"u8);
    }

    public static IEnumerable<JsonRecord> Read(FileStream file, CorpusSource source)
    {
        if (file.Length > LargestFile)
        {
            throw source.Fault(0, "A Parquet file can hold at most 1 GB. Give the data set's shards, or their folder.");
        }

        DeserializationResult<Dictionary<string, object>> table;
        try
        {
            table = Task.Run(() => ParquetSerializer.DeserializeUntypedAsync(file)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw source.Fault(0, $"The Parquet file is damaged, cut short, or of a kind that cannot be read: {error.Message}");
        }

        source.Metadata = table.CustomMetadata.GetValueOrDefault("huggingface");
        string[] lists = [.. table.Schema.Fields.OfType<ListField>().Select(field => field.Name)];
        return table.Data.Select((row, index) => new JsonRecord(RecordOf(row, lists), index + 1));
    }

    private static JsonElement RecordOf(Dictionary<string, object> row, string[] lists)
    {
        // Parquet.Net leaves an empty list out.
        Array.ForEach(lists, name => row.TryAdd(name, Array.Empty<object>()));
        return JsonSerializer.SerializeToElement(row, s_options);
    }

    /// <summary>Parquet.Net gives the strings of a list as chars, which would become arrays.</summary>
    private sealed class CharsConverter : JsonConverter<ReadOnlyMemory<char>>
    {
        public override ReadOnlyMemory<char> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetString().AsMemory();

        public override void Write(Utf8JsonWriter writer, ReadOnlyMemory<char> value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Span);
    }
}
