using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>What the entries of a model's analyses refer to.</summary>
/// <param name="Data">The tables, which hold the lemmas.</param>
/// <param name="FinerTags">For each analysis, its XPOS.</param>
/// <param name="FeatureSets">For each analysis, the number of its features.</param>
/// <param name="Features">Each set of features, as CoNLL-U writes it.</param>
internal sealed record AnalysisTables(string Data, string[] FinerTags, int[] FeatureSets, string[] Features)
{
    public static AnalysisTables None { get; } = new("", [""], [0], ["_"]);

    /// <summary>Where the lemma of a listed entry lies in the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TokenRange PlaceOf(CandidateEntry entry) => new((int)(entry.Text / sizeof(char)), entry.Length);
}

/// <summary>The lemma, finer tag and features of each word of one sentence. Its memory is reused.</summary>
internal sealed class WordAnalyses
{
    private CandidateEntry[] _entries = [];

    public AnalysisTables Tables { get; set; } = AnalysisTables.None;

    public MadeLemmas Lemmas { get; } = new();

    /// <summary>Forgets the last sentence, and returns room for each word's entry.</summary>
    public Span<CandidateEntry> Start(AnalysisTables tables, int wordCount)
    {
        Tables = tables;
        Lemmas.Start(wordCount);
        return Arrays.Room(ref _entries, wordCount);
    }

    /// <summary>-1 where no analysis has the word's tag.</summary>
    public int AnalysisOf(int word) => _entries[word] is { Tag: >= 0 } entry ? entry.Analysis : -1;

    public string FinerTagOf(int word) => AnalysisOf(word) is >= 0 and var analysis ? Tables.FinerTags[analysis] : "";

    public int FeaturesOf(int word) => AnalysisOf(word) is >= 0 and var analysis ? Tables.FeatureSets[analysis] : 0;

    public string FeatureTextOf(int word) => Tables.Features[FeaturesOf(word)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> LemmaOf(int word) => _entries[word] is { IsListed: true } entry
        ? AnalysisTables.PlaceOf(entry).In(Tables.Data)
        : Lemmas[word];

    /// <summary>What a <see cref="RecordTable"/> knows the lemma by. One in the tables has text after it, and so needs no loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong FingerprintOfLemma(int word) => _entries[word] is { IsListed: true } entry
        && ShortWordLoader.Load(Tables.Data, AnalysisTables.PlaceOf(entry)) is { IsKey: true } key
        ? key.Fingerprint
        : RecordTable.FingerprintOf(LemmaOf(word));
}
