using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The places after a plain word that a model's segmentation never doubts, by the char that comes next.</summary>
/// <remarks>
/// Only there may <see cref="PlainWords"/> and <see cref="WideWords"/> decide without it. A kind of place knows only
/// whether a letter is a capital, small or without case, so one of each stands for all.
/// </remarks>
internal readonly struct SurePlaces
{
    private const int Ascii = 128;
    private const char Caseless = 'א';

    // For each ASCII char, and then for a letter without case and for any other char.
    private readonly Sure[] _places = new Sure[Ascii + 2];

    public SurePlaces(Segmenter? segmenter, bool stopsEnd)
    {
        char[] kind = new char[Place.KindLength];
        for (int index = 0; index <= Ascii; index++)
        {
            // Letters of one case are alike, and so are digits.
            char next = index < Ascii ? (char)index : Caseless;
            bool isLikeLast = index < Ascii && char.IsAsciiLetterOrDigit(next) && Place.SymbolOf(next) == Place.SymbolOf(next - 1);
            _places[index] = isLikeLast ? _places[index - 1] : Before(next);
        }

        SplitsClitics = !DoubtsToken("x'x")
            && !DoubtsToken("X'x")
            && !DoubtsToken("x'x", byRule: false)
            && !DoubtsToken("'xx", byRule: false)
            && !DoubtsToken("'x", byRule: false);

        Sure Before(char next) =>
            Unless(!IsVisible(next) || DoubtsSentence("x " + next) || DoubtsSentence("X " + next), Sure.AfterWord)
            | Unless(!IsVisible(next) || DoubtsSentence(Caseless + " " + next), Sure.AfterCaseless)
            | Unless(!IsVisible(next) || DoubtsSentence(", " + next), Sure.AfterComma)
            | Unless(!PlainWords.StandsAlone(next) || DoubtsToken("x" + next) || DoubtsToken("X" + next), Sure.StandsAlone)
            | Unless(!PlainWords.StandsAlone(next) || next == '.' || DoubtsToken(Caseless.ToString() + next), Sure.StandsAloneAfterCaseless)
            | Unless(DoubtsToken("x. " + next) || DoubtsToken("X. " + next), Sure.AfterPeriod)
            | Unless(!Opens(next), Sure.Opens);

        bool Opens(char next) =>
            stopsEnd && next is >= 'A' and <= 'Z' && !DoubtsStop(". " + next) && !DoubtsStop("? " + next) && !DoubtsStop("! " + next);

        static bool IsVisible(char next) => next is > ' ' and not '\u007F';

        static Sure Unless(bool isDoubted, Sure place) => isDoubted ? Sure.None : place;

        bool DoubtsSentence(string text) =>
            segmenter is not null && segmenter.DoubtsSentence(new Place(text, [new(0, 1)], 2), byRule: false, kind);

        bool DoubtsStop(string text) =>
            segmenter is not null && segmenter.DoubtsSentence(new Place(text, [new(0, 1)], 2), byRule: true, kind);

        bool DoubtsToken(string text, bool byRule = true) =>
            segmenter is not null && segmenter.DoubtsToken(new Place(text, [new(0, 1)], 1), byRule, kind);
    }

    [Flags]
    private enum Sure : byte
    {
        None = 0,
        AfterWord = 1,
        AfterCaseless = 2,
        AfterComma = 4,
        StandsAlone = 8,
        StandsAloneAfterCaseless = 16,
        AfterPeriod = 32,
        Opens = 64,
    }

    /// <summary>Whether the rules alone decide around an apostrophe before small letters.</summary>
    public bool SplitsClitics { get; }

    /// <summary>Whether the sentence goes on from an ASCII word and a space, to an ASCII char.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterWord(char next) => Has(next, Sure.AfterWord);

    /// <summary>The same from a comma and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterComma(char next) => Has(next, Sure.AfterComma);

    /// <summary>Whether a new sentence starts after a word, its stop and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool OpensAfterStop(char next) => Has(next, Sure.Opens);

    /// <summary>Whether a mark between an ASCII word and a space is a token of its own, given the char after that space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StandsAloneAfterWord(char mark, char next) => Has(mark, Sure.StandsAlone) && (mark != '.' || Has(next, Sure.AfterPeriod));

    /// <summary>Whether the sentence goes on from any plain letter or a comma, and a space.</summary>
    public bool GoesOnAfter(char last, char next) =>
        (_places[IndexOf(next)] & (last == ',' ? Sure.AfterComma : IsCaseless(last) ? Sure.AfterCaseless : Sure.AfterWord)) != 0;

    /// <summary>Whether a mark between any plain letter and a space is a token of its own.</summary>
    public bool StandsAloneAfter(char last, char mark, char next) =>
        Has(mark, IsCaseless(last) ? Sure.StandsAloneAfterCaseless : Sure.StandsAlone)
            && (mark != '.' || (_places[IndexOf(next)] & Sure.AfterPeriod) != 0);

    private static bool IsCaseless(char letter) => Characters.ClassOf(letter) == CharClass.CaselessLetter;

    private static int IndexOf(char next) =>
        next < Ascii ? next : !Scripts.IsPlainLetter(next) ? Ascii + 1 : Characters.ClassOf(next) switch
        {
            CharClass.Upper => 'X',
            CharClass.Lower => 'x',
            _ => Ascii,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(char next, Sure place) => next < Ascii && (new Unchecked<Sure>(_places)[next] & place) != 0;
}
