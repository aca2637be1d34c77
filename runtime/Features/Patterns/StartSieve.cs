using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The words at which a match may start, as a bit for each hash. It spares an automaton most words of any prose.</summary>
/// <remarks>
/// A word's key has a byte for each of its first ASCII letters, up to <see cref="Letters"/>. Where it starts with another char,
/// that is the key, and <see cref="BeyondAscii"/> stands for all that are not ASCII. Letter case does not count.
/// </remarks>
internal static class StartSieve
{
    public const int Letters = sizeof(ulong), BeyondAscii = 0x80;
    public const ulong LowerCase = 0x2020202020202020;

    private const int HashBits = 14;

    /// <summary>The numbers in a sieve.</summary>
    public static int Length => (1 << HashBits) / 32;

    public static void Add(Span<int> sieve, ulong key) => sieve[HashOf(key) >> 5] |= 1 << HashOf(key);

    /// <summary>1 if a match may start at a word with this key, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Passes(ReadOnlySpan<int> sieve, ulong key) => (sieve[HashOf(key) >> 5] >> HashOf(key)) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(ulong key) => (int)(unchecked(key * 0x9E3779B97F4A7C15) >> (64 - HashBits));
}
