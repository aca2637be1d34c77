using System.Runtime.CompilerServices;
using System.Text;

namespace CompiledTagger;

/// <summary>The words of one sentence of raw text: where each lies, and what a tagger reads where that is not just its text.</summary>
internal sealed class SentenceWords
{
    // Most text needs none of these, so they are made on first use.
    private WordForm[]? _forms;
    private TokenRange[]? _spare;
    private WrittenText? _written;
    private char[] _respelt = [];
    private bool _isPlain;

    public TokenRange[] Ranges { get; } = new TokenRange[SentenceScanner.Capacity];

    public int Count { get; private set; }

    /// <summary>Where the sentence ends.</summary>
    public int End => Ranges[Count - 1].End;

    /// <summary>Whether some word has the range of a whole multi-word token, and a form of its own.</summary>
    public bool HasFusedWords { get; private set; }

    /// <summary>Splits the first sentence of text that starts with a token. Returns its <see cref="ScannedSentence.Reach"/>.</summary>
    public int Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, in TextBefore before)
    {
        (Count, int reach, _isPlain) = SentenceScanner.Scan(tokenizer, text, before, Ranges);
        if (tokenizer.Phrases.Length > 0)
        {
            (Count, reach, _isPlain) = ListedPhrases.Fit(tokenizer, text, before, Ranges, new ScannedSentence(Count, reach, _isPlain));
        }

        HasFusedWords = false;
        if (tokenizer.Multiwords is { } rules && MayHaveMultiwords(rules, text))
        {
            Expand(rules, tokenizer.Segmenter!, text[..End]);
        }

        return reach;
    }

    /// <summary>The words as a tagger takes them, which is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sentence ToSentence(Tokenizer tokenizer, ReadOnlySpan<char> text) => HasFusedWords || (!_isPlain && tokenizer.ReadsWords)
        ? Respell(tokenizer, text)
        : new Sentence(text, Ranges.AsSpan(0, Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordForm FormAt(int index) => HasFusedWords ? _forms![index] : default;

    /// <summary>Turns ranges in chars into ranges in the UTF-8 that the chars came from.</summary>
    public void CountInBytes(ReadOnlySpan<byte> text)
    {
        // The words of a multi-word token go back to its start.
        (int Chars, int Bytes) token = default;
        for (int index = 0; index < Count; index++)
        {
            token = Advance(text, token, Ranges[index].Start);
            Ranges[index] = InBytes(text, token, Ranges[index]);
            if (FormAt(index).Part is { Length: > 0 } part)
            {
                _forms![index] = new WordForm(null, InBytes(text[token.Bytes..], default, part));
            }
        }
    }

    private static TokenRange InBytes(ReadOnlySpan<byte> text, (int Chars, int Bytes) from, TokenRange range)
    {
        from = Advance(text, from, range.Start);
        return new TokenRange(from.Bytes, Advance(text, from, range.End).Bytes - from.Bytes);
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
        _forms ??= new WordForm[Ranges.Length];
        Span<TokenRange> tokens = (_spare ??= new TokenRange[Ranges.Length]).AsSpan(0, Count);
        Ranges.AsSpan(0, Count).CopyTo(tokens);
        Count = 0;
        for (int index = 0; index < tokens.Length; index++)
        {
            int next = index + 1 < tokens.Length ? tokens[index + 1].Start : text.Length;
            bool hasRoom = Count + (tokens.Length - index) + MultiwordRules.MostWords <= Ranges.Length;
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
        _spare ??= new TokenRange[Ranges.Length];
        int written = 0;
        for (int index = 0; index < Count; index++)
        {
            ReadOnlySpan<char> form = FormAt(index).Of(Ranges[index].In(text));
            if (_respelt.Length < written + (Lookalikes.Growth * form.Length))
            {
                Array.Resize(ref _respelt, 2 * (written + (Lookalikes.Growth * form.Length) + Lookahead.LongestLine));
            }

            // In another language, a look-alike stands for an apostrophe only in the pieces that its rules split off.
            bool toAscii = tokenizer.Kind == TokenizerKind.English || tokenizer.Rules.Has(form, WordRule.Prefix | WordRule.Suffix);
            _spare[index] = new TokenRange(written, Lookalikes.Respell(form, _respelt.AsSpan(written), toAscii));
            written = _spare[index].End;
        }

        return new Sentence(_respelt, _spare.AsSpan(0, Count)) { Written = (_written ??= new()).Hold(text[..End], Ranges) };
    }
}
