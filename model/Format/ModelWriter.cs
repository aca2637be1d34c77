using System.Globalization;
using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Writes a model so that reading it back gives the same one, and a copy cut short is noticed.</summary>
internal sealed class ModelWriter(ModelDefinition model, TextWriter output)
{
    private readonly Dictionary<long, string> _scoreTexts = [];
    private readonly string[] _tags = [.. model.Tags.Select(Fields.Write), "</s>"];

    public void Write()
    {
        WriteHeader();
        WriteSections();
        foreach (LayerDefinition layer in model.Layers)
        {
            output.Write($"\n[layer] {layer.Kind.Name}\n");
            new ModelWriter(layer.Model, output).WriteLayer(model);
        }

        output.Write("\n[end]\n");
    }

    /// <summary>Writes the model as a layer of another, without its heading.</summary>
    public void WriteLayer(ModelDefinition main)
    {
        WriteKind();
        Setting("spans", "free", !model.StrictSpans);
        Setting("lemmas", "known", model.Morphology is { PrefersKnown: true });
        WriteNotes();
        if (model.Morphology is { } morphology)
        {
            WriteMorphology(morphology, main.Tags);
        }

        WriteSections();
    }

    private void WriteSections()
    {
        WriteSection(
            "[tags]",
            _tags.Take(model.Tags.Count)
                .Select((name, tag) => (name, tag))
                .GroupBy(pair => pair.tag / 20, pair => pair.name)
                .Select(line => string.Join(" ", line)));
        WriteRules(model.Rules);
        WriteTokenizer(model.Tokenizer);
        WriteTable("[transitions]", model.Transitions, Describe);
        WriteTable("[emissions]", model.Emissions, Fields.Write);
        WriteTable("[unknown]", model.Suffixes, key => $"{Keywords.Of(key.Class)} {Fields.Write(key.Suffix)}");
        WriteTable("[other-case]", model.OtherCase, key => $"{Keywords.Of(key.Class)} {_tags[key.Tag]}");
        if (model.Attributes is not null)
        {
            WriteTable("[attributes]", model.Attributes, Fields.Write, evenIfEmpty: true);
        }

        foreach (TemplateWeights weights in model.Templates)
        {
            (Template template, List<Row<Feature>> rows) = weights;
            if (!model.GivesUnits(weights))
            {
                WriteTable($"[{weights.Section}] {template}", rows, feature => Describe(template, feature), evenIfEmpty: true);
                continue;
            }

            IEnumerable<string> lines = rows.Select(row =>
                Describe(template, row.Key) + "\t" + Numbers(row.Scores.Select(unit => (int)unit.Score)));
            WriteSection($"[{weights.Section}] {template}", lines.Select(line => line.TrimStart('\t')), evenIfEmpty: true);
        }

        if (model.Network is { } network)
        {
            WriteSection(FormattableString.Invariant($"[window] {network.Radius}"), network.Window.Select(Numbers));
            WriteSection("[gru] forward", network.Forward.Select(Numbers));
            WriteSection("[gru] backward", network.Backward.Select(Numbers));
            WriteSection("[output]", network.Output.Select((row, tag) => _tags[tag] + "\t" + Numbers(row)));
        }

        if (model.Parser is { } parser)
        {
            WriteSection($"[{MoveSections.OfGate}]", parser.GateUnits.Select(RowOf));
            WriteSection($"[{MoveSections.OfAll}]", parser.Units.Select(RowOf));
        }

        foreach ((string name, List<string[]> phrases) in model.Lists)
        {
            WriteSection($"[list] {name}", phrases.Select(Join), evenIfEmpty: true);
        }

        if (model.Knowledge is { } knowledge)
        {
            WriteSection($"[knowledge] {string.Join(" ", knowledge.Fields)}", knowledge.Groups.SelectMany(RowsOf), evenIfEmpty: true);
        }

        WriteSection("[lexicon]", model.Lexicon.Select(entry => Join(entry.Labels.Prepend(entry.Word))));
    }

    /// <summary>A context as the start of its row spells it.</summary>
    public string Describe(int[] context) =>
        string.Join(" ", context.Select(tag => tag < 0 ? "<any>" : tag == model.Boundary ? "<s>" : _tags[tag]));

    /// <summary>A feature as the start of its row spells it.</summary>
    public string Describe(Template template, Feature feature)
    {
        IEnumerable<string> values = feature.Values.Select((value, index) =>
            value is null ? template.Atoms[index].BoundaryName : Fields.Write(value));
        return string.Join(" ", template.OnTagPairs ? values.Prepend(_tags[feature.PreviousTag]) : values);
    }

    private static string Join(IEnumerable<string> words) => string.Join(" ", words.Select(Fields.Write));

    private static string Numbers(IEnumerable<int> numbers) => string.Join(" ", numbers.Select(Number));

    private static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static IEnumerable<string> RowsOf(WordGroup group) => InRows(group.Words).Select(row => Join(group.Values) + "\t" + row);

    private static IEnumerable<string> InRows(List<string> words)
    {
        const int WordsInRow = 100;
        for (int first = 0; first < words.Count; first += WordsInRow)
        {
            yield return Join(words.GetRange(first, Math.Min(WordsInRow, words.Count - first)));
        }
    }

    private string RowOf(MoveUnit unit) =>
        $"{Keywords.Of(unit.Move)}{(unit.Tag is { } tag ? " " + _tags[tag] : "")}\t{Numbers(unit.Numbers)}";

