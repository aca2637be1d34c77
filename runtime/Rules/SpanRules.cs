using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The phrases and token patterns that are always spans of their types, and the types that occur at most once. For generated code.</summary>
/// <remarks>A type is known by the first of its tags.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpanRules
{
    private readonly string _data;
    private readonly NumberTable _phrases;
    private readonly (int Type, PatternMatcher Pattern)[] _patterns;

    /// <summary>Prepares the rules.</summary>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="phrases">The table in them that has the phrases.</param>
    /// <param name="patterns">Each pattern's type, and its steps with spaces between them.</param>
    /// <param name="once">The types that a sentence has at most once.</param>
    public SpanRules(string data, NumberTable phrases, (int Type, string Steps)[] patterns, int[] once)
    {
        (_data, _phrases, Once) = (data, phrases, once);
        _patterns = Array.ConvertAll(patterns, pattern => (pattern.Type, new PatternMatcher(pattern.Steps)));
    }

    internal int[] Once { get; }

    /// <summary>Writes the tag that each token must have, or -1, and says whether any must. From the left, the longest match wins.</summary>
    internal bool Find(in Sentence sentence, SpanScheme spans, Span<int> tags)
    {
        tags.Fill(-1);
        bool hasAny = false;
        for (int start = 0; start < sentence.Length;)
        {
            (int Length, int Type) best = (0, 0);
            FindPhrase(sentence, start, isAnyCase: false, ref best);
            FindPhrase(sentence, start, isAnyCase: true, ref best);
            foreach ((int type, PatternMatcher pattern) in _patterns)
            {
                int length = pattern.Match(sentence, start);
                best = length > best.Length ? (length, type) : best;
            }

            for (int index = 0; index < best.Length; index++)
            {
                tags[start + index] = spans.TagFor(best.Type, index, best.Length);
            }

            hasAny |= best.Length > 0;
            start += Math.Max(1, best.Length);
        }

        return hasAny;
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
