using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// The phrases and patterns that are always spans of their types, and the types that occur at most once. For generated code.
/// </summary>
/// <remarks>A type is known by the first of its tags.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class SpanRules
{
    /// <summary>Reads the rules where they lie.</summary>
    /// <param name="data">The model's packed tables.</param>
    /// <param name="phrases">The table in them that has the phrases.</param>
    /// <param name="patterns">Where the table of patterns starts in them.</param>
    /// <param name="once">The types that a sentence has at most once.</param>
    public SpanRules(string data, NumberTable phrases, uint patterns, int[] once)
    {
        Phrases = phrases.IsEmpty ? null : new PhraseTable(data, phrases);
        Table = new PatternTable(data, patterns);
        Regexes = new CompiledRegexTests(Table);
        Once = once;
    }

    /// <summary>Rules that are only a table of patterns.</summary>
    internal SpanRules(string patterns)
        : this(patterns, phrases: default, patterns: 0, once: [])
    {
    }

    internal PhraseTable? Phrases { get; }

    internal PatternTable Table { get; }

    internal IRegexTests Regexes { get; }

    internal int[] Once { get; }

    internal bool HasTokenPatterns => Table[TableField.TokenPatterns] != 0;

    internal bool HasCharPatterns => Table[TableField.CharPatterns] != 0;

    /// <summary>Whether some pattern has parts, from which a value may follow.</summary>
    internal bool HasParts => Enumerable.Range(0, Table.List(TableField.CharPatterns).Length)
        .Any(number => new CompiledPattern(this, number).HasParts);

    /// <summary>Writes the tag that each token must have, or -1, and says whether any must.</summary>
    internal bool Find(in Sentence sentence, SpanScheme spans, Span<int> tags)
    {
        tags.Fill(-1);
        int end = 0;
        foreach (RuleMatch match in new RuleMatches(this, sentence, tags: null))
        {
            // A token that holds parts of two matches is tagged by the first.
            for (int first = Math.Max(end, match.First), token = first; token < match.End; token++)
            {
                tags[token] = spans.TagFor(match.Type, token - first, match.End - first);
            }

            end = match.End;
        }

        return end > 0;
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
