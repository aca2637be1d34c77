namespace CompiledTagger;

/// <summary>Reads each <see cref="Clue"/> of a place. The trainer and the compiled tokenizer both read them here.</summary>
internal readonly ref struct Clues
{
    /// <summary>The chars of working memory that a reader needs.</summary>
    public const int Room = 4 * Place.Sight;

    private const int LongestShape = 8, MostTokensSearched = 60;

    private readonly Place _place;
    private readonly Segmenter _segmenter;
    private readonly ReadOnlySpan<char> _kind;

    // What is near the place as it is written, and then as clues spell it, with nothing between the two sides.
    private readonly ReadOnlySpan<char> _left, _right, _near;
    private readonly int _middle;
    private readonly Span<char> _value;

    public Clues(in Place place, ReadOnlySpan<char> kind, Segmenter segmenter, Span<char> room)
    {
        _place = place;
        _kind = kind;
        _segmenter = segmenter;
        int start = place.End;
        while (start > 0 && place.End - start < Place.Sight && !Characters.IsSpace(place.Text[start - 1]))
        {
            start--;
        }

        _left = place.Text[start..place.End];
        _right = ChunkAt(place.Text, place.Next);
        _middle = Spell(_left, room).Length;
        _near = room[..(_middle + Spell(_right, room[_middle..]).Length)];
        _value = room[(2 * Place.Sight)..];
    }

    /// <summary>Text as clues spell it. It is never longer.</summary>
    public static ReadOnlySpan<char> Spell(ReadOnlySpan<char> text, Span<char> buffer)
    {
        int plain = 0;
        for (; plain < text.Length && (text[plain] < 0x80 || Scripts.IsPlainLetter(text[plain])); plain++)
        {
            buffer[plain] = char.IsAsciiDigit(text[plain]) ? '0' : (char)Characters.ToLower(text[plain]);
        }

        if (plain == text.Length)
        {
            return buffer[..plain];
        }

        int length = AnyWord.Lower(NormalForm.Of(text, buffer), buffer).Length;
        foreach (ref char character in buffer[..length])
        {
            character = Characters.ClassOf(character) == CharClass.Digit ? '0' : character;
        }

        return buffer[..length];
    }

    /// <summary>A clue's value, which is valid until the next is read.</summary>
    public ReadOnlySpan<char> Read(Clue clue) => clue switch
    {
        Clue.Kind => _kind,
        >= Clue.Left1 and <= Clue.Left3 => CharAt(_middle - 1 - (clue - Clue.Left1)),
        >= Clue.Right1 and <= Clue.Right3 => CharAt(_middle + (clue - Clue.Right1)),
        Clue.Symbols => Symbols(),
        >= Clue.Last and <= Clue.Last3 => Spell(TokenAt(_place.Tokens.Length - 1 - (clue - Clue.Last)), _value),
        Clue.First => Spell(TokenAt(0), _value),
        Clue.LastShape or Clue.Last2Shape => ShapeOf(TokenAt(_place.Tokens.Length - 1 - (clue - Clue.LastShape))),
        Clue.FirstShape => ShapeOf(TokenAt(0)),
        Clue.Length => Number(Math.Min(6, LastLength())),
        Clue.Count => Number(_place.Tokens.Length switch { <= 4 and var few => few, <= 6 => 5, <= 10 => 6, <= 20 => 7, _ => 8 }),
        Clue.Open => Open(),
        Clue.LeftWord => LeftWord(),
        Clue.RightWord => RightWord(),
        Clue.RightWordEnd => RightWord() is [.., _] word ? word[^1..] : default,
        Clue.Ending2 => Ending(2),
        Clue.Ending3 => Ending(3),
        Clue.Ending5 => Ending(5),
        Clue.StemEnd => StemEnd(),
        Clue.NextShape => ShapeOf(_right),
        Clue.Beyond => _place.Beyond == 0 ? default : Spell(ChunkAt(_place.Text, _place.Beyond), _value),
        Clue.Known => Number((int)_segmenter.Find(_near[(_middle - LastLength()).._middle])),
        Clue.KnownBefore => Number(KnownBefore()),
        Clue.KnownAfter => Number(WordFrom(_middle)),
        Clue.KnownAcross => Number(KnownAcross()),
        _ => Number(WordFrom(_middle - LastLength()) - LastLength()),
    };

    private static ReadOnlySpan<char> Number(int number) => "0123456789".AsSpan(Math.Clamp(number, 0, 9), 1);

    private static ReadOnlySpan<char> ChunkAt(ReadOnlySpan<char> text, int start) =>
        text[start..Patterns.SpaceAt(text[..Math.Min(text.Length, start + Place.Sight)], start)];

    private static bool IsWord(char character) => Characters.ClassOf(character) is (>= CharClass.Upper and <= CharClass.Mark);

    private ReadOnlySpan<char> CharAt(int index) => (uint)index < (uint)_near.Length ? _near.Slice(index, 1) : default;

    // A long token is known by its end.
    private ReadOnlySpan<char> TokenAt(int index)
    {
        ReadOnlySpan<char> token = index < 0 ? default : _place.Tokens[index].In(_place.Text);
        return token[Math.Max(0, token.Length - Place.Sight)..];
    }

    private int LastLength() => Math.Min(_middle, Spell(TokenAt(_place.Tokens.Length - 1), _value).Length);

    private ReadOnlySpan<char> ShapeOf(ReadOnlySpan<char> text)
    {
        int length = 0;
        for (int index = 0; index < text.Length && length < LongestShape; index = Clusters.End(text, index))
        {
            int first = index;
            char symbol = Place.SymbolOf(Characters.Read(text, ref first));

            // A run is cut to two, which still tells an initial from a word in capitals.
            if (length < 2 || _value[length - 1] != symbol || _value[length - 2] != symbol)
            {
                _value[length++] = symbol;
            }
        }

        return _value[..length];
    }

    private ReadOnlySpan<char> Symbols()
    {
        const int EachSide = 3;
        for (int offset = -EachSide; offset < EachSide; offset++)
        {
            _value[offset + EachSide] = CharAt(_middle + offset) is [var character] ? Place.SymbolOf(character) : ' ';
        }

        return _value[..(2 * EachSide)];
    }

    private ReadOnlySpan<char> LeftWord()
    {
        int end = _middle;
        while (end > 0 && !IsWord(_near[end - 1]))
        {
            end--;
        }

        int start = end;
        while (start > 0 && IsWord(_near[start - 1]))
        {
            start--;
        }

        return _near[start..end];
    }

    private ReadOnlySpan<char> RightWord()
    {
        int start = _middle;
        while (start < _near.Length && !IsWord(_near[start]))
        {
            start++;
        }

        int end = start;
        while (end < _near.Length && IsWord(_near[end]))
        {
            end++;
        }

        return _near[start..end];
    }

    private ReadOnlySpan<char> Ending(int length)
    {
        const int MostSkipped = 3;
        int index = _place.Tokens.Length - 1;
        while (_place.Tokens.Length - index <= MostSkipped && !Characters.IsLetter(Characters.ClassAt(TokenAt(index), 0)))
        {
            index--;
        }

        ReadOnlySpan<char> word = Spell(TokenAt(index), _value);
        return word[Math.Max(0, word.Length - length)..];
    }

    private ReadOnlySpan<char> StemEnd()
    {
        ReadOnlySpan<char> token = Spell(TokenAt(_place.Tokens.Length - 1), _value);
        int stem = _kind.IndexOf(MultiwordRule.Stem), end = token.Length - (_kind.Length - stem - 1);
        return stem < 0 || end < 0 ? default : token[Math.Max(0, end - 2)..end];
    }

    private ReadOnlySpan<char> Open()
    {
        (int brackets, bool isQuoted) = (0, false);
        foreach (TokenRange token in _place.Tokens[Math.Max(0, _place.Tokens.Length - MostTokensSearched)..])
        {
            char first = _place.Text[token.Start];
            brackets += first is '(' or '[' or '（' ? 1 : first is ')' or ']' or '）' && brackets > 0 ? -1 : 0;
            isQuoted ^= first is '"' or '“' or '”' or '„' or '«' or '»' or '「' or '」';
        }

        return "(\"".AsSpan((brackets > 0 ? 0 : 1)..(isQuoted ? 2 : 1));
    }

    // The length of the longest word of the vocabulary that starts at an index.
    private int WordFrom(int start)
    {
        int longest = 0;
        Listed listed = Listed.Start;
        for (int length = 1; start + length <= _near.Length && (listed & Listed.Start) != 0; length++)
        {
            listed = _segmenter.Find(_near.Slice(start, length));
            longest = (listed & Listed.Word) != 0 ? length : longest;
        }

        return longest;
    }

    private int KnownBefore()
    {
        int length = Math.Min(_middle, SegmentKeys.LongestWord / 2);
        while (length > 0 && (_segmenter.Find(_near[(_middle - length).._middle]) & Listed.Word) == 0)
        {
            length--;
        }

        return length;
    }

    private int KnownAcross()
    {
        int longest = 0;
        for (int start = Math.Max(0, _middle - (SegmentKeys.LongestWord / 2)); start < _middle; start++)
        {
            int length = WordFrom(start);
            longest = start + length > _middle ? Math.Max(longest, length) : longest;
        }

        return longest;
    }
}
