using CompiledTagger.English;
using CompiledTagger.Lucene;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.CharFilters;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.QueryParsers.Classic;
using Lucene.Net.Search;
using Lucene.Net.Search.Highlight;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Xunit.Abstractions;
using Field = Lucene.Net.Documents.Field;

namespace CompiledTagger.Tests;

public sealed class LuceneTests(ITestOutputHelper output) : IDisposable
{
    private const string Body = "body";

    private static readonly string[] s_documents =
    [
        "The mice have gone to the barn.",
        "By all means, take the geese to the market.",
        "She is recording what it means.",
        "The recording was lost, and we didn't see it again.",
        "Support is open 24/7 in the U.S.",
        "We ported it from C++ to C# in a café.",
    ];

    private readonly LemmaAnalyzer _analyzer = new(EnglishCore.Analyzer);
    private readonly RAMDirectory _folder = new();

    public void Dispose()
    {
        _analyzer.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("mouse", "0")]
    [InlineData("GOOSE", "1")]
    [InlineData("gone", "0")]
    [InlineData("went", "0")]
    [InlineData("means", "1 2")]
    [InlineData("recording", "2 3")]
    [InlineData("\"mouse has gone\"", "0")]
    [InlineData("\"gone mice\"", "")]
    [InlineData("\"recordings were lost and\"", "3")]
    [InlineData("\"do not see\"", "3")]
    [InlineData("\"didn’t see\"", "3")]
    [InlineData("\"mouse barn\"~5", "0")]
    [InlineData("recording AND saw", "3")]
    [InlineData("24 AND U.S", "4")]
    [InlineData("mouse's", "0")]
    [InlineData("\"she's recording\"", "2")]
    [InlineData("mouse-market", "")]
    [InlineData("c#", "5")]
    [InlineData("c", "")]
    [InlineData("cafe\u0301", "5")]
    public void A_query_finds_every_form_of_its_words(string query, string found) =>
        Assert.Equal(found, Search(_analyzer, query));

    [Theory]
    [InlineData("the AND mouse", "0")]
    [InlineData("\"take a goose to that market\"", "1")]
    [InlineData("\"take goose\"", "")]
    [InlineData("again", "")]
    public void A_word_whose_tag_is_not_kept_leaves_a_gap(string query, string found)
    {
        using var analyzer = new LemmaAnalyzer(EnglishCore.Analyzer, ["NOUN", "VERB"]);

        Assert.Equal(found, Search(analyzer, query));
    }

    [Fact]
    public void A_tag_that_the_model_lacks_is_named() => Assert.Contains(
        "no tag 'Noun'. It has ADJ, ", Assert.Throws<ArgumentException>(() => new LemmaAnalyzer(EnglishCore.Analyzer, ["Noun"])).Message);

    [Theory]
    [InlineData("mouse OR go", "😀 Two <B>mice</B>\r\n\r\n<B>went</B> to a barn, 24/7.")]
    [InlineData("\"goes to a barns\"", "😀 Two mice\r\n\r\n<B>went</B> <B>to</B> <B>a</B> <B>barn</B>, 24/7.")]
    [InlineData("7", "😀 Two mice\r\n\r\nwent to a barn, 24/<B>7</B>.")]
    public void The_highlighter_marks_the_words_as_they_are_written(string query, string marked)
    {
        var highlighter = new Highlighter(new QueryScorer(Parse(_analyzer, query)));

        Assert.Equal(marked, highlighter.GetBestFragment(_analyzer, Body, marked.Replace("<B>", "").Replace("</B>", "")));
    }

    [Fact]
    public void Any_model_serves_and_the_words_of_one_token_share_its_place()
    {
        using var analyzer = new LemmaAnalyzer(PortugueseCore.Analyzer);

        Assert.Equal("casa 0-5, de 6-9, o 6-9, menino 10-17", Show(analyzer, "Casas dos meninos."));
    }

    [Fact]
    public void Its_tokenizer_takes_filters_before_it_and_after()
    {
        using Analyzer chain = Analyzer.NewAnonymous(
            (_, text) =>
            {
                var source = _analyzer.CreateTokenizer(text);
                return new TokenStreamComponents(source, new ASCIIFoldingFilter(source));
            },
            (_, text) => new HTMLStripCharFilter(text));

        Assert.Equal("two 3-6, cafe 7-19, close 20-26", Show(chain, "<b>Two caf&eacute;s closed"));
    }

    [Fact]
    public void The_next_value_of_a_field_goes_on_from_the_end_of_the_last()
    {
        var type = new FieldType(TextField.TYPE_NOT_STORED) { IndexOptions = IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS };
        using (var writer = new IndexWriter(_folder, new IndexWriterConfig(LuceneVersion.LUCENE_48, _analyzer)))
        {
            writer.AddDocument([new Field(Body, "It ran.  ", type), new Field(Body, "", type), new Field(Body, "Mice", type)]);
        }

        using var reader = DirectoryReader.Open(_folder);
        DocsAndPositionsEnum places = MultiFields.GetTermPositionsEnum(reader, null, Body, new BytesRef("mouse"));
        places.NextDoc();

        Assert.Equal((2, 11), (places.NextPosition(), places.StartOffset));
    }

