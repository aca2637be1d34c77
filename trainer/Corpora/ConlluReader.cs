using System.Globalization;

namespace CompiledTagger.Training;

/// <summary>
/// Reads CoNLL-U and CoNLL-U Plus. The word numbers say where sentences start, so stray or missing empty lines do no harm.
/// </summary>
internal sealed class ConlluReader(CorpusSource source)
{
    public const string AllColumns = "all";

    // The inputs keep their numbers whichever column holds the tags; a template that read the tags would be refused.
    private static readonly string[] s_inputs = ["FORM", "LEMMA", "UPOS", "XPOS", "FEATS"];

    // The fields of the words, and of the words and multi-word tokens together.
    private readonly List<string[]> _rows = [], _tokens = [];
    private readonly List<string> _lines = [], _comments = [];
    private List<(int First, int Count, string Form)> _groups = [];
    private ConlluLayout _layout = ConlluLayout.Standard;
    private int? _tag;
    private long _firstLine;
    private bool _hasTags, _readsAll, _isModelLabelled;

    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, CorpusSource source) =>
        new ConlluReader(source).Read(lines);

    private IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines)
    {
        bool afterBlank = false;
        foreach (InputLine line in lines)
        {
            bool declares = ConlluLayout.IsDeclaration(line.Text);
            bool isWord = !line.IsBlank && !_layout.IsComment(line.Text);
            WordNumber? number = isWord ? NumberOf(line) : null;
            bool isFaulty = isWord && number is null;
            if (_rows.Count > 0
                && (declares || (isFaulty && afterBlank) || number is { StartsSentence: true } || (line.IsBlank && _layout.Id is null)))
            {
                yield return Finish();
            }

            if (isFaulty)
            {
                throw source.Fault(
                    line,
                    $"A CoNLL-U line has a word number and {_layout.Names.Count - 1} more fields, separated by tabs; "
                    + $"this one has {_layout.FieldsOf(line.Text).Length} in all. A title or remark must start with '#'.");
            }

            afterBlank = line.IsBlank || (afterBlank && !isWord);
            _layout = declares ? ConlluLayout.Declared(line, source) : _layout;
            if (number is not null)
            {
                Add(line, number);
            }
            else if (!line.IsBlank)
            {
                _comments.Add(line.Text.Trim());
            }
        }

        if (_rows.Count > 0)
        {
            yield return Finish();
        }

        if (_tag is { } tag && !_hasTags)
        {
            throw new InputException(source.Name, 0, $"The {_layout.Names[tag]} column holds only '_'. Choose another with --column.");
        }
    }

    private WordNumber? NumberOf(InputLine line)
    {
        string[] fields = _layout.FieldsOf(line.Text);
        bool fits = fields.Length == _layout.Names.Count;
        string id = fits && _layout.Id is { } column ? fields[column] : $"{_rows.Count + 1}";
        string[] parts = id.Split('-', '.');
        if (!fits || parts.Length > 2 || !parts.All(part => part.Length is > 0 and < 8 && part.All(char.IsAsciiDigit)))
        {
            return null;
        }

        int[] numbers = Array.ConvertAll(parts, part => int.Parse(part, CultureInfo.InvariantCulture));
        return new WordNumber(fields, id, numbers[0], numbers[^1]);
    }

    private void Add(InputLine line, WordNumber number)
    {
        if (_lines.Count == 0)
        {
            _firstLine = line.Number;
            string column = source.Options.Column ?? DefaultColumn();
            _readsAll = column.Equals(AllColumns, StringComparison.OrdinalIgnoreCase) && _layout.IndexOf(column) is null;
            _tag = source.Options.Unlabeled ? null : _layout.TagColumn(_readsAll ? "upos" : column, source.Name);
        }

        _lines.AddRange(_comments);
        _lines.Add(line.Text);
        _comments.Clear();
        if (number.IsEmptyNode)
        {
            return;
        }

        if (number.First != _rows.Count + 1 || number.Last < number.First)
        {
            string expected = $"{_rows.Count + 1}{(_rows.Count > 0 ? " or 1" : "")}";
            throw source.Fault(line, $"Expected word {expected}, and found {number.Text}. A line may be missing or doubled.");
        }

        _tokens.Add(number.Fields);
        if (number.IsRange)
        {
            _groups.Add((_rows.Count, number.Last - number.First + 1, number.Fields[_layout.Form]));
            return;
        }

        // The last cell stands for every input that the file lacks.
        _rows.Add([.. number.Fields, "_"]);
        _hasTags |= _tag is { } tag && number.Fields[tag] != "_";
        source.CheckLength(_rows.Count, line);
    }

    private string DefaultColumn()
    {
        string wanted = source.Options.DefaultConlluColumn;
        return _layout.IndexOf(wanted == AllColumns ? "upos" : wanted) is null ? _layout.Names[^1] : wanted;
    }

    private Tree? TreeOf()
    {
        if (!_readsAll
            || _layout.IndexOf("HEAD") is not { } head
            || _layout.IndexOf("DEPREL") is not { } relation
            || _rows.Exists(row => row[head] == "_"))
        {
            return null;
        }

        return new Tree([.. _rows.Select(row => HeadOf(row[head]))], [.. _rows.Select(row => row[relation])]);

        int HeadOf(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= _rows.Count
                ? number - 1
                : throw new InputException(
                    source.Name, _firstLine, $"A word's HEAD is {Fields.Show(text)}, which is no word of this sentence.");
    }

    private LabeledSentence Finish()
    {
        int[] inputs = Array.ConvertAll(s_inputs, name => _layout.IndexOf(name) ?? _layout.Names.Count);
        _isModelLabelled |= _lines.Where(_layout.IsComment).Any(line => ConlluLayout.CommentOf(line) is ("labels", "model-labelled"));
        Tree? tree = _tag is null ? null : TreeOf();
        LabeledSentence sentence = source.Sentence(_rows, _firstLine, inputs, _tag) with
        {
            Surface = SurfaceOf([.. _lines.Where(_layout.IsComment)]),
            Source = _tag is null ? ([.. _lines], _layout) : null,
            TagInput = _tag is { } tag ? Array.IndexOf(inputs, tag) : null,
            HasLayers = _readsAll && _tag is not null,
            IsModelLabelled = _isModelLabelled,
            Tree = tree,
            NounPhrases = tree is null ? null : NounPhraseTags.Of(tree, _rows.Select(row => row[_tag!.Value])),
        };
        _rows.Clear();
        _lines.Clear();
        _tokens.Clear();
        _groups = [];
        return sentence;
    }

    private SurfaceText? SurfaceOf(string[] comments)
    {
        if (comments.Select(ConlluLayout.CommentOf).FirstOrDefault(comment => comment is ("text", not null)).Value is not { } text)
        {
            return null;
        }

        string spelt = _layout.Spell(_tokens);
        return new SurfaceText(text, comments.Any(ConlluLayout.StartsParagraph), _groups) { Spelt = spelt == text ? null : spelt };
    }

    /// <summary>A line's fields, with its ID: a word's number, a range such as 2-3, or an empty node such as 2.1.</summary>
    private sealed record WordNumber(string[] Fields, string Text, int First, int Last)
    {
        public bool IsRange => Text.Contains('-', StringComparison.Ordinal);

        public bool IsEmptyNode => Text.Contains('.', StringComparison.Ordinal);

        public bool StartsSentence => First == (IsEmptyNode ? 0 : 1);
    }
}
