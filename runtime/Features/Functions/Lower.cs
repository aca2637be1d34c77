#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Lower { get; } = new(
        "lower", "Lower case", AnyWord.Lower, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The word in lower case.</summary>
    public static ReadOnlySpan<char> Lower(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            Characters.Write(Characters.ToLower(Characters.Read(word, ref index)), buffer, ref written);
        }

        return buffer.Slice(0, written);
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Lower"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Lower() => new(Key | (Between('A', 'Z') & Vector128.Create((byte)0x20)));
}
#endif
