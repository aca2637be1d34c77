using System.Runtime.CompilerServices;
using System.Text;

namespace CompiledTagger;

/// <summary>The words of one sentence of raw text: where each lies, and what a tagger reads where that is not just its text.</summary>
internal sealed class SentenceWords
{
    // Most text needs none of these, so they are made on first use.
    private WordForm[]? _forms;
    private TokenRange[]? _spare, _bytePlaces;
    private WrittenText? _written;
    private char[] _respelt = [];
    private int[] _bytesBefore = [];
    private bool _isPlain, _isSplit, _hasBytePlaces;
    private Lead _lead;

    /// <summary>Where each word lies in the text that results are cut from.</summary>
    public TokenRange[] Ranges { get; private set; } = new TokenRange[SentenceScanner.Capacity];

    /// <summary>Where each word lies in the caller's input. That differs only if results are cut from a decoded copy.</summary>
    public TokenRange[] Places => _hasBytePlaces ? _bytePlaces! : Ranges;

    public int Count { get; private set; }

    /// <summary>Where the sentence ends.</summary>
    public int End => Ranges[Count - 1].End;

    public int PlacesEnd => Places[Count - 1].End;

    public Block Block { get; private set; }

    public bool IsParagraphStart => _lead.StartsParagraph(Block.Kind);

    /// <summary>Whether some word has the range of a whole multi-word token, and a form of its own.</summary>
    public bool HasFusedWords { get; private set; }

