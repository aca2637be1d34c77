using System.Text.Json;

namespace CompiledTagger.Tests;

/// <summary>A text and what someone marked in it; no spans at all if nobody has looked at it.</summary>
internal sealed record LabelledText(string Text, (int Start, int End, string Type)[] Spans);

/// <summary>Writes texts as each tool would, into a folder. One that has no unlabelled texts leaves them out.</summary>
internal static class ExportWriters
{
    public static Dictionary<string, Action<LabelledText[], TemporaryFolder>> All { get; } = new()
    {
        ["doccano"] = (texts, folder) => folder.Write("all.jsonl", Lines(texts.Select(Doccano))),
        ["doccano's members"] = Members,
        ["doccano with relations"] = (texts, folder) => folder.Write("all.jsonl", Lines(texts.Select(DoccanoWithRelations))),
        ["Label Studio"] = (texts, folder) => folder.Write("all.json", Json(texts.Select(Task))),
        ["Label Studio's JSON-MIN"] = (texts, folder) => folder.Write("all.json", Json(texts.Select(FlatTask))),
        ["Label Studio's CSV"] = (texts, folder) =>
            folder.Write("all.csv", "annotation_id,id,label,text\n" + string.Concat(texts.Select(TaskRow))),
        ["Prodigy"] = (texts, folder) => folder.Write("all.jsonl", Lines(texts.Select(Prodigy))),
        ["Prodigy's yes and no"] = (texts, folder) => folder.Write("all.jsonl", Lines(texts.SelectMany(Answers))),
        ["Dataturks"] = (texts, folder) => folder.Write("all.json", Lines(texts.Select(Dataturks))),
        ["spaCy"] = (texts, folder) => folder.Write("all.py", $"DATA = [\n{string.Concat(texts.Select(Tuple))}]\n"),
        ["brat"] = Brat,
        ["INCEpTION"] = Inception,
        ["Azure's documents"] = Azure,
        ["inline"] = (texts, folder) => folder.Write("all.txt", string.Concat(texts.Select(text => Inline(text) + "\n"))),
        ["inline CSV"] = (texts, folder) =>
            folder.Write("all.csv", "id,text\n" + string.Concat(texts.Select(text => $"7,{Quoted(Inline(text))}\n"))),
        ["tokens in columns"] = (texts, folder) => folder.Write("all.txt", string.Concat(Done(texts).Select(Columns))),
        ["tokens in rows"] = (texts, folder) => folder.Write("all.csv", "text,tags\n" + string.Concat(Done(texts).Select(Row))),
        ["tokens in JSON"] = (texts, folder) => folder.Write("all.jsonl", Lines(Done(texts).Select(TokenRecord))),
        ["Rasa"] = (texts, folder) =>
            folder.Write("nlu.yml", "nlu:\n- intent: a\n  examples: |\n" + string.Concat(Done(texts).Select(Example))),
        ["Azure's utterances"] = (texts, folder) =>
            folder.Write("all.json", Json(new { assets = new { utterances = Done(texts).Select(Utterance) } })),
    };

    /// <summary>Whether a kind of file has one tag for each token, and so cannot give a span two labels.</summary>
    public static bool TagsTokens(string tool) => tool.StartsWith("tokens", StringComparison.Ordinal);

    private static string[] TagsOf(LabelledText text) => [.. Tokenizer.WhiteSpace.Split(text.Text).Select(token =>
        text.Spans.Where(span => span.Start <= token.Start && token.End <= span.End)
            .Select(span => (span.Start == token.Start ? "B-" : "I-") + span.Type)
            .FirstOrDefault("O"))];

    private static string Columns(LabelledText text) =>
        string.Concat(text.Text.Split(' ').Zip(TagsOf(text), (word, tag) => $"{word} {tag}\n")) + "\n";

    private static string Row(LabelledText text) => $"{text.Text},{string.Join(' ', TagsOf(text))}\n";

    private static object TokenRecord(LabelledText text) => new { tokens = text.Text.Split(' '), tags = TagsOf(text) };

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Json(object value) => JsonSerializer.Serialize(value);

    private static string Lines(IEnumerable<object> records) => string.Concat(records.Select(record => Json(record) + "\n"));

    private static IEnumerable<LabelledText> Done(LabelledText[] texts) => texts.Where(text => text.Spans is not null);

    private static IEnumerable<T> Each<T>(LabelledText text, Func<int, int, string, T> write) =>
        (text.Spans ?? []).Select(span => write(span.Start, span.End, span.Type));

    // Most tools count code points.
    private static int Points(LabelledText text, int index) => text.Text[..index].EnumerateRunes().Count();

    private static object Doccano(LabelledText text, int id) =>
        new
        {
            id,
            text = text.Text,
            label = Each(text, (start, end, type) => new object[] { start, end, type }),
            Comments = Array.Empty<int>(),
        };

    private static object DoccanoWithRelations(LabelledText text, int id) => new
    {
        id,
        text = text.Text,
        entities = Each(text, (start, end, type) => new { label = type, start_offset = start, end_offset = end }),
        relations = Array.Empty<int>(),
    };

    private static void Members(LabelledText[] texts, TemporaryFolder folder)
    {
        foreach (int member in Enumerable.Range(0, 3))
        {
            folder.Write(
                $"member{member}.jsonl",
                Lines(texts.Select((text, id) => Doccano(id % 2 == member ? text : text with { Spans = null }, id))));
        }
    }