    [Fact]
    public void A_stream_that_is_left_half_read_leaves_nothing_behind()
    {
        using (TokenStream terms = _analyzer.GetTokenStream(Body, $"```\n{string.Concat(Enumerable.Repeat("one two\n", 9000))}"))
        {
            terms.Reset();
            Assert.True(terms.IncrementToken());
            terms.End();
        }

        Assert.Equal("the 0-3, mouse 4-8, run 9-12", Show(_analyzer, "The mice ran"));
    }

    [Fact]
    public void An_endless_field_is_read_a_sentence_at_a_time()
    {
        using var text = new Trickle(Enumerable.Repeat("The mice ran. ", int.MaxValue).SelectMany(sentence => sentence));
        using TokenStream terms = _analyzer.GetTokenStream(Body, text);
        terms.Reset();
        for (int count = 0; count < 30_000; count++)
        {
            Assert.True(terms.IncrementToken());
        }

        Assert.InRange(text.Given - terms.GetAttribute<IOffsetAttribute>().EndOffset, 0, 20);
    }

    [Fact]
    public void Any_text_can_be_indexed_with_its_offsets_and_any_query_analysed()
    {
        var type = new FieldType(TextField.TYPE_NOT_STORED) { IndexOptions = IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS };
        using var writer = new IndexWriter(_folder, new IndexWriterConfig(LuceneVersion.LUCENE_48, _analyzer));
        using LemmaAnalyzer queries = _analyzer.ForQueries();
        Seeded.Check(Texts.Awkward, 1500, text =>
        {
            writer.AddDocument([new Field(Body, text, type)]);

            // A query may leave out what follows an apostrophe.
            IEnumerable<string> indexed = TermsOf(_analyzer, text)
                .Where(term => text.AsSpan(0, term.Start + 1) is not ([.., '\'' or '’'] or [.., '\'' or '’', _]))
                .Select(term => term.Text);
            Assert.Empty(indexed.Except(TermsOf(queries, text).Select(term => term.Text)));
        });
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("as written", 99.8)]
    [InlineData("as the treebank splits them", 99.6)]
    public void Each_word_of_the_treebank_finds_its_own_sentence(string words, double least)
    {
        Corpus corpus = Corpus.Read(Places.Shared("corpora/ud-english-ewt/en_ewt-ud-test.conllu"));
        using DirectoryReader index = IndexOf(_analyzer, corpus.Select(sentence => sentence.Surface.Text));
        using LemmaAnalyzer queries = _analyzer.ForQueries();
        ILookup<string, int> sentences = corpus
            .SelectMany((sentence, number) => WordsOf(sentence).Select(word => (word, number)))
            .Where(each => each.word.Any(char.IsLetterOrDigit))
            .ToLookup(each => each.word, each => each.number);

        int count = sentences.Sum(Enumerable.Count);
        double Share(Analyzer analyzer) => 100.0 * sentences.Sum(word =>
            word.Count(Hits(index, new QueryBuilder(analyzer).CreatePhraseQuery(Body, word.Key)).Contains)) / count;
        double share = Share(queries);
        output.WriteLine($"{share:F2}% of {count} words, and {Share(_analyzer):F2}% with one lemma for each.");

        Assert.InRange(share, least, 100);

        IEnumerable<string> WordsOf(LabeledSentence sentence) => words == "as written"
            ? sentence.Surface.Text.Split(' ').Select(word => word.Trim([.. word.Where(unit => !char.IsLetterOrDigit(unit))]))
            : sentence.Words;
    }

    private static Query Parse(LemmaAnalyzer analyzer, string query)
    {
        using LemmaAnalyzer queries = analyzer.ForQueries();
        return new QueryParser(LuceneVersion.LUCENE_48, Body, queries) { AutoGeneratePhraseQueries = true }.Parse(query);
    }

    private static HashSet<int> Hits(DirectoryReader index, Query query) =>
        query is null ? [] : [.. new IndexSearcher(index).Search(query, index.MaxDoc).ScoreDocs.Select(hit => hit.Doc)];

    private static string Show(Analyzer analyzer, string text) =>
        string.Join(", ", TermsOf(analyzer, text).Select(term => $"{term.Text} {term.Start}-{term.End}"));

    private static List<(string Text, int Start, int End)> TermsOf(Analyzer analyzer, string text)
    {
        var all = new List<(string, int, int)>();
        using TokenStream terms = analyzer.GetTokenStream(Body, text);
        var offsets = terms.GetAttribute<IOffsetAttribute>();
        for (terms.Reset(); terms.IncrementToken();)
        {
            all.Add((terms.GetAttribute<ICharTermAttribute>().ToString(), offsets.StartOffset, offsets.EndOffset));
        }

        terms.End();
        return all;
    }

    private string Search(LemmaAnalyzer analyzer, string query)
    {
        using DirectoryReader index = IndexOf(analyzer, s_documents);
        return string.Join(' ', Hits(index, Parse(analyzer, query)).Order());
    }

    private DirectoryReader IndexOf(Analyzer analyzer, IEnumerable<string> documents)
    {
        using (var writer = new IndexWriter(_folder, new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer)))
        {
            writer.AddDocuments(documents.Select(text => new[] { new TextField(Body, text, Field.Store.NO) }));
        }

        return DirectoryReader.Open(_folder);
    }
}
