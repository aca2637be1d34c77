using System.Runtime.CompilerServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The places after a plain word that a model's segmentation never doubts, by the ASCII char that comes next.</summary>
/// <remarks>Only there may <see cref="PlainWords"/> decide without it.</remarks>
internal readonly struct SurePlaces
{
    private const byte AfterWord = 1, AfterComma = 2, StandsAlone = 4, AfterPeriod = 8;

    private readonly byte[] _places = new byte[128];

    public SurePlaces(Segmenter? segmenter)
    {
        char[] kind = new char[Place.KindLength];
        for (char next = '\0'; next < _places.Length; next++)
        {
            bool isVisible = next is > ' ' and <= '~';
            _places[next] |= !isVisible || DoubtsSentence("x " + next) || DoubtsSentence("X " + next) ? default : AfterWord;
            _places[next] |= !isVisible || DoubtsSentence(", " + next) ? default : AfterComma;
            _places[next] |= !PlainWords.StandsAlone(next) || DoubtsToken("x" + next) || DoubtsToken("X" + next) ? default : StandsAlone;
            _places[next] |= DoubtsToken("x. " + next) || DoubtsToken("X. " + next) ? default : AfterPeriod;
        }

        bool DoubtsSentence(string text) => segmenter is not null && segmenter.DoubtsSentence(new Place(text, [new(0, 1)], 2), byRule: false, kind);

        bool DoubtsToken(string text) => segmenter is not null && segmenter.DoubtsToken(new Place(text, [new(0, 1)], 1), byRule: true, kind);
    }

    /// <summary>Whether the sentence goes on from a word and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterWord(char next) => Has(next, AfterWord);

    /// <summary>Whether the sentence goes on from a comma and a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GoesOnAfterComma(char next) => Has(next, AfterComma);

    /// <summary>Whether a mark between a word and a space is a token of its own, given the char after that space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StandsAloneAfterWord(char mark, char next) => Has(mark, StandsAlone) && (mark != '.' || Has(next, AfterPeriod));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(char next, byte place) => next < 128 && (new Unchecked<byte>(_places)[next] & place) != 0;
}
