using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// For each sketch of a token, the patterns that may take it at one place in a match. It never leaves out one that would.
/// </summary>
/// <remarks>Every 64th pattern has the same bit.</remarks>
internal sealed class PatternSieve
{
    private readonly ulong[] _byKey = new ulong[TokenSketch.Keys], _byStart = new ulong[2 * TokenSketch.Sorts];

    /// <summary>The patterns that need no token there.</summary>
    public ulong Done { get; set; }

    public void Add(StepFilter filter, ulong bit) => filter.Mark(_byKey, _byStart, bit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(TokenSketch token) => _byKey[token.Key] | _byStart[token.Start] | Done;
}
