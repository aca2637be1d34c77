using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>What can be known of a sentence.</summary>
[Flags]
internal enum AnalysisParts
{
    None = 0,
    Tags = 1,
    Confidences = 2,
    Analyses = 4,
    NounPhrases = 8,
    Entities = 16,
    Tree = 32,
    Spans = NounPhrases | Entities,
}

/// <summary>One step of a model. It reads what earlier layers wrote of a sentence, and adds its own. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Layer
{
    private protected Layer(AnalysisParts needs, AnalysisParts gives) => (Needs, Gives) = (needs, gives);

    internal AnalysisParts Needs { get; }

    internal AnalysisParts Gives { get; }

    /// <summary>The types of the spans that it can find.</summary>
    internal virtual IEnumerable<string> Types => [];

    /// <summary>What it lists, which the tokenizer must keep whole.</summary>
    internal virtual PhraseTable? Phrases => null;

    internal abstract void Run(SentenceAnalysis results, in Sentence sentence);
}
