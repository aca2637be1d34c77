namespace CompiledTagger.CompilerServices;

/// <summary>A sentence as patterns of chars see it: its raw text, or else its words with a space between each two.</summary>
internal readonly ref struct SentenceChars
{
    [ThreadStatic]
    private static char[]? s_joined;

    [ThreadStatic]
    private static TokenRange[]? s_ranges;

    public SentenceChars(Sentence sentence)
    {
        bool isJoined = sentence.Written is null && !sentence.Words.IsEmpty;
        Ranges = isJoined ? Join(sentence.Words) : sentence.Written is null ? sentence.Ranges : sentence.WrittenRanges;
        ReadOnlySpan<char> text = isJoined ? s_joined : sentence.WrittenChars;
        Text = Ranges.IsEmpty ? default : text[..Ranges[^1].End];
    }

    public ReadOnlySpan<char> Text { get; }

    /// <summary>Where each word lies in the text. The words of a multi-word token may all have its whole range.</summary>
    public ReadOnlySpan<TokenRange> Ranges { get; }

    /// <summary>The first word from some word on that ends after a place.</summary>
    public int WordAt(int index, int word)
    {
        while (word < Ranges.Length && Ranges[word].End <= index)
        {
            word++;
        }

        return word;
    }

    /// <summary>The first word from some word on that starts at a place or after it.</summary>
    public int WordFrom(int index, int word)
    {
        while (word < Ranges.Length && Ranges[word].Start < index)
        {
            word++;
        }

        return word;
    }

    private static Span<TokenRange> Join(ReadOnlySpan<string> words)
    {
        (s_joined, s_ranges) = (s_joined ?? [], s_ranges ?? []);
        Span<TokenRange> ranges = Arrays.Room(ref s_ranges, words.Length);
        for (int index = 0, start = 0; index < words.Length; start = checked(ranges[index++].End + 1))
        {
            string word = words[index] ?? Sentence.ThrowNull(index);
            Span<char> room = Arrays.Room(ref s_joined, checked(start + word.Length + 1))[start..];
            word.CopyTo(room);
            room[^1] = ' ';
            ranges[index] = new TokenRange(start, word.Length);
        }

        return ranges;
    }
}
