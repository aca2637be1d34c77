using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads a <c>.tagger</c> file, and finds as many of its problems as it can at once.</summary>
internal sealed class ModelReader
{
    private static readonly string[] s_rules = ["phrases", "patterns", .. CharRuleSections.Names];
    private static readonly string[] s_common = ["tags", "transitions", .. s_rules, "once", "layer", "end"];
    private static readonly string[] s_repeatable = ["gate", "template", "list", "segment", "window", "gru", .. s_rules];
    private static readonly string[] s_tokenizer =
        ["abbreviations", "splits", "prefixes", "suffixes", "language", "multiwords", "vocabulary", "segment"];
    private static readonly string[] s_network = ["window", "gru", "output"];
    private static readonly string[] s_morphology = ["analyses", "forms", "endings"];
    private static readonly string[] s_moves = [MoveSections.OfAll, MoveSections.OfGate];
    private static readonly string[] s_parser = ["tags", "gate", "template", .. s_moves, "end"];
    private static readonly string[] s_hmm = ["emissions", "unknown", "other-case"];
    private static readonly string[] s_crf = ["gate", "template", "lexicon", "list", "knowledge", "attributes"];

    private readonly ModelText _text;
    private readonly ModelDefinition _model = new();

    // In a layer, the model that it belongs to, and its kind.
    private readonly ModelDefinition? _main;
    private readonly LayerKind? _kind;
    private readonly Dictionary<string, Section> _sections = [];
    private readonly Dictionary<string, Line> _tagPlaces = [];

    private List<ModelText> _layers = [];

    private ModelReader(string text, CancellationToken cancellation) => _text = new ModelText(text, cancellation);

    private ModelReader(ModelText layer, LayerKind kind, ModelDefinition main) =>
        (_text, _kind, _main, _model) = (layer, kind, main, kind.Start(main));

    /// <summary>The model, or null if any of the problems is an error.</summary>
    public static ModelDefinition? Read(string text, out IReadOnlyList<Problem> problems, CancellationToken cancellation = default)
    {
        var reader = new ModelReader(text, cancellation);
        reader.ReadAll();
        problems = [.. reader._text.Problems.OrderBy(problem => problem.Line)];
        return reader._text.HasErrors ? null : reader._model;
    }

    private void ReadAll()
    {
        foreach (Action stage in new[] { ReadHeader, ReadTags, ReadSections, CheckWhole, ReadLayers })
        {
            if (!_text.HasErrors)
            {
                stage();
            }
        }
    }

    private void ReadLayers() => _layers.ForEach(layer => _text.ForEach([layer.Heading!.Heading], _ =>
    {
        Field argument = layer.Heading.Argument;
        LayerKind kind = LayerKind.All[Keywords.Choose(argument, ProblemKind.Section, [.. LayerKind.All.Select(each => each.Name)])];
        if (_model.LayerOf(kind) is not null && (!kind.MayRepeat || _text.Version < 3))
        {
            string remedy = kind.MayRepeat ? "Remove one, or start the model with 'tagger: 3'." : "Remove one.";
            throw argument.Problem(ProblemKind.Duplicate, $"The model already has this layer. {remedy}");
        }

        var reader = new ModelReader(layer, kind, _model);
        if (_text.Version < 3)
        {
            _model.AddLayer(kind, reader._model);
        }
        else
        {
            _model.Layers.Add(new LayerDefinition(kind, reader._model));
        }

        reader.ReadAll();
        string? fault = _text.Version < 2 ? "A model with layers starts with 'tagger: 2'." : kind.FaultOf(reader._model, _model);
        if (fault is not null && !_text.HasErrors)
        {
            throw argument.Problem(ProblemKind.Section, fault);
        }
    }));

    private void ReadHeader()
    {
        if (_main is null && _text.Header.Count == 0 && _text.Sections.Count == 0)
        {
            _text.Report(_text.Last, ProblemKind.Truncated, "The file is empty. A model starts with 'tagger: 1'.");
            return;
        }

        HeaderReader.Read(_text, _model);
        _layers = _text.TakeLayers();
    }

