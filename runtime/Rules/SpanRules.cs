using System.ComponentModel;
using System.Numerics;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>The phrases and token patterns that are always spans of their types, and the types that occur at most once. For generated code.</summary>
/// <remarks>A type is known by the first of its tags.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpanRules
{
    private readonly string _data;
    private readonly NumberTable _phrases;
    private readonly (int Type, PatternMatcher Pattern)[] _patterns;
    private readonly PatternSieve _first = new(), _second = new();

    /// <summary>Prepares the rules.</summary>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="phrases">The table in them that has the phrases.</param>
    /// <param name="patterns">Each pattern's type, and its steps with spaces between them.</param>
    /// <param name="once">The types that a sentence has at most once.</param>
    public SpanRules(string data, NumberTable phrases, (int Type, string Steps)[] patterns, int[] once)
    {
        (_data, _phrases, Once) = (data, phrases, once);
        var steps = new Dictionary<string, PatternMatcher.Step>();
        _patterns = Array.ConvertAll(patterns, pattern => (pattern.Type, new PatternMatcher(pattern.Steps, steps)));
        for (int index = 0; index < _patterns.Length; index++)
        {
            _patterns[index].Pattern.Enter(_first, _second, 1UL << index);
        }
    }

    internal int[] Once { get; }

    /// <summary>Writes the tag that each token must have, or -1, and says whether any must.</summary>
    internal bool Find(in Sentence sentence, SpanScheme spans, Span<int> tags, scoped ref Scratch scratch)
    {
        tags.Fill(-1);
        bool hasAny = false;
        ReadOnlySpan<TokenSketch> sketches = Sketch(sentence, scratch.Take<TokenSketch>(sentence.Length));
        for (int start = 0; NextMatch(sentence, sketches, ref start) is ( > 0 and var length, var type); start += length)
        {
            for (int index = 0; index < length; index++)
            {
                tags[start + index] = spans.TagFor(type, index, length);
            }

            hasAny = true;
        }

        return hasAny;
    }

    /// <summary>Fills a sketch for each token.</summary>
    internal static ReadOnlySpan<TokenSketch> Sketch(in Sentence sentence, Span<TokenSketch> sketches)
    {
        Span<char> buffer = stackalloc char[TokenMatcher.LongestToken];
        bool isAscii = !sentence.Ranges.IsEmpty && Ascii.IsValid(sentence.Text[..sentence.Ranges[^1].End]);
        for (int position = 0; position < sketches.Length; position++)
        {
            ReadOnlySpan<char> token = sentence.KeyText(position);
            bool isNormal = isAscii || token.Length > buffer.Length || NormalForm.IsSurelyNormal(token);
            sketches[position] = TokenSketch.Of(isNormal ? token : NormalForm.Of(token, buffer));
        }

        return sketches;
    }

    /// <summary>Moves to the first token that starts a match, and gives the longest there. Its length is 0 if there is none.</summary>
    internal (int Length, int Type) NextMatch(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, ref int start)
    {
        (int Length, int Type) best = (0, 0);
        for (; start < sketches.Length; start++)
        {
            if (!_phrases.IsEmpty)
            {
                FindPhrase(sentence, start, isAnyCase: false, ref best);
                FindPhrase(sentence, start, isAnyCase: true, ref best);
            }

            if (_first.Of(sketches[start]) is not 0 and var candidates)
            {
                FindPattern(sentence, sketches, start, candidates, ref best);
            }

            if (best.Length > 0)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Whether a tag can stand at a token: it is the one that a rule gives it, or else it lengthens no rule's span.</summary>
    internal static bool Allows(ReadOnlySpan<int> ruled, SpanScheme spans, int position, int tag)
    {
        if (ruled[position] >= 0)
        {
            return tag == ruled[position];
        }

        bool followsOn = position > 0 && ruled[position - 1] >= 0 && spans.Continues(ruled[position - 1], tag);
        return !followsOn && !(position + 1 < ruled.Length && ruled[position + 1] >= 0 && spans.Continues(tag, ruled[position + 1]));
    }

    /// <summary>Makes every tag impossible that the rules do not allow, and each one that they demand possible.</summary>
    internal static void Constrain(SentenceScores scores, ReadOnlySpan<int> ruled, SpanScheme spans)
    {
        for (int position = 0; position < scores.Length; position++)
        {
            Span<double> emissions = scores.At(position);
            for (int tag = 0; tag < emissions.Length; tag++)
            {
                bool isDemanded = ruled[position] == tag && double.IsNegativeInfinity(emissions[tag]);
                emissions[tag] = !Allows(ruled, spans, position, tag) ? double.NegativeInfinity : isDemanded ? 0 : emissions[tag];
            }
        }
    }

    private void FindPattern(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, int start, ulong candidates, ref (int Length, int Type) best)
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

    private void FindPhrase(in Sentence sentence, int start, bool isAnyCase, ref (int Length, int Type) best)
    {
        Span<char> buffer = stackalloc char[TokenMatcher.LongestToken];
        var key = new PhraseKey(isAnyCase);
        uint found = PhraseKey.GoesOn;
        for (int index = start; (found & PhraseKey.GoesOn) != 0 && index < sentence.Length && sentence.KeyText(index).Length <= buffer.Length; index++)
        {
            ReadOnlySpan<char> token = NormalForm.Of(sentence.KeyText(index), buffer);
            for (int place = 0; place < token.Length; place++)
            {
                key.Add(token[place], startsToken: place == 0);
            }

            found = token.IsEmpty ? 0 : _phrases.Find(new PackedData(_data), key.Value);
            best = found > PhraseKey.GoesOn && index - start >= best.Length ? (index - start + 1, (int)(found >> 1) - 1) : best;
        }
    }
}
