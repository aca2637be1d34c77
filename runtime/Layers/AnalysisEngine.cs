using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Chooses each word's analysis among the few that the word and its tag allow. For generated code.</summary>
/// <param name="data">The tables.</param>
/// <param name="endings">A trie of reversed suffixes, with a root for each tag and class of word.</param>
/// <param name="endingRows">The offset of each node's row.</param>
/// <param name="parts">
/// The offset of the lanes that add up to each analysis's score. Short lists are filled with a lane that is always 0.
/// </param>
/// <param name="partCount">The length of those lists.</param>
/// <param name="finerTags">For each analysis, its XPOS.</param>
/// <param name="featureSets">For each analysis, the number of its features.</param>
/// <param name="features">Each set of features, as CoNLL-U writes it.</param>
/// <param name="normalizes">Whether a lemma is made from a word's normal form.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class AnalysisEngine(
    string data, NumberTable endings, uint endingRows, uint parts, int partCount, string[] finerTags, int[] featureSets,
    string[] features, bool normalizes)
    : Layer(AnalysisParts.Tags, AnalysisParts.Analyses)
{
    private const int Classes = 4;

    internal AnalysisTables Tables { get; } = new(data, finerTags, featureSets, features);

    internal static AnalysisEngine? Among(Layers layers) => layers.Further.OfType<AnalysisEngine>().FirstOrDefault();

    internal sealed override void Run(SentenceAnalysis results, in Sentence sentence)
    {
        Span<CandidateEntry> entries = results.Analyses.Start(Tables, sentence.Length);
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize], results.Reading);
        Span<uint> chosen = scratch.Take<uint>(entries.Length);
        Choose(sentence, chosen, ref scratch);
        Resolve(sentence, chosen, entries, results.Analyses.Lemmas, ref scratch);
        scratch.Dispose();
    }

    /// <summary>The lemmas that a word alone has with a tag: those that are listed, or else those of its ending.</summary>
    internal List<PossibleLemma> LemmasOf(in Sentence word, int tag)
    {
        var tables = new PackedData(Tables.Data);
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        Span<uint> entries = scratch.Take<uint>(1);
        FindForms(word, entries, ref scratch);
        FindCandidates(word, [tag], entries, ref scratch);
        ulong closed = CloseUnknown(word, entries, [0], ref scratch)[0];

        scoped var buffers = new WordBuffers(count: 1, growth: 1);
        ReadOnlySpan<char> text = buffers.Load(word.KeyText(0), normalizes, ref scratch);
        var lemmas = new List<PossibleLemma>();
        for ((uint entry, bool hasMore) = (entries[0], true); hasMore; entry += CandidateEntry.Size, closed >>= 1)
        {
            CandidateEntry candidate = tables.Read<CandidateEntry>(entry);
            if ((closed & 1) == 0)
            {
                lemmas.Add(LemmaOf(candidate, text, tag));
            }

            hasMore = candidate.HasRival;
        }

        scratch.Dispose();
        return lemmas;
    }

    /// <summary>Writes the offset of each word's row of candidates, or 0 where it is not listed.</summary>
    protected virtual void FindForms(scoped in Sentence sentence, Span<uint> entries, scoped ref Scratch scratch) =>
        throw new NotSupportedException("The model was compiled before version 0.3.0.");

    /// <summary>Writes the offset of each word's entry, or 0 where no analysis has its tag.</summary>
    protected abstract void Choose(scoped in Sentence sentence, Span<uint> entries, scoped ref Scratch scratch);

    /// <summary>Replaces each word's row by the first of its entries for its tag, or else by the row of its ending.</summary>
    protected void FindCandidates(scoped in Sentence sentence, ReadOnlySpan<int> tags, Span<uint> entries, scoped ref Scratch scratch)
    {
        var tables = new PackedData(Tables.Data);
        var buffers = new WordBuffers(count: 2, growth: 1);
        for (int position = 0; position < entries.Length; position++)
        {
            uint entry = entries[position];
            int tag = tags[position];
            CandidateEntry listed;
            while ((listed = tables.Read<CandidateEntry>(entry)).Tag != tag && !listed.EndsRow)
            {
                entry += CandidateEntry.Size;
            }

            entries[position] = listed.Tag == tag ? entry : ByEnding(sentence, position, (uint)tag, ref buffers, ref scratch);
        }
    }

    /// <summary>The positions whose entry is the first of several candidates.</summary>
    protected Span<int> WithRivals(scoped ReadOnlySpan<uint> entries, scoped ref Scratch scratch)
    {
        var tables = new PackedData(Tables.Data);
        Span<int> positions = scratch.Take<int>(entries.Length);
        int count = 0;
        for (int position = 0; position < entries.Length; position++)
        {
            // Which words have rivals cannot be predicted, so this takes no branch.
            positions[count] = position;
            count += tables.Read<CandidateEntry>(entries[position]).HasRival ? 1 : 0;
        }

        return positions[..count];
    }

    /// <summary>For each of those, a bit for each candidate that is put out, since another's lemma is known and its own is not.</summary>
    protected Span<ulong> CloseUnknown(
        scoped in Sentence sentence, scoped ReadOnlySpan<uint> entries, scoped ReadOnlySpan<int> positions, scoped ref Scratch scratch)
    {
        var tables = new PackedData(Tables.Data);
        var buffers = new WordBuffers(count: 1, growth: 1);
        Span<ulong> closed = scratch.Take<ulong>(positions.Length);
        for (int index = 0; index < positions.Length; index++)
        {
            uint entry = entries[positions[index]];
            closed[index] = tables.Read<CandidateEntry>(entry).IsEdit && HasOtherEdit(entry)
                ? Unknown(buffers.Load(sentence.KeyText(positions[index]), normalizes, ref scratch), entry)
                : 0;
        }

        return closed;
    }

    /// <summary>Whether a lemma in lower case is a known word.</summary>
    protected virtual bool IsKnown(ReadOnlySpan<char> lemma) => false;

    /// <summary>The candidate whose parts have the highest sum, and of equal ones the first.</summary>
    protected uint Best<T>(uint entry, ReadOnlySpan<T> scores)
        where T : unmanaged, INumberBase<T> => Best(entry, scores, closed: 0);

    /// <summary>The same among those that have no bit.</summary>
    protected uint Best<T>(uint entry, ReadOnlySpan<T> scores, ulong closed)
        where T : unmanaged, INumberBase<T>
    {
        var tables = new PackedData(Tables.Data);
        (uint best, double top) = (entry, double.NegativeInfinity);
        for (bool hasMore = true; hasMore; entry += CandidateEntry.Size, closed >>= 1)
        {
            CandidateEntry candidate = tables.Read<CandidateEntry>(entry);
            double score = SumOf(scores, tables.Slice<ushort>(parts + (uint)(candidate.Analysis * partCount * sizeof(ushort)), partCount));
            score = (closed & 1) == 0 ? score : double.NegativeInfinity;
            best = score > top + Lattice.Tolerance ? entry : best;
            top = Lanes.Max(top, score);
            hasMore = candidate.HasRival;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOf<T>(ReadOnlySpan<T> scores, ReadOnlySpan<ushort> lanes)
        where T : unmanaged, INumberBase<T>
    {
        // Whole numbers are added sooner, and only a lane is sure to fit 16 bits.
        (int whole, double real) = (0, 0);
        foreach (ushort lane in lanes)
        {
            (whole, real) = typeof(T) == typeof(short)
                ? (whole + int.CreateTruncating(scores[lane]), 0)
                : (0, real + double.CreateTruncating(scores[lane]));
        }

        return whole + real;
    }

    private ReadOnlySpan<char> EditOf(CandidateEntry entry, out LemmaCase casing, out int cut)
    {
        var tables = new PackedData(Tables.Data);
        char edit = tables.Read<char>(entry.Text);
        (casing, cut) = ((LemmaCase)(edit >> 8), (byte)edit);
        return tables.Slice<char>(entry.Text + sizeof(char), entry.Length);
    }

    private PossibleLemma LemmaOf(CandidateEntry candidate, ReadOnlySpan<char> word, int tag)
    {
        string features = Tables.Features[candidate.Tag < 0 ? 0 : Tables.FeatureSets[candidate.Analysis]];
        if (candidate.IsListed)
        {
            return new(AnalysisTables.PlaceOf(candidate).In(Tables.Data).ToString(), tag, IsListed: true, features);
        }

        ReadOnlySpan<char> added = EditOf(candidate, out LemmaCase casing, out int cut);
        char[] lemma = new char[word.Length + added.Length];
        return new(new string(lemma, 0, LemmaEditing.Apply(word, casing, cut, added, lemma)), tag, IsListed: false, features);
    }

    // Equal edits have the same text.
    private bool HasOtherEdit(uint entry)
    {
        var tables = new PackedData(Tables.Data);
        uint first = tables.Read<CandidateEntry>(entry).Text;
        while (tables.Read<CandidateEntry>(entry) is { HasRival: true } candidate && candidate.Text == first)
        {
            entry += CandidateEntry.Size;
        }

        return tables.Read<CandidateEntry>(entry).Text != first;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong Unknown(ReadOnlySpan<char> word, uint entry)
    {
        if (word.Length > LemmaEditing.LongestChecked)
        {
            return 0;
        }

        var tables = new PackedData(Tables.Data);
        Span<char> lemma = stackalloc char[LemmaEditing.LongestChecked + byte.MaxValue];
        (ulong known, uint lastEdit, bool isKnown) = (0, 0, false);
        for ((ulong bit, bool hasMore) = (1, true); hasMore; entry += CandidateEntry.Size, bit <<= 1)
        {
            CandidateEntry candidate = tables.Read<CandidateEntry>(entry);
            if (candidate.Text != lastEdit)
            {
                ReadOnlySpan<char> added = EditOf(candidate, out _, out int cut);
                isKnown = IsKnown(AnyWord.Lower(lemma[..LemmaEditing.Apply(word, LemmaCase.Keep, cut, added, lemma)], lemma));
            }

            known |= isKnown ? bit : 0;
            (lastEdit, hasMore) = (candidate.Text, candidate.HasRival);
        }

        return known == 0 ? 0 : ~known;
    }

    private void Resolve(
        scoped in Sentence sentence,
        scoped ReadOnlySpan<uint> chosen,
        scoped Span<CandidateEntry> entries,
        MadeLemmas lemmas,
        scoped ref Scratch scratch)
    {
        var tables = new PackedData(Tables.Data);
        var buffers = new WordBuffers(count: 1, growth: 1);
        for (int position = 0; position < entries.Length; position++)
        {
            CandidateEntry entry = entries[position] = tables.Read<CandidateEntry>(chosen[position]);
            if (!entry.IsListed)
            {
                ReadOnlySpan<char> word = buffers.Load(sentence.KeyText(position), normalizes, ref scratch);
                ReadOnlySpan<char> added = EditOf(entry, out LemmaCase casing, out int cut);
                lemmas.Add(position, word, casing, cut, added);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint ByEnding(scoped in Sentence sentence, int position, uint tag, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
    {
        var tables = new PackedData(Tables.Data);
        nuint node;
        if (ShortWordLoader.Load(sentence, position) is { IsValid: true } key)
        {
            node = SuffixModel.Deepest(tables, endings, RootOf(key.Traits()), key.Lower());
        }
        else
        {
            ReadOnlySpan<char> word = buffers.Load(sentence.KeyText(position), normalizes, ref scratch);
            node = SuffixModel.Deepest(tables, endings, RootOf(AnyWord.Traits(word)), AnyWord.Lower(word, buffers[1]));
        }

        return tables.Follow(endingRows + (node * sizeof(uint)));

        nuint RootOf(int traits) => (tag * Classes) + (nuint)AnyWord.ClassOf(traits);
    }
}
