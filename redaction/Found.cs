namespace CompiledTagger.Redaction;

/// <summary>A span of personal data. They sort by their starts, and then from the longest.</summary>
internal readonly record struct Found(int Start, int End, string Type, float Confidence = float.NaN) : IComparable<Found>
{
    /// <summary>The keyed hash of its value, if pseudonyms are wanted.</summary>
    public ulong Digest { get; init; }

    /// <summary>Whether it is a number of JSON, whose replacement has to be a string.</summary>
    public bool NeedsQuotes { get; init; }

    public int Length => End - Start;

    public ReadOnlySpan<char> In(ReadOnlySpan<char> text) => text[Start..End];

    public int CompareTo(Found other) => Start != other.Start ? Start - other.Start : other.End - End;
}
