using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A sentence whose words have been looked up. For generated code.</summary>
/// <remarks>
/// It lies in one call's working memory, unless layers share it. Then the first to ask reads it, and the others find it done.
/// </remarks>
/// <typeparam name="TToken">What is kept of every word.</typeparam>
/// <typeparam name="TOther">What is also kept of a word that is not folded.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct ReadSentence<TToken, TOther>
    where TToken : unmanaged
    where TOther : unmanaged
{
    private readonly SharedReading? _shared;

    /// <summary>Finds room for a sentence, with so many more tokens at each end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadSentence(scoped in Sentence sentence, int reach, scoped ref Scratch scratch)
    {
        _shared = scratch.Shared;
        long count = sentence.Length + (2L * reach);
        if (_shared is null)
        {
            Tokens = scratch.Take<TToken>(count);
            Others = scratch.Take<TOther>(sentence.Length);
            return;
        }

        Tokens = Room<TToken>(ref _shared.Tokens, count);
        Others = Room<TOther>(ref _shared.Others, _shared.OtherCount ?? sentence.Length);
    }

    /// <summary>A token for each word, and for the places around the sentence.</summary>
    public Span<TToken> Tokens { get; }

    /// <summary>The words that are not folded; until it is done, room for all.</summary>
    public Span<TOther> Others { get; private set; }

    /// <summary>Whether another layer has read the sentence.</summary>
    public readonly bool IsDone => _shared?.OtherCount is not null;

    /// <summary>In a layer that reads them, the main tags.</summary>
    public readonly ReadOnlySpan<int> Tags => _shared!.Tags;

    /// <summary>True only the first time that a layer asks about this sentence, so that it changes the tokens once.</summary>
    public readonly bool IsFirstFor(int layer) => _shared?.IsFirstFor(layer) ?? true;

    /// <summary>Says how many words were not folded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int otherCount)
    {
        Others = Others[..otherCount];
        _shared?.OtherCount = otherCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<T> Room<T>(ref byte[] memory, long count)
        where T : unmanaged
    {
        Span<byte> bytes = Arrays.Room(ref memory, checked((int)(Math.Max(count, Arrays.Least) * Unsafe.SizeOf<T>())));
        return MemoryMarshal.Cast<byte, T>(bytes)[..(int)count];
    }
}
