using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// An ASCII word of up to 15 chars in one vector, which is also its key in a table. For generated code. Its features come
/// without a loop over the chars, which would cost a mispredicted branch each time.
/// </summary>
/// <remarks>Each feature stands beside its definition, in Features/Functions, and is tested against it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct ShortWord
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ShortWord(Vector128<byte> key) => Key = key;

    /// <summary>Whether the word was such a word. If not, its features mean nothing, but it may still be a key.</summary>
    public bool IsValid => Key == Of(Key & Vector128.Create((byte)0x7F), Counts & Vector128.Create((byte)0x7F)).Key;

    /// <summary>Whether a table that has the word has it under this key.</summary>
    public bool IsKey => Count != 0x80;

    /// <summary>What a table of records knows it by, if it is a key.</summary>
    public ulong Fingerprint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TableHash.Fingerprint(Key.AsUInt64().ToScalar(), Key.AsUInt64().GetElement(1));
    }

    /// <summary>Stands for a word that cannot be its own key. It matches no entry of any table.</summary>
    internal static ShortWord None => new(Vector128.Create((byte)0x80));

    internal static Vector128<byte> Indices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector128.Create((byte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    }

    /// <summary>The chars, padded with zeros, and then their number.</summary>
    internal Vector128<byte> Key { get; }

    internal int Count => Key.GetElement(TableHash.LongestShortWord);

    private Vector128<byte> Counts => Vector128.Shuffle(Key, Vector128.Create((byte)TableHash.LongestShortWord));

    /// <summary>The key of a word in any script, if it is short enough to have one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ShortWord KeyOf(ReadOnlySpan<char> word)
    {
        if (word.Length > TableHash.LongestShortWord)
        {
            return None;
        }

        // The bytes stay in registers: a vector that was loaded from single stores would have to wait for them.
        (Vector128<byte> low, Vector128<byte> high) = (default, default);
        for (int index = 0; index < word.Length; index++)
        {
            Vector128<byte> lane = Vector128.Equals(Indices, Vector128.Create((byte)index));
            low |= lane & Vector128.Create((byte)word[index]);
            high |= lane & Vector128.Create((byte)(word[index] >> 8));
        }

        return WideKey.Of(low, high, Vector128.Create((byte)word.Length));
    }

    /// <summary>The first chars of a vector. Each lane of <paramref name="count"/> holds their number, which is at most 15.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ShortWord Of(Vector128<byte> chars, Vector128<byte> count) => new((chars & First(count)) | InLastByte(count));

    /// <summary>All bits in so many first lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> First(Vector128<byte> count) => Vector128.GreaterThan(count.AsSByte(), Indices.AsSByte()).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> InLastByte(Vector128<byte> count) => count & Vector128.Create(0, 0xFFUL << 56).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> Between(Vector128<byte> bytes, int low, int high) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)low), Vector128.Create((byte)(high - low)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Between(char low, char high) => Between(Key, low, high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Inside(Vector128<byte> lanes) => lanes.ExtractMostSignificantBits() & ((1u << Count) - 1);
}
