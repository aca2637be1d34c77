using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// A lookup in a <see cref="WordTable"/> that has been started: a word and the one entry that it could be in. For generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Probe
{
    internal nuint Entry;

    /// <summary>The word.</summary>
    public ShortWord Word { readonly get; internal set; }

    /// <summary>The offset of the entry's payload.</summary>
    public readonly nuint Payload => Entry + TableHash.KeySize;

    /// <summary>
    /// Whether the entry is the word's. A word that is not valid may be in the table all the same, in normal form or under a hash.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Matches(PackedData data) => data.Read<Vector128<byte>>(Entry) == Word.Key;
}