    // The labels of one place are one result.
    private static IEnumerable<object> Values(LabelledText text) => text.Spans.GroupBy(span => (span.Start, span.End), (place, same) => new
    {
        start = Points(text, place.Start),
        end = Points(text, place.End),
        text = text.Text[place.Start..place.End],
        labels = same.Select(span => span.Type),
    });

    private static object Task(LabelledText text, int id) => new
    {
        id,
        data = new { note = "A remark that is longer than any of the texts, and that nobody was asked to label at all.", body = text.Text },
        annotations = text.Spans is null ? [] : new[] { new { result = Values(text).Select(value => new { to_name = "body", value }) } },
    };

    private static object FlatTask(LabelledText text, int id) =>
        new
        {
            id,
            text = text.Text,
            label = text.Spans is null or [] ? null : Values(text),
            annotation_id = text.Spans is null ? (int?)null : id,
        };

    private static string TaskRow(LabelledText text, int id)
    {
        string label = text.Spans is null or [] ? "" : Json(Values(text));
        return $"{(text.Spans is null ? "" : id)},{id},{Quoted(label)},{Quoted(text.Text)}\n";
    }

    private static object[] ProdigySpans(LabelledText text) =>
        [.. Each(text, (start, end, label) => new { start = Points(text, start), end = Points(text, end), label })];

    private static object Prodigy(LabelledText text, int id) =>
        new
        {
            text = text.Text,
            spans = ProdigySpans(text),
            _input_hash = id,
            _view_id = "ner_manual",
            answer = text.Spans is null ? "ignore" : "accept",
        };

    private static IEnumerable<object> Answers(LabelledText text, int id) =>
        ProdigySpans(text).Select(span =>
            new { text = text.Text, spans = new[] { span }, _input_hash = id, _view_id = "ner", answer = "accept" });

    private static object Dataturks(LabelledText text) => new
    {
        content = text.Text,
        annotation = text.Spans?.GroupBy(span => span.Type, (type, same) => new
        {
            label = new[] { type },
            points = same.Select(span =>
                new { start = Points(text, span.Start), end = Points(text, span.End) - 1, text = text.Text[span.Start..span.End] }),
        }),
    };

    private static string Tuple(LabelledText text)
    {
        string spans = string.Concat(Each(text, (start, end, type) => $"({Points(text, start)}, {Points(text, end)}, '{type}'), "));
        return $"  (r'{text.Text}', {{{(text.Spans is null ? "" : $"'entities': [{spans}]")}}}),\n";
    }

    private static void Brat(LabelledText[] texts, TemporaryFolder folder)
    {
        foreach ((int id, LabelledText text) in texts.Index())
        {
            folder.Write($"{id}.txt", text.Text);
            folder.Write(
                $"{id}.ann",
                string.Concat(
                    Each(text, (start, end, type) => $"T1\t{type} {Points(text, start)} {Points(text, end)}\t{text.Text[start..end]}\n")));
        }
    }

    private static void Inception(LabelledText[] texts, TemporaryFolder folder)
    {
        foreach ((int id, LabelledText text) in texts.Index())
        {
            bool hasLayer = text.Spans is [_, ..];
            var file = new StringBuilder(
                $"#FORMAT=WebAnno TSV 3.3\n{(hasLayer ? "#T_SP=example.NamedEntity|value\n" : "")}\n#Text={text.Text}\n");
            foreach ((int index, (int start, int end)) in Tokenizer.WhiteSpace.Split(text.Text).Index())
            {
                string[] labels = [.. (text.Spans ?? [])
                    .Index()
                    .Where(each => each.Item.Start <= start && end <= each.Item.End)
                    .Select(each => $"{each.Item.Type}[{each.Index}]")];
                file.Append(
                    null,
                    $"1-{index + 1}\t{start}-{end}\t{text.Text[start..end]}\t{(hasLayer ? string.Join('|', labels.DefaultIfEmpty("_")) : "")}\n");
            }

            folder.Write($"{id}.tsv", file.ToString());
        }
    }

    private static IEnumerable<object> Labels(LabelledText text) =>
        Each(text, (offset, end, category) => new { category, offset, length = end - offset });

    private static object Utterance(LabelledText text) => new { text = text.Text, entities = Labels(text) };

    private static void Azure(LabelledText[] texts, TemporaryFolder folder)
    {
        IEnumerable<object> documents = texts.Select((text, id) => new
        {
            location = Path.GetFileName(folder.Write($"{id}.txt", text.Text)),
            entities = text.Spans is null ? [] : new[] { new { regionOffset = 0, regionLength = text.Text.Length, labels = Labels(text) } },
        });
        folder.Write("labels.json", Json(new { stringIndexType = "Utf16CodeUnit", assets = new { documents } }));
    }

    private static string Example(LabelledText text) => $"    - {Inline(text)}\n";

    private static string Inline(LabelledText text) => (text.Spans ?? [])
        .GroupBy(span => (span.Start, span.End))
        .OrderByDescending(place => place.Key.Start)
        .Aggregate(text.Text, (line, place) =>
        {
            string labels = place.Count() == 1 ? $"({place.First().Type})" : Json(place.Select(span => new { entity = span.Type }));
            return $"{line[..place.Key.Start]}[{line[place.Key.Start..place.Key.End]}]{labels}{line[place.Key.End..]}";
        });
}
