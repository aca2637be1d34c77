using Lucene.Net.Analysis;

namespace CompiledTagger.Lucene;

/// <summary>Makes the lemma of each word a term, in lower case, so that "mice" finds "mouse". Punctuation is left out.</summary>
/// <remarks>Index and highlight with it, and parse queries with the one from <see cref="ForQueries"/>.</remarks>
public sealed class LemmaAnalyzer : Analyzer
{
    private readonly IAnalyzer _model;
    private readonly string[] _tags;
    private readonly bool _isForQueries;

    /// <summary>Makes the analyzer for documents.</summary>
    /// <param name="model">A model with lemmas, such as <c>EnglishCore.Analyzer</c>.</param>
    /// <param name="tags">The tags whose words are kept; by default, all. Any other word leaves a gap among the positions.</param>
    /// <exception cref="ArgumentException">The model lacks one of the tags.</exception>
    public LemmaAnalyzer(IAnalyzer model, IEnumerable<string>? tags = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        _model = model;
        _tags = [.. tags ?? model.Tags];
        if (_tags.Except(model.Tags).ToArray() is [var unknown, ..])
        {
            throw new ArgumentException($"The model has no tag '{unknown}'. It has {string.Join(", ", model.Tags)}.", nameof(tags));
        }
    }

    private LemmaAnalyzer(LemmaAnalyzer documents) => (_model, _tags, _isForQueries) = (documents._model, documents._tags, true);

    /// <summary>Makes the analyzer for queries. It gives every lemma that a word can have, all at one position.</summary>
    public LemmaAnalyzer ForQueries() => new(this);

    /// <summary>Makes the source of this analyzer's terms, for a chain with filters of your own.</summary>
    public global::Lucene.Net.Analysis.Tokenizer CreateTokenizer(TextReader reader) =>
        new LemmaTokenizer(_model, _isForQueries ? new QueryTerms(_model, _tags) : new DocumentTerms(_model, _tags), reader);

    /// <inheritdoc/>
    protected override TokenStreamComponents CreateComponents(string fieldName, TextReader reader) => new(CreateTokenizer(reader));
}
