using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The phrases that a model lists, each under the <see cref="PhraseKey"/> of its text and of every start of that.</summary>
internal sealed class PhraseTable(string data, NumberTable table)
{
    /// <summary>The first tag of the type of the phrase that ends at a key, or -1. One in exact case comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(in PhraseKey key, out bool goesOn)
    {
        uint exact = table.Find(new PackedData(data), key.Exact), anyCase = table.Find(new PackedData(data), key.AnyCase);
        goesOn = ((exact | anyCase) & PhraseKey.GoesOn) != 0;
        return (int)((exact > PhraseKey.GoesOn ? exact : anyCase) >> 1) - 1;
    }
}

/// <summary>Gives the phrases that start at one place of raw text, the shortest first. It knows nothing of tokens.</summary>
internal ref struct PhraseWalk(PhraseTable phrases, ReadOnlySpan<char> text, int start)
{
    private const int LongestCluster = 32;

    private readonly ReadOnlySpan<char> _text = text;
    private PhraseKey _key = new();
    private bool _goesOn = true;

    /// <summary>Where the phrase ends; once there are no more, how far the text was read.</summary>
    public int End { get; private set; } = start;

    public int Type { get; private set; }

    /// <summary>The most line breaks between two words of a phrase.</summary>
    public int MostLines { get; init; } = 1;

    public bool MoveNext()
    {
        while (_goesOn)
        {
            int next = Gaps.Skip(_text, End);
            bool isBroken = next > End && Gaps.LinesIn(_text[End..next]) > MostLines;
            if (isBroken || next == _text.Length)
            {
                End = isBroken ? End : next;
                return _goesOn = false;
            }

            AddPiece(next, startsWord: !Gaps.IsClosed(_text[End..next]));
            Type = phrases.Find(_key, out _goesOn);
            if (Type >= 0)
            {
                return true;
            }
        }

        return false;
    }

    // A piece is a run of letters, a run of digits, or any other character.
    private void AddPiece(int index, bool startsWord)
    {
        do
        {
            int end = Clusters.End(_text, index);
            if (end == index + 1 && _text[index] < 0x80)
            {
                _key.Add(_text[index], startsWord);
            }
            else
            {
                AddCluster(_text[index..Math.Min(end, index + LongestCluster)], startsWord);
            }

            (End, startsWord) = (end, false);
            for (index = end; index < _text.Length && Gaps.IsInvisible(_text[index]);)
            {
                index++;
            }
        }
        while (index < _text.Length && !_key.MayEndBefore(_text[index]));
    }

    private void AddCluster(ReadOnlySpan<char> cluster, bool startsWord)
    {
        foreach (char character in NormalForm.Of(cluster, stackalloc char[LongestCluster]))
        {
            _key.Add(character, startsWord);
            startsWord = false;
        }
    }
}
