using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Cuts documents into tokens and sentences, never inside a span, and marks their spans with BIO tags.</summary>
internal sealed class DocumentCutter
{
    // A record that comes with its tokens is taken for one sentence up to this length.
    private const int LongestRecord = 200;

    private readonly Tokenizer _tokenizer;
    private readonly ReadingNotes _notes;
    private readonly bool _isSplit;
    private readonly HashSet<string> _strings = [];

    private DocumentCutter(IReadOnlyList<SpanDocument> documents, CorpusOptions options, ReadingNotes notes)
    {
        string[] words = [.. documents
            .SelectMany(document => document.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Take(100_000)];
        TokenizerKind kind = Prose.IsEnglish(words) ? TokenizerKind.English : TokenizerKind.Neutral;
        _tokenizer = options.Tokenizer
            ?? new Tokenizer(new TokenizerOptions { Kind = kind, LineBreaks = LineBreaks.Auto, SplitIdeographs = true });
        _notes = notes;

        // Text that was written out from tokens has a space before nearly every comma and stop.
        int alone = words.Count(word => word is "," or "." or "?" or "!"), attached = words.Count(word =>
            word is [_, .., ',' or '?' or '!'] or [_, _, _, _, _, .., '.']);
        _isSplit = alone > 5 * attached;
    }

    public static IEnumerable<LabeledSentence> Cut(IReadOnlyList<SpanDocument> documents, CorpusOptions options, ReadingNotes notes)
    {
        if (documents.Count == 0)
        {
            return [];
        }

        if (documents.All(document => document.Spans.Length == 0))
        {
            throw new InputException(
                documents[0].File,
                documents[0].Line,
                "No text has a span. Export the labels too, or name the field that holds them with --column.");
        }

        var cutter = new DocumentCutter(documents, options, notes);
        var sentences = new List<LabeledSentence>();
        var open = new List<SpanDocument>();
        foreach (SpanDocument document in Offsets.Resolve(documents, notes))
        {
            LabeledSentence[] own = [.. cutter.Cut(options.FullyLabeled ? document with { Judged = null } : document)];
            sentences.AddRange(own);
            if (own.Any(sentence => sentence.Open is not null))
            {
                open.Add(document);
            }
        }

        return open.Count == 0 ? sentences : OpenTokens.Settle(sentences, open, notes);
    }

    private IEnumerable<LabeledSentence> Cut(SpanDocument document)
    {
        (List<(int Start, int End)> tokens, HashSet<int> sentenceStarts) = Split(document);
        List<LabeledSpan> spans = SpanAlignment.Align(document, [.. tokens.SelectMany(token => new[] { token.Start, token.End })], _notes);
        tokens = CutAt(tokens, spans, document.Text);
        string[] tags = Array.ConvertAll(SpanTags.Of(OnTokens(spans, tokens), tokens.Count), tag => _strings.Share(tag));
        for (int first = 0, end = 1; first < tokens.Count; end++)
        {
            if (end == tokens.Count || (sentenceStarts.Contains(tokens[end].Start) && tags[end][0] != 'I'))
            {
                yield return SentenceOf(document, tokens[first..end], tags[first..end], isFirst: first == 0);
                first = end;
            }
        }
    }

    // Both lists are in order, and no token reaches over the end of a span.
    private static IEnumerable<TokenSpan> OnTokens(List<LabeledSpan> spans, List<(int Start, int End)> tokens)
    {
        int end = 0;
        foreach (LabeledSpan span in spans)
        {
            int first = FirstFrom(span.Start, end);
            end = FirstFrom(span.End, first);
            yield return new TokenSpan(first, end, span.Type, float.NaN);
        }

        int FirstFrom(int offset, int token) =>
            tokens.FindIndex(token, each => each.Start >= offset) is >= 0 and var found ? found : tokens.Count;
    }

    private (List<(int Start, int End)> Tokens, HashSet<int> SentenceStarts) Split(SpanDocument document)
    {
        string text = document.Text;
        (List<(int Start, int End)> tokens, HashSet<int> starts) = ([], []);
        foreach (Token<char> token in _tokenizer.Tokenize(text))
        {
            tokens.Add((token.Start, token.Start + token.Length));
            if (token.IsSentenceStart)
            {
                starts.Add(token.Start);
            }
        }

        if (document.Tokens is null && !_isSplit)
        {
            return ([.. tokens.Distinct()], starts);
        }

        // White space parts tokens in any case. A tool's own may part them further, but cannot leave any text out.
        tokens = CutAt(
            Tokenizer.WhiteSpace.Split(text),
            document.Tokens?.Select(token => new LabeledSpan(token.Start, token.End, "", null)) ?? [],
            text);
        bool isOneLine = !text.AsSpan().Trim().ContainsAny('\n', '\r');
        return (tokens, document.SentenceStarts ?? (tokens.Count <= LongestRecord && isOneLine ? [] : starts));
    }

    private static List<(int Start, int End)> CutAt(List<(int Start, int End)> tokens, IEnumerable<LabeledSpan> spans, string text)
    {
        var cuts = new Queue<int>(spans.SelectMany(span => new[] { span.Start, span.End }).Select(cut => Gaps.Skip(text, cut)).Order());
        var pieces = new List<(int, int)>();
        foreach ((int first, int end) in tokens)
        {
            int start = first;
            while (cuts.TryPeek(out int cut) && cut < end)
            {
                if (cuts.Dequeue() > start)
                {
                    pieces.Add((start, start = cut));
                }
            }

            pieces.Add((start, end));
        }

        return pieces;
    }

    private LabeledSentence SentenceOf(SpanDocument document, List<(int Start, int End)> tokens, string[] tags, bool isFirst)
    {
        string text = document.Text[tokens[0].Start..tokens[^1].End];
        IEnumerable<string> words = tokens.Select(token => _strings.Share(document.Text[token.Start..token.End]));

        // Sentences that a line parted say nothing about where one ends within a line.
        ReadOnlySpan<char> before = document.Text.AsSpan(0, tokens[0].Start);
        bool startsLine = isFirst || before[before.TrimEnd().Length..].ContainsAny('\n', '\r', '\t');
        bool[] open = document.Judged is null ? [] : [.. tokens.Zip(tags, (token, tag) => tag == "O" && !IsJudged(token.Start))];
        return new LabeledSentence(words, tags)
        {
            Open = open.Contains(true) ? new OpenTokens(open) : null,
            File = document.File,
            Line = document.Line,
            Surface = _isSplit ? null : new SurfaceText(text, startsLine, []),
        };

        bool IsJudged(int index) => document.Judged.Any(stretch => index >= stretch.Start && index < stretch.End);
    }
}
