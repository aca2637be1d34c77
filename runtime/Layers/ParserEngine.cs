using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Gives each word a head and a relation. For generated code.</summary>
/// <param name="names">The relations. The first is the root's.</param>
/// <param name="relations">For each of the layer's tags, the relation that it gives.</param>
/// <param name="crossings">For each, the relation of the word that is then sought as the head; or -1.</param>
/// <param name="data">The tables.</param>
/// <param name="lemmas">From a lemma to its number in 32 bits; null if no template reads a lemma or an analysis.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ParserEngine(string[] names, int[] relations, int[] crossings, string data, RecordTable? lemmas)
    : Layer(lemmas is null ? AnalysisParts.Tags : AnalysisParts.Tags | AnalysisParts.Analyses, AnalysisParts.Tree)
{
    // The number of a reading's first value, which generated code adds to what the state holds.
    private const int FirstValue = 2;

    internal sealed override void Run(SentenceAnalysis results, in Sentence sentence)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize], results.Reading);
        var state = new ParserState(scratch.Take<int>((sentence.Length + 1L) * ParserState.Stride));
        if (lemmas is { } table)
        {
            Read(results.Analyses, table, state, scratch.Take<ulong>(sentence.Length));
        }

        Parse(sentence, ref state, ref scratch);
        Copy(state, sentence.Length, results.Tree);
        scratch.Dispose();
    }

    /// <summary>Moves until no choice is left.</summary>
    protected abstract void Parse(scoped in Sentence sentence, scoped ref ParserState state, scoped ref Scratch scratch);

    // All lookups are started before any is finished.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Read(WordAnalyses analyses, RecordTable table, ParserState state, Span<ulong> fingerprints)
    {
        var tables = new PackedData(data);
        for (int word = 0; word < fingerprints.Length; word++)
        {
            fingerprints[word] = analyses.FingerprintOfLemma(word);
            state[word, ParseField.Lemma] = (int)table.Locate(tables, fingerprints[word]);
            state[word, ParseField.Analysis] = analyses.AnalysisOf(word);
        }

        for (int word = 0; word < fingerprints.Length; word++)
        {
            ref int lemma = ref state[word, ParseField.Lemma];
            lemma = tables.Read<int>(RecordTable.RecordAt(tables, (uint)lemma, fingerprints[word])) - FirstValue;
        }
    }

    private void Copy(in ParserState state, int length, SentenceTree tree)
    {
        tree.Start(names, length);
        bool crosses = false;
        for (int word = 0; word < length; word++)
        {
            int tag = Math.Max(0, state[word, ParseField.Relation]);
            tree.Attach(word, state[word, ParseField.Head], relations[tag]);
            crosses |= crossings[tag] >= 0;
        }

        for (int word = 0; crosses && word < length; word++)
        {
            if (crossings[Math.Max(0, state[word, ParseField.Relation])] is >= 0 and var sought)
            {
                tree.Lower(word, sought);
            }
        }
    }
}
