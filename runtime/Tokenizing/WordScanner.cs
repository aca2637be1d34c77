using System.Runtime.CompilerServices;
using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>Splits whatever starts at one place in the text: a word into its tokens, or a link, number or run of punctuation.</summary>
internal ref struct WordScanner(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int count)
{
    private readonly ReadOnlySpan<char> _text = text;
    private readonly Span<TokenRange> _tokens = tokens;
    private readonly WordRules _rules = tokenizer.Rules;
    private int _count = count;

    /// <summary>
    /// Whether what was scanned is a link, or by <see cref="Habit.Sure"/> an abbreviation or a name in code. Nothing learnt may cut it.
    /// </summary>
    public bool IsSure { get; private set; }

    /// <summary>Adds at least one token, and returns the new number of tokens.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Scan(int start)
    {
        ReadOnlySpan<char> rest = _text[start..];
        if (tokenizer.SplitIdeographs && Scripts.At(rest, 0) is not UnspacedScript.None and var script)
        {
            Add(start, Scripts.TokenEnd(_text, start, script));
            return _count;
        }

        if (TryListed(start))
        {
            IsSure = _rules.Has(Habit.Sure) && rest[0] == '.';
            return _count;
        }

        if (!IsWordAt(rest, 0))
        {
            bool afterWord = start > 0 && !Characters.IsSpace(_text[start - 1]) && _text[start - 1] is not ('(' or '"' or '“' or '`');
            IsSure = !afterWord && _rules.Has(Habit.Sure) && StartsDotName(rest);
            bool opensWord = !afterWord && rest[0] switch
            {
                '@' or '#' => Characters.IsLetter(Characters.ClassAt(rest, 1)),
                '.' => char.IsAsciiDigit(At(rest, 1)) || StartsDotName(rest),
                var first =>
                    IsApostrophe(first)
                        && char.IsAsciiDigit(At(rest, 1))
                        && char.IsAsciiDigit(At(rest, 2))
                        && (At(rest, 3) == 's' || !IsWordAt(rest, 3)),
            };
            Add(start, opensWord ? WordEnd(start + 1, out _) : Whole(start + Math.Max(Emoticon(rest), Punctuation(rest))));
        }
        else if (Math.Max(Link(rest), Mail(rest)) is > 0 and var length)
        {
            Add(start, Whole(start + length));
            IsSure = true;
        }
        else
        {
            ScanWord(start);
        }

        return _count;
    }

    private void ScanWord(int start)
    {
        int end = WordEnd(start, out bool isCompound);
        ReadOnlySpan<char> word = _text[start..end];
        if (word.LastIndexOf('.') is > 0 and var dot && _rules.Has(word[(dot + 1)..], WordRule.Extension))
        {
            Add(start, At(_text, end) == '/' ? LinkEnd(_text, end) : end);
        }
        else if (SignsAfter(word, _text[end..]) is > 0 and var signs)
        {
            Add(start, Whole(end + signs));
            IsSure = _rules.Has(Habit.Sure);
        }
        else if (At(_text, end) == '.'
            && (At(_text, end + 1) != '.' || At(_text, end + 2) != '.')
            && Periods.Keeps(tokenizer, _text, start, end))
        {
            AddPart(start, Whole(end + 1));
            IsSure = _rules.Has(Habit.Sure);
        }
        else if (isCompound || word.Contains('ʼ'))
        {
            AddCompound(start, end);
        }
        else
        {
            AddPart(start, end);
        }
    }

    // A listed word may hold any punctuation, so it is sought before the word's extent is known.
    private bool TryListed(int start)
    {
        if ((_rules.Present & WordRule.Split) == 0)
        {
            return false;
        }

        int end = SpaceAt(_text[..Math.Min(_text.Length, start + WordRules.LongestEntry + 1)], start);
        if (Characters.ClassAt(_text, end) != CharClass.Space)
        {
            return false;
        }

        for (; end > start; end--)
        {
            if (TryAddPieces(start, end))
            {
                return true;
            }

            if (Characters.ClassOf(_text[end - 1]) != CharClass.Punctuation)
            {
                break;
            }
        }

        return false;
    }

    private bool TryAddPieces(int start, int end)
    {
        if (_rules.PiecesOf(_text[start..end]) is not { } pieces)
        {
            return false;
        }

        for (int piece = 0; piece < pieces.Length && start < end; piece++)
        {
            int pieceEnd = piece == pieces.Length - 1 ? end : start;
            for (int cluster = 0; cluster < pieces[piece] && pieceEnd < end; cluster++)
            {
                pieceEnd = Clusters.End(_text, pieceEnd);
            }

            Add(start, start = pieceEnd);
        }

        return true;
    }

    // The end of letters and digits and of the punctuation that joins them.
    private readonly int WordEnd(int start, out bool isCompound)
    {
        isCompound = false;
        int end = start;
        while (true)
        {
            int part = end;
            while (char.IsAsciiLetterOrDigit(At(_text, end)) && char.IsAscii(At(_text, end + 1)))
            {
                end++;
            }

            while (IsLetterAt(end))
            {
                end = Clusters.End(_text, end);
            }

            char joint = At(_text, end);
            if (end == part || !IsLetterAt(end + 1) || !(IsApostropheInWord(joint) || IsHyphen(joint) || Joins(start, part, end)))
            {
                return end;
            }

            isCompound |= IsApostropheInWord(joint) || IsHyphen(joint);
            end++;
        }
    }

    private readonly bool Joins(int start, int part, int joint)
    {
        CharClass before = Characters.ClassAt(_text, part), after = Characters.ClassAt(_text, joint + 1);
        bool betweenDigits = Characters.ClassOf(_text[joint - 1]) == CharClass.Digit && after == CharClass.Digit;
        return _text[joint] switch
        {
            '_' => true,
            '·' or '‧' or '״' or '׳' => Characters.IsLetter(before) && Characters.IsLetter(after),
            '"' => _text[joint - 1] is >= 'א' and <= 'ת' && _text[joint + 1] is >= 'א' and <= 'ת',
            ':' or '/' or '⁄' or '\u066B' or '\u066C' => betweenDigits,
            ',' =>
                betweenDigits
                    && (!_rules.Has(Habit.Thousands)
                        || (IsDigits(_text[(joint + 1)..Math.Min(_text.Length, joint + 4)])
                            && joint + 4 <= _text.Length
                            && !char.IsAsciiDigit(At(_text, joint + 4)))),
            '&' => before == CharClass.Upper && after == CharClass.Upper && Clusters.Count(_text[part..joint]) <= 2,
            '.' => betweenDigits || Periods.Joins(_rules, _text, start, part, joint),
            _ => false,
        };
    }

    private void AddCompound(int start, int end)
    {
        for (int index = start; index < end && index - start < WordRules.LongestEntry; index++)
        {
            if ((IsApostropheInWord(_text[index]) || IsHyphen(_text[index]))
                && _rules.PiecesOf(_text[start..end]) is null
                && _rules.Has(_text[start..(index + 1)], WordRule.Prefix))
            {
                Add(start, start = index + 1);
            }
        }

        AddWithSuffixes(start, end, most: 3);
    }

    private void AddWithSuffixes(int start, int end, int most)
    {
        if (TryAddPieces(start, end))
        {
            return;
        }

        // The longest suffix wins. It starts at its apostrophe or hyphen, or one letter before, as "n't" does.
        for (int cut = Math.Max(start + 1, end - 16); cut < end - 1 && most > 0; cut++)
        {
            bool atJoint = IsApostropheInWord(_text[cut])
                || IsHyphen(_text[cut])
                || (char.IsAsciiLetter(_text[cut]) && IsApostropheInWord(_text[cut + 1]));
            if (atJoint && _rules.Has(_text[cut..end], WordRule.Suffix))
            {
                AddWithSuffixes(start, cut, most - 1);
                Add(cut, end);
                return;
            }
        }

        if (!tokenizer.KeepHyphens && !(_rules.Has(Habit.HyphenatedNumbers) && IsHyphenatedNumber(_text[start..end])))
        {
            for (int index = start + 1, part = start; index < end - 1; index++)
            {
                if (IsHyphen(_text[index]))
                {
                    if (!_rules.Has(_text[part..index], WordRule.BoundByHyphen))
                    {
                        AddPart(start, index);
                        Add(index, start = index + 1);
                    }

                    part = index + 1;
                }
            }
        }

        AddPart(start, end);
    }

    private void AddPart(int start, int end)
    {
        if (TryAddPieces(start, end))
        {
            return;
        }

        int unit = start;
        while (unit < end && (char.IsAsciiDigit(_text[unit]) || (unit > start && _text[unit] is '.' or ',' or ':' or '/')))
        {
            unit++;
        }

        if (unit > start && unit < end && Scripts.IsPlainLetter(_text[unit]) && _rules.Has(_text[unit..end].TrimEnd('.'), WordRule.Unit))
        {
            Add(start, start = unit);
        }

        Add(start, end);
    }

    private readonly bool IsLetterAt(int index) =>
        IsWordAt(_text, index) && !(tokenizer.SplitIdeographs && Scripts.At(_text, index) != UnspacedScript.None);

    // Takes in any marks that follow a token known to end in a char of its own.
    private readonly int Whole(int end) =>
        end < _text.Length && _text[end] > 0x7F && !char.IsLowSurrogate(_text[end - 1]) ? Clusters.End(_text, end - 1) : end;

    private void Add(int start, int end) => _tokens[_count++] = new TokenRange(start, end - start);
}