    /// <summary>Splits the first sentence of text that starts with a token. Returns its <see cref="ScannedSentence.Reach"/>.</summary>
    public int Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, in TextBefore before)
    {
        Span<TokenRange> room = Ranges.AsSpan(0, SentenceScanner.Capacity);
        ScannedSentence scanned = BlockScanner.Scan(tokenizer, text, before, room);
        if (tokenizer.Phrases.Length > 0)
        {
            scanned = ListedPhrases.Fit(tokenizer, text, before, room, scanned);
        }

        (Count, int reach, _isPlain, Block) = scanned;
        _lead = before.Lead;
        HasFusedWords = _isSplit = _hasBytePlaces = false;
        if (tokenizer.Multiwords is { } rules && MayHaveMultiwords(rules, text))
        {
            Expand(rules, tokenizer.Segmenter!, text[..End]);
        }

        return reach;
    }

    /// <summary>Takes any number of words that are already split, as if a space stood between each two.</summary>
    public void Take(ReadOnlySpan<string> words)
    {
        if (Ranges.Length < words.Length)
        {
            Ranges = new TokenRange[2 * words.Length];
        }

        for (int index = 0, start = 0; index < words.Length; index++)
        {
            Ranges[index] = new TokenRange(start, (words[index] ?? Sentence.ThrowNull(index)).Length);
            start = checked(start + Ranges[index].Length + 1);
        }

        (Count, _lead) = (words.Length, default);
        _isPlain = _isSplit = true;
        HasFusedWords = _hasBytePlaces = false;
    }

    /// <summary>The words as a tagger takes them, which is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sentence ToSentence(Tokenizer tokenizer, ReadOnlySpan<char> text) => HasFusedWords || (!_isPlain && tokenizer.ReadsWords)
        ? Respell(tokenizer, text)
        : new Sentence(text, Ranges.AsSpan(0, Count)) { IsSplit = _isSplit };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordForm FormAt(int index) => HasFusedWords ? _forms![index] : default;

    /// <summary>Turns ranges in chars into ranges in the UTF-8 that the chars came from.</summary>
    public void CountInBytes(ReadOnlySpan<byte> text)
    {
        CountBytes(text);
        for (int index = 0; index < Count; index++)
        {
            TokenRange word = Ranges[index];
            Ranges[index] = InBytes(word);
            if (FormAt(index).Part is { Length: > 0 } part)
            {
                part = InBytes(new TokenRange(word.Start + part.Start, part.Length));
                _forms![index] = new WordForm(null, new TokenRange(part.Start - Ranges[index].Start, part.Length));
            }
        }
    }

    /// <summary>Finds <see cref="Places"/> in that UTF-8, and leaves the ranges in chars.</summary>
    public void PlaceInBytes(ReadOnlySpan<byte> text)
    {
        CountBytes(text);
        _bytePlaces ??= new TokenRange[SentenceScanner.Capacity];
        for (int index = 0; index < Count; index++)
        {
            _bytePlaces[index] = InBytes(Ranges[index]);
        }

        _hasBytePlaces = true;
    }

    /// <summary>Where any part of the text that results are cut from lies in the caller's input.</summary>
    public TokenRange PlaceOf(TokenRange range) => _hasBytePlaces ? InBytes(range) : range;

    /// <summary>Where some chars lie in the UTF-8 that they came from.</summary>
    public static TokenRange InBytes(ReadOnlySpan<byte> text, TokenRange range)
    {
        (int Chars, int Bytes) start = Advance(text, default, range.Start);
        return new TokenRange(start.Bytes, Advance(text, start, range.End).Bytes - start.Bytes);
    }

    private static (int Chars, int Bytes) Advance(ReadOnlySpan<byte> text, (int Chars, int Bytes) place, int chars)
    {
        while (place.Chars < chars)
        {
            Rune.DecodeFromUtf8(text[place.Bytes..], out Rune rune, out int consumed);
            place = (place.Chars + rune.Utf16SequenceLength, place.Bytes + consumed);
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayFit(MultiwordRules rules, ReadOnlySpan<char> text, TokenRange token) =>
        rules.MayFit(text[token.Start], text[token.End - 1], token.Length);

    // Finds how many bytes come before each char. Where they are not UTF-8, the chars alone could not tell.
    private void CountBytes(ReadOnlySpan<byte> text)
    {
        Span<int> before = Arrays.Room(ref _bytesBefore, SentenceScanner.Window + 1)[..(End + 1)];
        (int Chars, int Bytes) place = default;
        for (int index = 0; index < before.Length; index++)
        {
            place = Advance(text, place, index);
            before[index] = place.Bytes;
        }
    }

    private TokenRange InBytes(TokenRange chars) => new(_bytesBefore[chars.Start], _bytesBefore[chars.End] - _bytesBefore[chars.Start]);

    private bool MayHaveMultiwords(MultiwordRules rules, ReadOnlySpan<char> text)
    {
        foreach (TokenRange token in Ranges.AsSpan(0, Count))
        {
            if (MayFit(rules, text, token))
            {
                return true;
            }
        }

        return false;
    }

    private void Expand(MultiwordRules rules, Segmenter segmenter, ReadOnlySpan<char> text)
    {
        _forms ??= new WordForm[SentenceScanner.Capacity];
        Span<TokenRange> tokens = (_spare ??= new TokenRange[SentenceScanner.Capacity]).AsSpan(0, Count);
        Ranges.AsSpan(0, Count).CopyTo(tokens);
        Count = 0;
        for (int index = 0; index < tokens.Length; index++)
        {
            int next = index + 1 < tokens.Length ? tokens[index + 1].Start : text.Length;
            bool hasRoom = Count + (tokens.Length - index) + MultiwordRules.MostWords <= SentenceScanner.Capacity;
            if (hasRoom
                && MayFit(rules, text, tokens[index])
                && rules.Find(new Place(text, tokens[..(index + 1)], next), segmenter) is { } rule)
            {
                rule.Apply(text, tokens[index], Ranges.AsSpan(Count), _forms.AsSpan(Count));
                HasFusedWords |= rule.IsFused;
                Count += rule.Count;
            }
            else
            {
                _forms[Count] = default;
                Ranges[Count++] = tokens[index];
            }
        }
    }

    private Sentence Respell(Tokenizer tokenizer, ReadOnlySpan<char> text)
    {
        _spare ??= new TokenRange[SentenceScanner.Capacity];
        int written = 0;
        for (int index = 0; index < Count; index++)
        {
            ReadOnlySpan<char> form = FormAt(index).Of(Ranges[index].In(text));
            Arrays.Room(ref _respelt, written + (Lookalikes.Growth * form.Length) + TableHash.KeySize);
            _spare[index] = new TokenRange(written, tokenizer.Respell(form, _respelt.AsSpan(written)));
            written = _spare[index].End;
        }

        return new Sentence(_respelt, _spare.AsSpan(0, Count)) { Written = (_written ??= new()).Hold(text[..End], Ranges) };
    }
}
