using System.Runtime.CompilerServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The places after a plain word that a model's segmentation never doubts, by the ASCII char that comes next.</summary>
/// <remarks>Only there may <see cref="PlainWords"/> decide without it.</remarks>
internal readonly struct SurePlaces
{
    private const byte AfterWord = 1, AfterComma = 2, StandsAlone = 4, AfterPeriod = 8, Opens = 16;

    private readonly byte[] _places = new byte[128];

    public SurePlaces(TokenizerOptions options, Segmenter? segmenter)
    {
        char[] kind = new char[Place.KindLength];
        for (char next = '\0'; next < _places.Length; next++)
        {
            bool isVisible = next is > ' ' and <= '~';
            _places[next] |= !isVisible || DoubtsSentence("x " + next) || DoubtsSentence("X " + next) ? default : AfterWord;
            _places[next] |= !isVisible || DoubtsSentence(", " + next) ? default : AfterComma;
            _places[next] |= !PlainWords.StandsAlone(next) || DoubtsToken("x" + next) || DoubtsToken("X" + next) ? default : StandsAlone;
            _places[next] |= DoubtsToken("x. " + next) || DoubtsToken("X. " + next) ? default : AfterPeriod;
            _places[next] |= next is < 'A' or > 'Z' || DoubtsStop(". " + next) || DoubtsStop("? " + next) || DoubtsStop("! " + next) ? default : Opens;
        }

        SplitsClitics = options is { Kind: TokenizerKind.English, Prefixes.Count: 0, Suffixes.Count: 0 }
            && !(DoubtsToken("x'x") || DoubtsToken("X'x") || DoubtsToken("x'x", false) || DoubtsToken("'xx", false) || DoubtsToken("'x", false));

        bool DoubtsSentence(string text) => segmenter is not null && segmenter.DoubtsSentence(new Place(text, [new(0, 1)], 2), byRule: false, kind);

        bool DoubtsStop(string text) => segmenter is not null && segmenter.DoubtsSentence(new Place(text, [new(0, 1)], 2), byRule: true, kind);

        bool DoubtsToken(string text, bool byRule = true) => segmenter is not null && segmenter.DoubtsToken(new Place(text, [new(0, 1)], 1), byRule, kind);
    }

    /// <summary>Whether English's own clitics are always cut off, and nothing else at an apostrophe.</summary>
    public bool SplitsClitics { get; }

    /// <summary>Whether the sentence goes on from a word and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterWord(char next) => Has(next, AfterWord);

    /// <summary>Whether the sentence goes on from a comma and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterComma(char next) => Has(next, AfterComma);

    /// <summary>Whether a new sentence starts after a word, its stop and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool OpensAfterStop(char next) => Has(next, Opens);

    /// <summary>Whether a mark between a word and a space is a token of its own, given the char after that space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StandsAloneAfterWord(char mark, char next) => Has(mark, StandsAlone) && (mark != '.' || Has(next, AfterPeriod));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(char next, byte place) => next < 128 && (new Unchecked<byte>(_places)[next] & place) != 0;
}
