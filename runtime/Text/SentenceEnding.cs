using CompiledTagger.CompilerServices;
using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>Follows the punctuation that may end a sentence through any closing quotes and brackets, and decides.</summary>
internal struct SentenceEnding
{
    private Strength _strength;

    private enum Strength
    {
        None,

        /// <summary>An abbreviation or initial: only a word that usually opens a sentence starts a new one.</summary>
        BeforeOpener,

        /// <summary>An ellipsis, an emoticon, or a stop inside quotes: anything but lower case starts a new one.</summary>
        BeforeCapital,

        /// <summary>A plain stop. In English on the web, sentences often start in lower case.</summary>
        Always,

        /// <summary>A stop of a script that puts no space after it.</summary>
        EvenWithoutSpace,
    }

    public readonly bool IsPossible => _strength != Strength.None;

    /// <summary>Whether the sentence ends between the last token and the one that starts at <paramref name="next"/>.</summary>
    public bool After(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens, int next)
    {
        TokenRange last = tokens[^1];
        ReadOnlySpan<char> token = text[last.Start..last.End];
        bool closes = IsPossible && IsCloser(token[0]) && tokens[^2].End == last.Start;
        _strength = !closes ? StrengthOf(tokenizer, text, tokens) : _strength == Strength.Always ? Strength.BeforeCapital : _strength;
        if (!IsPossible)
        {
            return false;
        }

        char following = text[next];
        CharClass kind = Characters.ClassAt(text, next);
        if (next == last.End)
        {
            return _strength == Strength.EvenWithoutSpace
                ? !IsCloser(following) && !IsTerminator(following)
                : _strength == Strength.Always && kind == CharClass.Upper;
        }

        return following is not (',' or ';' or ')') && !IsTerminator(following) && Emoticon(text[next..]) == 0 && _strength switch
        {
            Strength.BeforeOpener => kind == CharClass.Upper && tokenizer.Rules.Has(FirstWord(text[next..]), WordRule.Opener),
            Strength.BeforeCapital => kind is CharClass.Upper or CharClass.CaselessLetter || following is '"' or '“' or '(' or '[',
            _ => kind != CharClass.Lower || tokenizer.Kind == TokenizerKind.English,
        };
    }

    private static Strength StrengthOf(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens)
    {
        ReadOnlySpan<char> token = text[tokens[^1].Start..tokens[^1].End];
        if (!IsTerminator(token[0]) || char.IsAsciiDigit(token[^1]))
        {
            return token[^1] == '.' ? (tokenizer.Rules.Has(token, WordRule.Title) ? Strength.None : Strength.BeforeOpener)
                : !IsWordAt(token, 0) && Emoticon(token) > 0 ? Strength.BeforeCapital
                : Strength.None;
        }

        // A period after one letter, or after the number that opens a list item, is not a stop.
        ReadOnlySpan<char> before = tokens.Length > 1 ? text[tokens[^2].Start..tokens[^2].End] : default;
        bool isLabel = token is "." && ((tokens.Length == 2 && before.Length <= 2 && IsDigits(before))
            || (tokenizer.Kind != TokenizerKind.English && Characters.ClassAt(before, 0) == CharClass.Upper && Clusters.End(before, 0) == before.Length));
        return isLabel ? Strength.None
            : token[0] is '。' or '！' or '？' ? Strength.EvenWithoutSpace
            : token.EndsWith("..") || token[0] == '…' ? Strength.BeforeCapital
            : Strength.Always;
    }

    // A letter with a period is an initial, not the article "A".
    private static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (end < 16 && IsWordAt(text, end))
        {
            end = Clusters.End(text, end);
        }

        return At(text, end) == '.' ? default : text[..end];
    }
}
