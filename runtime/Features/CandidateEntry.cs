namespace CompiledTagger.CompilerServices;

/// <summary>One analysis that a word allows, as the tables hold it. A row is grouped by tag.</summary>
/// <remarks>The last of a row has a flag in its text's offset. In the tables of release 0.2.0, an entry of zeros ends it.</remarks>
/// <param name="analysis">The analysis's number, and the flags.</param>
/// <param name="tag">The main tag, plus 1.</param>
/// <param name="length">The chars of the lemma, or of what an edit adds.</param>
/// <param name="text">The offset of those chars. An edit's follow one more: how much it cuts, and above that its letter case.</param>
internal readonly struct CandidateEntry(ushort analysis, byte tag, byte length, uint text)
{
    public const int Size = 8, TextAt = 4, IsLastFlag = 1;
    public const ushort IsEditFlag = 0x8000, HasRivalFlag = 0x4000;

    private readonly ushort _analysis = analysis;
    private readonly byte _tag = tag, _length = length;
    private readonly uint _text = text;

    public int Analysis => _analysis & (HasRivalFlag - 1);

    /// <summary>-1 for an entry of zeros.</summary>
    public int Tag => _tag - 1;

    public int Length => _length;

    public uint Text => _text & ~(uint)IsLastFlag;

    public bool EndsRow => (_text & IsLastFlag) != 0 || _tag == 0;

    public bool IsEdit => (_analysis & IsEditFlag) != 0;

    /// <summary>Whether its text is the lemma itself. Otherwise that is made from the word.</summary>
    public bool IsListed => !IsEdit && Tag >= 0;

    /// <summary>Whether the next entry has the same tag.</summary>
    public bool HasRival => (_analysis & HasRivalFlag) != 0;
}
