using System.ComponentModel;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// The phrases and token patterns that are always spans of their types, and the types that occur at most once. For generated code.
/// </summary>
/// <remarks>A type is known by the first of its tags.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpanRules
{
    private readonly (int Type, string Steps)[] _sources;

    // Made on first use, so that a caller who only needs the tokenizer does not wait for them.
    private PatternSet? _patterns;

    /// <summary>Prepares the rules.</summary>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="phrases">The table in them that has the phrases.</param>
    /// <param name="patterns">Each pattern's type, and its steps with spaces between them.</param>
    /// <param name="once">The types that a sentence has at most once.</param>
    public SpanRules(string data, NumberTable phrases, (int Type, string Steps)[] patterns, int[] once)
    {
        (_sources, Once) = (patterns, once);
        Phrases = phrases.IsEmpty ? null : new PhraseTable(data, phrases);
    }

    internal PhraseTable? Phrases { get; }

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
        PatternSet patterns = _patterns ??= new PatternSet(_sources);
        bool needsText = Phrases is not null && PhraseMatcher.NeedsText(sentence, start);
        for (; start < sketches.Length; start++)
        {
            if (Phrases is { } phrases)
            {
                PhraseMatcher.FindInWords(phrases, sentence, start, ref best);
            }

            if (needsText)
            {
                PhraseMatcher.FindInText(Phrases!, sentence, start, ref best);
            }

            if (patterns.First.Of(sketches[start]) is not 0 and var candidates)
            {
                patterns.Find(sentence, sketches, start, candidates, ref best);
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
}
