namespace CompiledTagger;

/// <summary>
/// Answers in place of the rules, at the kinds of place that it doubts. A trainer's knows the answers, and a model's has weights.
/// </summary>
/// <param name="hasWideKinds">Whether any kind has <see cref="Any"/>.</param>
internal abstract class Segmenter(bool hasWideKinds)
{
    private const char Any = SegmentKeys.AnySymbol;

    public bool EndsToken(scoped in Place place, bool byRule)
    {
        Span<char> kind = stackalloc char[Place.KindLength];
        return DoubtsToken(place, byRule, kind) ? Answer(Question.Token, place, kind, byRule) : byRule;
    }

    /// <summary>Whether the last token is the words that the rule with this pattern gives.</summary>
    public bool IsMultiword(in Place place, string pattern) =>
        !Doubts(Question.Multiword, pattern) || Answer(Question.Multiword, place, pattern, byRule: true);

    /// <summary>Writes the kind of a place between two characters, and says whether it is doubtful.</summary>
    public bool DoubtsToken(scoped in Place place, bool byRule, Span<char> kind)
    {
        place.WriteTokenKind(byRule, kind);
        return (hasWideKinds && Widens(kind)) || Doubts(Question.Token, kind);
    }

    /// <summary>The same between two tokens.</summary>
    public bool DoubtsSentence(scoped in Place place, bool byRule, Span<char> kind)
    {
        place.WriteSentenceKind(byRule, kind);
        return Doubts(Question.Sentence, kind);
    }

    /// <summary>Decides at a doubtful place.</summary>
    public abstract bool Answer(Question question, scoped in Place place, scoped ReadOnlySpan<char> kind, bool byRule);

    /// <summary>What the vocabulary says of text as clues spell it.</summary>
    public abstract Listed Find(ReadOnlySpan<char> word);

    protected abstract bool Doubts(Question question, scoped ReadOnlySpan<char> kind);

    private bool Widens(Span<char> kind) =>
        (Place.IsMark(kind[0]) && Widens(kind, [kind[0], kind[1], Any, Any]))
            || (Place.IsMark(kind[2]) && Widens(kind, [Any, kind[1], kind[2], Any]));

    private bool Widens(Span<char> kind, scoped ReadOnlySpan<char> wider) => Doubts(Question.Token, wider) && wider.TryCopyTo(kind);
}
