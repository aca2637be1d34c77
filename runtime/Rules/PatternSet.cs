using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>A model's token patterns, with sieves that spare most tokens all of them.</summary>
internal sealed class PatternSet
{
    private readonly (int Type, PatternMatcher Pattern)[] _patterns;
    private readonly PatternSieve _second = new();

    public PatternSet((int Type, string Steps)[] patterns)
    {
        var steps = new Dictionary<string, PatternMatcher.Step>();
        _patterns = Array.ConvertAll(patterns, pattern => (pattern.Type, new PatternMatcher(pattern.Steps, steps)));
        for (int index = 0; index < _patterns.Length; index++)
        {
            _patterns[index].Pattern.Enter(First, _second, 1UL << index);
        }
    }

    /// <summary>The patterns that may start at a token.</summary>
    public PatternSieve First { get; } = new();

    /// <summary>Replaces the best match so far by any longer one of the candidates.</summary>
    public void Find(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, int start, ulong candidates, ref (int Length, int Type) best)
    {
        if (!PatternMatcher.MayJoin(sentence, start))
        {
            candidates &= start + 1 < sketches.Length ? _second.Of(sketches[start + 1]) : _second.Done;
        }

        for (int first = 0; first < _patterns.Length && candidates != 0; first += 64)
        {
            for (ulong left = candidates; left != 0 && first + BitOperations.TrailingZeroCount(left) < _patterns.Length; left &= left - 1)
            {
                (int type, PatternMatcher pattern) = _patterns[first + BitOperations.TrailingZeroCount(left)];
                int length = pattern.Match(sentence, sketches, start);
                best = length > best.Length ? (length, type) : best;
            }
        }
    }
}
