using Lucene.Net.Analysis.TokenAttributes;

namespace CompiledTagger.Lucene;

/// <summary>Reads a field a sentence at a time, and gives Lucene the terms of each.</summary>
internal sealed class LemmaTokenizer : global::Lucene.Net.Analysis.Tokenizer
{
    private readonly ICharTermAttribute _term;
    private readonly IOffsetAttribute _offset;
    private readonly IPositionIncrementAttribute _increment;
    private readonly CountedReader _text = new();
    private readonly AnalysisReader _sentences;
    private readonly Terms _terms;
    private int _next;

    public LemmaTokenizer(IAnalyzer model, Terms terms, TextReader input)
        : base(input)
    {
        _sentences = model.ReadSentences(_text);
        _terms = terms;
        _term = AddAttribute<ICharTermAttribute>();
        _offset = AddAttribute<IOffsetAttribute>();
        _increment = AddAttribute<IPositionIncrementAttribute>();
    }

    public override bool IncrementToken()
    {
        for (; _next == _terms.Count; _next = 0)
        {
            if (!_sentences.Read())
            {
                return false;
            }

            _terms.Take(_sentences.Current);
        }

        ClearAttributes();
        Term term = _terms[_next++];
        ReadOnlySpan<char> text = _terms.TextOf(term);
        text.CopyTo(_term.ResizeBuffer(text.Length));
        _term.Length = text.Length;
        _offset.SetOffset(CorrectOffset(term.Start), CorrectOffset(term.End));
        _increment.PositionIncrement = term.Increment;
        return true;
    }

    public override void Reset()
    {
        base.Reset();
        _text.Reset(m_input);
        _sentences.Reset(_text);
        _terms.Reset();
        _next = 0;
    }

    public override void End()
    {
        base.End();
        int end = CorrectOffset(_text.Count);
        _offset.SetOffset(end, end);
        _increment.PositionIncrement = _terms.Passed;
    }
}
