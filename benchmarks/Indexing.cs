using CompiledTagger.English;
using CompiledTagger.Lucene;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.En;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Field = Lucene.Net.Documents.Field;

namespace CompiledTagger.Benchmarks;

/// <summary>Indexing paragraphs of Wikipedia into memory on one thread, beside Lucene.NET's own analyzer for English.</summary>
internal static class Indexing
{
    private const string Body = "body";

    public static void Run(Report report)
    {
        string[] paragraphs = [.. LargeText.Paragraphs().Take(10_000)];
        using var english = new EnglishAnalyzer(LuceneVersion.LUCENE_48);
        using var lemmas = new LemmaAnalyzer(EnglishCore.Analyzer);
        using var content = new LemmaAnalyzer(EnglishCore.Analyzer, ["NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X"]);
        string[][] terms = Array.ConvertAll(paragraphs, paragraph => TermsOf(lemmas, paragraph));
        using var ready = new ReadyTerms();
        (string Name, Action Work)[] rows =
        [
            ("`EnglishAnalyzer`, which stems and drops stop words", () => Index(english, paragraphs.Select(FieldOf))),
            ("`LemmaAnalyzer`", () => Index(lemmas, paragraphs.Select(FieldOf))),
            ("`LemmaAnalyzer`, content words only", () => Index(content, paragraphs.Select(FieldOf))),
            ("No analysis: the same lemmas, found in advance", () => Index(lemmas, terms.Select(ready.FieldOf))),
        ];

        double[] times = Workspace.InTurns(15, [.. rows.Select(row => row.Work)]);
        report.Table("Indexing", "Million words/s", "Rate over `EnglishAnalyzer`'s");
        foreach (((string name, _), double time) in rows.Zip(times))
        {
            report.Row(name, $"{terms.Sum(words => words.Length) / time / 1e6:F2}", $"{times[0] / time:F2}");
        }

        static TextField FieldOf(string text) => new(Body, text, Field.Store.NO);
    }

    private static void Index(Analyzer analyzer, IEnumerable<TextField> fields)
    {
        using var folder = new RAMDirectory();
        using var writer = new IndexWriter(folder, new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer));
        foreach (TextField field in fields)
        {
            writer.AddDocument([field]);
        }
    }

    private static string[] TermsOf(Analyzer analyzer, string text)
    {
        var all = new List<string>();
        using TokenStream terms = analyzer.GetTokenStream(Body, text);
        for (terms.Reset(); terms.IncrementToken();)
        {
            all.Add(terms.GetAttribute<ICharTermAttribute>().ToString());
        }

        terms.End();
        return [.. all];
    }

    /// <summary>What indexing costs by itself, and so the most that any analyzer could reach.</summary>
    private sealed class ReadyTerms : TokenStream
    {
        private readonly ICharTermAttribute _term;
        private string[] _terms = [];
        private int _next;

        public ReadyTerms() => _term = AddAttribute<ICharTermAttribute>();

        public TextField FieldOf(string[] terms)
        {
            (_terms, _next) = (terms, 0);
            return new TextField(Body, this);
        }

        public override bool IncrementToken()
        {
            if (_next == _terms.Length)
            {
                return false;
            }

            ClearAttributes();
            _term.Append(_terms[_next++]);
            return true;
        }
    }
}
