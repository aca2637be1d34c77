namespace CompiledTagger;

/// <summary>Cuts the tokens that the rules made of one word again, as a segmenter says.</summary>
internal static class TokenRevision
{
    /// <summary>Returns the new number of tokens.</summary>
    /// <param name="segmenter">Who decides within the word; null if the rules are sure.</param>
    /// <param name="text">The text, from the sentence's start.</param>
    /// <param name="tokens">The sentence's tokens.</param>
    /// <param name="word">The last of them, which touch each other.</param>
    /// <param name="joins">Whether the word's first token goes on from the token before.</param>
    public static int Revise(Segmenter? segmenter, ReadOnlySpan<char> text, Span<TokenRange> tokens, Range word, bool joins)
    {
        int first = word.Start.Value, count = word.End.Value;
        int start = tokens[first].Start, end = tokens[count - 1].End;
        joins = joins && end - tokens[first - 1].Start <= TextLimits.LongestToken;
        if (!joins && (segmenter is null || !HasPlaces(text[start..end])))
        {
            return count;
        }

        Span<bool> cuts = stackalloc bool[end - start];
        cuts.Clear();
        foreach (TokenRange token in tokens[word])
        {
            cuts[token.Start - start] = true;
        }

        int last = joins ? first - 1 : first;
        ReadOnlySpan<char> within = text[..end];
        for (int index = start, next; index < end; index = next)
        {
            next = Clusters.End(within, index);
            tokens[last] = new TokenRange(tokens[last].Start, next - tokens[last].Start);
            if (next < end && Cuts(segmenter, new Place(text, tokens[..(last + 1)], next), index, cuts[next - start]))
            {
                tokens[++last] = new TokenRange(next, 0);
            }
        }

        return last + 1;
    }

    // Only a listed word is cut between two letters of a script with spaces, and none between two digits or far into a line of dashes.
    private static bool Cuts(Segmenter? segmenter, in Place place, int before, bool byRule)
    {
        int after = place.Next;
        char left = Place.SymbolOf(Characters.Read(place.Text, ref before)), right = Place.SymbolOf(Characters.Read(place.Text, ref after));
        bool isInside = (Place.IsSpacedLetter(left) && Place.IsSpacedLetter(right)) || (left == 'd' && right == 'd');
        bool isRule = !byRule
            && Place.IsMark(left)
            && place.Text[..place.Next] is [.., var first, var second, var third]
            && first == second
            && second == third;
        return segmenter is null || isInside || isRule ? byRule : segmenter.EndsToken(place, byRule);
    }

    private static bool HasPlaces(ReadOnlySpan<char> word)
    {
        foreach (char character in word)
        {
            if (!Place.IsSpacedLetter(Place.SymbolOf(character)))
            {
                return word.Length > 1;
            }
        }

        return false;
    }
}
