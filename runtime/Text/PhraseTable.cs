using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The phrases that a model lists, each under the <see cref="PhraseKey"/> of its text and of every start of that.</summary>
internal sealed class PhraseTable(string data, NumberTable table)
{
    public uint Find(in PhraseKey key) => table.Find(new PackedData(data), key.Value);

    /// <summary>The first tag of the type of the phrase that has this value, or -1 if none ends there.</summary>
    public static int TypeOf(uint value) => (int)(value >> 1) - 1;
}

/// <summary>Gives the phrases that start at one place of raw text, the shortest first. It knows nothing of tokens.</summary>
internal ref struct PhraseWalk(PhraseTable phrases, ReadOnlySpan<char> text, int start, bool isAnyCase)
{
    private const int LongestCluster = 32;

    private readonly ReadOnlySpan<char> _text = text;
    private PhraseKey _key = new(isAnyCase);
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
            uint value = phrases.Find(_key);
            (_goesOn, Type) = ((value & PhraseKey.GoesOn) != 0, PhraseTable.TypeOf(value));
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
