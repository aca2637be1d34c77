namespace CompiledTagger;

/// <summary>What a reader takes for one character: a code point with its marks, a flag, or emoji joined into one.</summary>
internal static class Clusters
{
    private const char Joiner = '\u200D';

    /// <summary>The end of the cluster that starts at an index.</summary>
    public static int End(ReadOnlySpan<char> text, int index)
    {
        CharClass first = Characters.ClassOf(Characters.Read(text, ref index));
        if (first == CharClass.RegionalIndicator && Characters.ClassAt(text, index) == first)
        {
            index += 2;
        }

        while (index < text.Length && text[index] > 0x7F)
        {
            int next = index;
            CharClass kind = Characters.ClassOf(Characters.Read(text, ref next));
            if (kind != CharClass.Mark && !(kind == CharClass.Pictograph && text[index - 1] == Joiner))
            {
                break;
            }

            index = next;
        }

        return index;
    }

    public static int Count(ReadOnlySpan<char> text)
    {
        int count = 0;
        for (int index = 0; index < text.Length; index = End(text, index))
        {
            count++;
        }

        return count;
    }

    /// <summary>The last boundary between clusters at or before a limit, or failing that between code points.</summary>
    public static int Cut(ReadOnlySpan<char> text, int start, int limit)
    {
        text = text[..Math.Min(text.Length, limit + 2)];
        int cut = start;
        for (int next; (next = End(text, cut)) <= limit && next < text.Length;)
        {
            cut = next;
        }

        return cut > start ? cut : char.IsSurrogatePair(text[limit - 1], text[limit]) ? limit - 1 : limit;
    }
}
