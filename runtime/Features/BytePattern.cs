namespace CompiledTagger.CompilerServices;

/// <summary>
/// Wapiti's regular expressions: they work on bytes, the leftmost match wins, <c>?</c> is greedy and <c>*</c> is lazy.
/// The text is read once, backwards, so no pattern can take more than linear time.
/// </summary>
internal static class BytePattern
{
    public const int LongestPattern = 128;

    public static bool TryMatch(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text, out int start, out int end)
    {
        bool anchored = pattern.Length > 0 && pattern[0] == '^';
        Span<Item> items = stackalloc Item[pattern.Length];
        items = items.Slice(0, Parse(pattern.Slice(anchored ? 1 : 0), items, out bool toEnd));

        // ends[i]: where the match of items i and on ends when it starts at the current position, or -1.
        Span<int> ends = stackalloc int[items.Length + 1];
        ends.Fill(-1);
        (start, end) = (0, -1);
        for (int position = text.Length; position >= 0; position--)
        {
            int restFromNextByte = ends[items.Length];
            ends[items.Length] = !toEnd || position == text.Length ? position : -1;
            for (int i = items.Length - 1; i >= 0; i--)
            {
                bool takes = position < text.Length && items[i].Takes(text[position]);
                int skipped = ends[i + 1], taken = takes ? restFromNextByte : -1;
                restFromNextByte = ends[i];
                ends[i] = items[i].Repeat switch
                {
                    '?' => taken >= 0 ? taken : skipped,
                    '*' => skipped >= 0 ? skipped : takes ? restFromNextByte : -1,
                    _ => taken,
                };
            }

            if (ends[0] >= 0 && (!anchored || position == 0))
            {
                (start, end) = (position, ends[0]);
            }
        }

        return end >= 0;
    }

    private static int Parse(ReadOnlySpan<byte> pattern, Span<Item> items, out bool toEnd)
    {
        int count = 0;
        toEnd = false;
        for (int index = 0; index < pattern.Length;)
        {
            if (pattern[index] == '$' && index == pattern.Length - 1)
            {
                toEnd = true;
                break;
            }

            bool escaped = pattern[index] == '\\' && index + 1 < pattern.Length;
            index += escaped ? 1 : 0;
            char symbol = (char)pattern[index++];
            char repeat = index < pattern.Length && pattern[index] is (byte)'*' or (byte)'?' ? (char)pattern[index++] : '1';
            items[count++] = new Item(symbol, escaped, repeat);
        }

        return count;
    }

    private readonly struct Item(char symbol, bool escaped, char repeat)
    {
        public char Repeat => repeat;

        public bool Takes(int value)
        {
            if (!escaped)
            {
                return symbol == '.' || symbol == value;
            }

            bool digit = value is >= '0' and <= '9', lower = value is >= 'a' and <= 'z', upper = value is >= 'A' and <= 'Z';
            bool? inClass = (char)(symbol | 0x20) switch
            {
                'd' => digit,
                'a' => lower || upper,
                'w' => lower || upper || digit,
                'l' => lower,
                'u' => upper,
                'p' => value is > ' ' and < 0x7F && !(lower || upper || digit),
                's' => value is ' ' or (>= '\t' and <= '\r'),
                _ => null,
            };
            return inClass is null ? symbol == value : inClass == (symbol >= 'a');
        }
    }
}
