namespace CompiledTagger.CompilerServices;

/// <summary>One spelling for the ways in which the same word can be typed.</summary>
internal static class NormalForm
{
    /// <summary>
    /// The spelling that features see: accents and Hangul composed, curly quotes straight, and no soft hyphens or word
    /// joiners. It is never longer than the word.
    /// </summary>
    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> word, Span<char> buffer) => Compose(word, buffer, simplifies: true);

    /// <summary>The word with accents and Hangul composed. It is never longer than the word.</summary>
    public static ReadOnlySpan<char> Compose(ReadOnlySpan<char> word, Span<char> buffer, bool simplifies = false)
    {
        int written = 0;
        int starter = -1;
        foreach (char character in word)
        {
            if (character < 0x80)
            {
                buffer[starter = written++] = character;
            }
            else if (!simplifies || character is not ('\u00AD' or '\u2060'))
            {
                char current = simplifies ? Simplify(character) : Canonical(character);
                bool isMark = Characters.ClassOf(current) == CharClass.Mark;
                if (isMark && starter >= 0 && Compose(buffer[starter], current) is not '\0' and var composed)
                {
                    buffer[starter] = composed;
                }
                else
                {
                    starter = isMark ? starter : written;
                    buffer[written++] = current;
                }
            }
        }

        return buffer.Slice(0, written);
    }

    /// <summary>
    /// Whether a word is sure to be in normal form: it has no mark, and nothing from the blocks that have other spellings.
    /// </summary>
    public static bool IsSurelyNormal(ReadOnlySpan<char> word)
    {
        foreach (char character in word)
        {
            if (MayBeRespelt(character) || Characters.ClassOf(character) == CharClass.Mark)
            {
                return false;
            }
        }

        return true;
    }

    public static char Simplify(char character) => character switch
    {
        '‘' or '’' or '‚' or '‛' => '\'',
        '“' or '”' or '„' or '‟' => '"',
        '\u2010' or '\u2011' => '-',
        _ => Canonical(character),
    };

    private static bool MayBeRespelt(char character) =>
        character is '\u00AD' or (>= '\u0300' and <= '\u0387') or (>= '\u1F00' and <= '\u23FF') or (>= '\uF900' and <= '\uFAFF');

    private static char Canonical(char character) =>
        MayBeRespelt(character) && Compose(character, '\0') is not '\0' and var replacement ? replacement : character;

    private static char Compose(char first, char second)
    {
        // Hangul syllables compose by arithmetic: 19 leading consonants by 21 vowels by 28 endings.
        if (first is >= '\u1100' and <= '\u1112' && second is >= '\u1161' and <= '\u1175')
        {
            return (char)(0xAC00 + ((((first - 0x1100) * 21) + (second - 0x1161)) * 28));
        }

        if (first is >= '\uAC00' and <= '\uD7A3' && (first - 0xAC00) % 28 == 0 && second is >= '\u11A8' and <= '\u11C2')
        {
            return (char)(first + (second - 0x11A7));
        }

        const string Triples = UnicodeTables.Compositions;
        uint wanted = ((uint)first << 16) | second;
        for (int low = 0, high = (Triples.Length / 3) - 1; low <= high;)
        {
            int middle = (low + high) / 2;
            uint found = ((uint)Triples[middle * 3] << 16) | Triples[(middle * 3) + 1];
            if (found == wanted)
            {
                return Triples[(middle * 3) + 2];
            }

            (low, high) = found < wanted ? (middle + 1, high) : (low, middle - 1);
        }

        return '\0';
    }
}