    private void ReadTags()
    {
        Section? section = _text.Sections.Find(section => section.Name.Text == "tags");
        _text.ForEach(section?.Rows ?? [], line =>
        {
            foreach (Field field in _text.FieldsOf(line))
            {
                if (_tagPlaces.ContainsKey(field.Word))
                {
                    throw field.Problem(ProblemKind.Duplicate, $"The tag {Fields.Show(field.Text)} is listed twice. Remove one.");
                }

                if (_model.Tags.Count < Limits.Tags)
                {
                    _tagPlaces[field.Text] = line with { Start = field.Start, End = field.Start + field.Length };
                    _model.Tags.Add(field.Text);
                }
                else if (!_text.HasErrors)
                {
                    throw field.Problem(ProblemKind.Limit, $"A model can have at most {Limits.Tags} tags.");
                }
            }
        });

        // Where no word has a choice of analyses, there is nothing to score.
        if (_model.Tags.Count == 0 && _model.Morphology is null && !_text.HasErrors)
        {
            _text.Sections.ForEach(other => _text.ForEach([other.Heading], _ => CheckName(other)));
            _text.Report(
                section?.Heading ?? _text.Last,
                ProblemKind.Truncated,
                "The model lists no tags. It needs a [tags] section with at least one.");
        }
        else if (section is not null && !Limits.AllowsOrder(_model.Tags.Count, _model.Order))
        {
            _text.Report(
                section.Heading,
                ProblemKind.Limit,
                $"{_model.Tags.Count} tags at order {_model.Order} make more than {Limits.Contexts} contexts. Lower the order.");
        }
    }

    private void ReadSections()
    {
        var tables = new TableReader(_text, _model);
        NetworkSections? network = _model.Network is null ? null : new(_text, _model.Network, tables, _model.Tags.Count);
        MorphologySections? morphology = _model.Morphology is null ? null : new(_text, _main!, _model.Morphology);
        MoveSections? moves = _model.Parser is null ? null : new(_text, _model, tables);
        var features = new FeatureSections(_text, _model, tables, network);
        foreach (Section section in _text.Sections)
        {
            _text.ForEach([section.Heading], _ =>
            {
                CheckName(section);
                if (!s_repeatable.Contains(section.Name.Text))
                {
                    Register(section);
                }

                if (s_network.Contains(section.Name.Text))
                {
                    network!.Read(section);
                }
                else if (s_morphology.Contains(section.Name.Text))
                {
                    morphology!.Read(section);
                }
                else if (s_moves.Contains(section.Name.Text))
                {
                    moves!.Read(section);
                }
                else
                {
                    Read(section, tables, features);
                }
            });
        }

        if (!_text.HasErrors && moves is not null)
        {
            moves.Finish();
        }
        else if (!_text.HasErrors)
        {
            network?.Finish();
        }
    }

    private void CheckName(Section section)
    {
        Field name = section.Name;
        string[] ofKind = _model switch
        {
            { Kind: ModelKind.Hmm } => s_hmm,
            { Network: null } => s_crf,
            _ => [.. s_crf.Except(["attributes"]), .. s_network],
        };
        string[] own = [.. s_common, .. ofKind, .. _main is null ? s_tokenizer : [], .. _model.Morphology is null ? [] : s_morphology];
        if ((_model.Parser is null ? own : s_parser).Contains(name.Text))
        {
            return;
        }

        throw name.Problem(ProblemKind.Section, name.Text switch
        {
            _ when _model.Parser is not null => "A parser has only [tags], [gate], [template], [gate-moves] and [moves].",
            var text when s_moves.Contains(text) => $"[{text}] belongs after '[layer] parser'.",
            var text when s_tokenizer.Contains(text) => $"[{text}] holds for the whole model, so it comes before the first [layer].",
            var text when s_morphology.Contains(text) => $"[{text}] belongs after '[layer] analyses'.",
            var text when s_hmm.Concat(s_crf).Concat(s_network).Contains(text) =>
                $"A model of kind {_model.KindName} has no [{text}] section. Check 'kind:' in the header.",
            var text =>
                $"There is no section {Fields.Show(text)}.{Suggestion.For(text, own)} A field that starts with '[' goes in double quotes.",
        });
    }

    private void Register(Section section)
    {
        if (_sections.TryGetValue(section.Name.Text, out Section? earlier))
        {
            throw section.Name.Problem(
                ProblemKind.Duplicate, $"[{section.Name.Text}] already began on line {earlier.Heading.Number}. Merge the two.");
        }

        _sections[section.Name.Text] = section;
        if (section.Argument.Length > 0 && section.Name.Text != "knowledge")
        {
            throw section.Argument.Problem(ProblemKind.Section, $"The rows of [{section.Name.Text}] start on the next line.");
        }
    }

