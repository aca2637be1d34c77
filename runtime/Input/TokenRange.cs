namespace CompiledTagger;

/// <summary>Where a token lies, counted from the start of its sentence.</summary>
internal readonly struct TokenRange(int start, int length)
{
    public readonly int Start = start;
    public readonly int Length = length;

    public int End => Start + Length;

    public ReadOnlySpan<char> In(ReadOnlySpan<char> text) => text.Slice(Start, Length);
}