    private void WriteRules(SpanRuleSet rules)
    {
        WriteSection("[once]", rules.Once.Select(Fields.Write));
        foreach (IGrouping<string, string[]> type in rules.Phrases.GroupBy(phrase => phrase.Type, phrase => phrase.Words))
        {
            WriteSection($"[phrases] {Fields.Write(type.Key)}", type.Select(Join));
        }

        foreach (IGrouping<string, PatternStep[]> type in rules.Patterns.GroupBy(pattern => pattern.Type, pattern => pattern.Steps))
        {
            WriteSection($"[patterns] {Fields.Write(type.Key)}", type.Select(steps => string.Join(" ", steps.Select(Write))));
        }

        rules.Chars.Sections.ForEach(section => WriteSection(section.Heading, section.Rows));
        foreach (KeyValuePair<string, Vote> judge in rules.Chars.Judges)
        {
            WriteSection($"[judge] {judge.Key}", CharRuleSections.RowsOf(judge.Value));
        }

        static string Write(PatternStep step) => step.Literal is { } word ? Fields.Write(word) : step.ToString();
    }

    private void WriteMorphology(Morphology morphology, List<string> tags)
    {
        List<Analysis> analyses = morphology.Analyses;
        WriteSection(
            "[analyses]",
            analyses.Select(each => Join([each.Name, tags[each.Tag], each.Xpos.Length == 0 ? "_" : each.Xpos, each.FeatureText])));
        WriteSection("[forms]", morphology.Forms.Select(form =>
            Row([form.Key], form.Value.Select(entry => Join([analyses[entry.Analysis].Name, entry.Lemma])))));
        WriteSection("[endings]", morphology.Endings.Select(ending =>
            Row([tags[ending.Key.Tag], Keywords.Of(ending.Key.Class), ending.Key.Suffix], ending.Value.Select(Edit))));

        static string Row(string[] key, IEnumerable<string> entries) => Join(key) + "\t" + string.Join("  ", entries);

        string Edit((int Analysis, LemmaEdit Edit) entry) =>
            Join([analyses[entry.Analysis].Name, Keywords.Of(entry.Edit.Case), Number(entry.Edit.Cut), entry.Edit.Added]);
    }

    private void WriteTokenizer(TokenizerRules rules)
    {
        foreach ((string name, List<string> entries) in rules.Lists.Append(("multiwords", rules.Multiwords)))
        {
            WriteSection($"[{name.ToLowerInvariant()}]", entries.Select(entry => Join(entry.Split(' '))));
        }

        WriteSection("[vocabulary]", InRows(rules.Vocabulary));
        foreach (SegmentTemplate template in rules.Segmenting)
        {
            IEnumerable<string> rows = template.Rows.Select(row =>
                Join(row.Values) + "\t" + row.Weight.ToString(CultureInfo.InvariantCulture));
            WriteSection($"[segment] {template.Name}", rows);
        }
    }

    private void WriteHeader()
    {
        Setting("tagger", model.Version.ToString(CultureInfo.InvariantCulture));
        Setting("ends-with", "[end]");
        WriteKind();
        Setting("tokenizer", Keywords.Of(model.Tokenizer.Kind), model.Attributes is null);
        Setting("hyphens", "keep", model.Tokenizer.KeepHyphens);
        Setting("line-breaks", Keywords.Of(model.Tokenizer.LineBreaks ?? default), model.Tokenizer.LineBreaks is not null);
        Setting("ideographs", "split", model.Tokenizer.SplitIdeographs);
        Setting("normalize", "no", !model.Normalizes);
        Setting("spans", "free", !model.StrictSpans);
        Setting("padding", Keywords.Of(model.Padding), model.Padding != Padding.None);
        WriteNotes();
    }

    private void WriteKind()
    {
        Setting("kind", model.KindName);
        Setting("width", Number(model.Network?.Width ?? 0), model.Network is not null);
        Setting("scores", Keywords.Of(model.Scale), model.Kind == ModelKind.Hmm);
        Setting("order", Number(model.Order), model.Order > 1);
        Setting("gate-margin", Scores.Write(model.GateMargin ?? 0), model.GateMargin is not null);
    }

    private void WriteNotes()
    {
        foreach ((string name, string value) in model.Notes)
        {
            Setting(name, new string([.. value.Select(character => char.IsControl(character) || character == '\uFFFD' ? ' ' : character)]));
        }
    }

    private void Setting(string name, string value, bool when = true) => output.Write(when ? $"{name}: {value}\n" : "");

    private void WriteTable<TKey>(string heading, List<Row<TKey>> rows, Func<TKey, string> writeKey, bool evenIfEmpty = false)
    {
        var line = new StringBuilder();
        WriteSection(heading, rows.Where(row => row.Scores.Length > 0).Select(Line), evenIfEmpty);

        string Line(Row<TKey> row)
        {
            line.Clear().Append(writeKey(row.Key));
            for (int index = 0; index < row.Scores.Length; index++)
            {
                line.Append(index > 0 ? " " : line.Length > 0 ? "\t" : "");
                line.Append(_tags[row.Scores[index].Tag]).Append(' ').Append(TextOf(row.Scores[index].Score));
            }

            return line.ToString();
        }
    }

    // Weights on a grid have few values, and a double is slow to spell. The key is its bits, since 0 and -0 are spelt differently.
    private string TextOf(double score)
    {
        const int MostKept = 4096;
        long bits = BitConverter.DoubleToInt64Bits(score);
        if (_scoreTexts.TryGetValue(bits, out string? text))
        {
            return text;
        }

        return _scoreTexts.Count < MostKept ? _scoreTexts[bits] = Scores.Write(score) : Scores.Write(score);
    }

    private void WriteSection(string heading, IEnumerable<string> rows, bool evenIfEmpty = false)
    {
        output.Write(evenIfEmpty || rows.Any() ? $"\n{heading}\n" : "");
        foreach (string row in rows)
        {
            output.Write(row);
            output.Write('\n');
        }
    }
}