    private void Read(Section section, TableReader tables, FeatureSections features)
    {
        switch (section.Name.Text)
        {
            case "tags":
                break;
            case "end":
                _text.ForEach(section.Rows.Take(1), line => _text.Report(line, ProblemKind.Section, "No row can follow [end]."));
                break;
            case "transitions":
                tables.Read(section, _model.Order, fields => Context(fields, tables), _model.Transitions, NumbersComparer.Instance);
                break;
            case "emissions":
                tables.Read(section, 1, fields => fields[0].Word, _model.Emissions);
                break;
            case "unknown":
                tables.Read(
                    section,
                    2,
                    fields => (Keywords.Parse<WordClassName>(fields[0], ProblemKind.Syntax), Words.Lower(fields[1].Word)),
                    _model.Suffixes);
                break;
            case "other-case":
                tables.Read(
                    section,
                    2,
                    fields => (Keywords.Parse<WordClassName>(fields[0], ProblemKind.Syntax), tables.Tag(fields[1])),
                    _model.OtherCase);
                break;
            case "attributes":
                tables.Read(section, 1, fields => fields[0].Word, _model.Attributes = []);
                break;
            case "gate" or "template":
                features.ReadTemplate(section);
                break;
            case "lexicon":
                features.ReadLexicon(section);
                break;
            case "list":
                features.ReadList(section);
                break;
            case var name when name == "once" || s_rules.Contains(name):
                RuleSections.Read(section, _text, _model);
                break;
            case "knowledge":
                KnowledgeSection.Read(section, _text, _model);
                break;
            default:
                TokenizerSections.Read(section, _text, _model.Tokenizer);
                break;
        }
    }

    private int[] Context(List<Field> fields, TableReader tables)
    {
        int[] context = new int[_model.Order];
        for (int index = 0; index < context.Length; index++)
        {
            context[index] = fields[index].Is("<any>") ? ModelDefinition.AnyTag : tables.Tag(fields[index], "<s>");
            if (index > 0 && context[index - 1] != ModelDefinition.AnyTag && context[index - 1] != context[index] && fields[index].IsMarker)
            {
                throw fields[index].Problem(
                    ProblemKind.Syntax,
                    $"A context is written oldest first, so {fields[index].Text} cannot follow {Fields.Show(fields[index - 1].Text)}.");
            }
        }

        return context;
    }

    private void CheckWhole()
    {
        bool isHmm = _model.Kind == ModelKind.Hmm;
        string? missing = isHmm && _model.Transitions.Count == 0 ? "rows of [transitions]"
            : isHmm && _model.Emissions.Count == 0 && _model.Suffixes.Count == 0 ? "rows of [emissions]"
            : !isHmm
                && _model.Morphology is null
                && _model.Templates.Count == 0
                && _model.Attributes is null
                && _model.Transitions.Count == 0
                && _model.Rules.IsEmpty
                ? "[template], [attributes] or [transitions]"
            : null;
        if (missing is not null)
        {
            _text.Report(_text.Last, ProblemKind.Truncated, $"The file ends here with no {missing}. It may have been cut short.");
        }
        else if (_model.Attributes is not null && _model.Templates.Count > 0)
        {
            _text.Report(
                _sections["attributes"].Heading,
                ProblemKind.Section,
                "A model reads either words, through templates, or [attributes]; not both.");
        }
        else if (_model.Attributes is not null && _model.Rules.Phrases.Count + _model.Rules.PatternCount > 0)
        {
            _text.Report(
                _sections["attributes"].Heading,
                ProblemKind.Section,
                "A model of [attributes] has no words for phrases and patterns to match.");
        }
        else if (_model.Rules.Chars.FaultIn(_kind == LayerKind.Rules ? _main : null) is { } fault)
        {
            _text.Report(
                _text.Sections.Find(section => CharRuleSections.Names.Contains(section.Name.Text)).Heading, ProblemKind.Section, fault);
        }
        else if (_model is { GateMargin: not null, HasStrictSpans: true, OnlySettledTag: < 0 })
        {
            _text.Report(_sections["tags"].Heading, ProblemKind.Section, "A gate over span tags settles only O, and the model has no O.");
        }
        else if (_model.Order > 1 && (long)_model.Transitions.Count * _model.Tags.Count > Limits.TransitionCells)
        {
            _text.Report(
                _sections["transitions"].Heading,
                ProblemKind.Limit,
                $"The rows of [transitions] times the tags can be at most {Limits.TransitionCells}. Lower the order.");
        }
        else if (isHmm && _model.Order == 1)
        {
            FindDeadEnds();
        }
    }

    private void FindDeadEnds()
    {
        IEnumerable<TagScore> Possible(Row<int[]> row) => row.Scores.Where(score => !double.IsNegativeInfinity(_model.Ln(score.Score)));
        HashSet<int> left = [.. _model.Transitions.Where(row => Possible(row).Any()).Select(row => row.Key[0])];
        HashSet<int> entered = [.. _model.Transitions.SelectMany(Possible).Select(score => score.Tag)];
        foreach (int tag in Enumerable.Range(0, _model.Tags.Count)
            .Where(tag => entered.Contains(tag) && !left.Contains(tag) && !left.Contains(ModelDefinition.AnyTag)))
        {
            string name = _model.Tags[tag];
            _text.Report(
                _tagPlaces[name],
                ProblemKind.DeadEnd,
                $"Nothing can follow the tag {Fields.Show(name)}. Give it a row in [transitions], even if only to </s>.");
        }
    }
}
