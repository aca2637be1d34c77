using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A text as a model's automata see it: a class for each char.</summary>
internal readonly ref struct CharClasses(PatternTable table, ReadOnlySpan<char> text)
{
    private readonly ReadOnlySpan<int> _ascii = table.List(TableField.AsciiClasses), _kinds = table.List(TableField.ClassKinds);

    public ReadOnlySpan<char> Text { get; } = text;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            char code = Text[index];
            int known = code < (uint)_ascii.Length ? _ascii[code] : 0;
            return known != 0 ? known : Search(table, Text, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CharKind KindBefore(int index) => index == 0 ? CharKind.None
        : Text[index - 1] == '\n' ? CharKind.LineFeed
        : (CharKind)_kinds[this[index - 1]];

    public CharKind KindAt(int index) => index == Text.Length ? CharKind.None : (CharKind)_kinds[this[index]];

    private static int Search(PatternTable table, ReadOnlySpan<char> text, int index)
    {
        if (index == text.Length - 1 && text[index] == '\n')
        {
            return NodeLayout.LastLineFeedClass;
        }

        ReadOnlySpan<int> runs = table.List(TableField.ClassRuns);
        int low = 0;
        for (int high = runs.Length; high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = runs[middle] >>> 16 <= text[index] ? (middle, high) : (low, middle);
        }

        return runs[low] & 0xFFFF;
    }
}
