using System.Globalization;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>Reads and writes <c>.words</c> files. Their rows are spelt as a model's are.</summary>
internal sealed class KnowledgeFile
{
    private const int Version = 1;

    private readonly List<Field> _fields = [];
    private readonly HashSet<string> _values = [], _words = [];
    private readonly List<KnownWord> _entries = [];
    private readonly List<PhraseSet> _lists = [];
    private string[]? _names;
    private string? _credit;
    private bool _hasVersion, _hasEnded;

    public static string TextOf(Knowledge knowledge)
    {
        var text = new StringBuilder($"words: {Version}\n");
        if (knowledge.Credit is { } credit)
        {
            text.Append("credit: ").AppendJoin("", credit.Select(unit => char.IsControl(unit) ? ' ' : unit)).Append('\n');
        }

        text.Append("\n[words] ").AppendJoin(' ', knowledge.FieldNames).Append('\n');
        knowledge.Entries.ForEach(entry => AppendRow(entry.Count, entry.Values.Prepend(entry.Word)));
        foreach (PhraseSet list in knowledge.Lists)
        {
            text.Append("\n[list] ").Append(list.Name).Append('\n');
            list.Phrases.ForEach(phrase => AppendRow(phrase.Count, phrase.Words));
        }

        return text.Append("\n[end]\n").ToString();

        void AppendRow(long count, IEnumerable<string> fields) =>
            text.Append(count).Append('\t').AppendJoin(' ', fields.Select(Fields.Write)).Append('\n');
    }

    public static Knowledge Read(InputText text)
    {
        var file = new KnowledgeFile();
        long last = 0;
        foreach (InputLine line in text.Lines().Where(line => !line.IsBlank && !line.Text.TrimStart().StartsWith('#')))
        {
            last = line.Number;
            try
            {
                file.Read(line.Text.Trim());
            }
            catch (FormatProblem problem)
            {
                throw new InputException(text.Name, line.Number, problem.Message);
            }
        }

        return file is { _hasEnded: true, _names: { } names }
            ? new Knowledge(text.Name, file._credit, names, file._entries, file._lists)
            : throw new InputException(
                text.Name, last, "The table stops before its [words] and [end], so it was cut short. Copy it again.");
    }

    private static FormatProblem Fault(string cause) => new(ProblemKind.Syntax, cause, 0, 0);

    private static void ReadVersion(string line)
    {
        if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not ["words", var number]
            || !int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int version))
        {
            string what = line.StartsWith("tagger:", StringComparison.Ordinal)
                ? "This is a model, and not a word table."
                : "This is not a word table.";
            throw Fault($"{what} One starts with 'words: {Version}', and 'compiled-tagger learn' makes it.");
        }

        if (version != Version)
        {
            throw Fault($"The table is in format {version}, and this CompiledTagger reads format {Version}. Update the tool.");
        }
    }

    private void Read(string line)
    {
        if (!_hasVersion)
        {
            ReadVersion(line);
            _hasVersion = true;
        }
        else if (_hasEnded)
        {
            throw Fault("Nothing can follow [end].");
        }
        else if (line[0] == '[')
        {
            ReadHeading(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }
        else if (_names is null)
        {
            _credit = line.Split(':', 2, StringSplitOptions.TrimEntries) is ["credit", var credit]
                ? credit
                : throw Fault("Expected 'credit:' or [words].");
        }
        else
        {
            ReadRow(line);
        }
    }

    private void ReadHeading(string[] parts)
    {
        bool areNames = parts.Skip(1).All(WordKnowledge.IsName) && parts.Distinct().Count() == parts.Length;
        switch (parts)
        {
            case ["[words]", _, ..] when _names is null && areNames && parts.Length - 1 <= Limits.KnowledgeFields:
                _names = parts[1..];
                break;
            case ["[list]", var name] when _names is not null && areNames && !_lists.Exists(list => list.Name == name):
                _lists.Add(new PhraseSet(name, []));
                break;
            case ["[end]"]:
                _hasEnded = true;
                break;
            default:
                throw Fault("The table is damaged. Expected '[words] FIELD...', then '[list] NAME' once for each name, then '[end]'.");
        }
    }

    private void ReadRow(string line)
    {
        Fields.Split(line, 0, line.Length, _fields);
        if (!long.TryParse(_fields[0].Text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) || _fields.Count < 2)
        {
            throw Fault("The table is damaged. A row starts with a count and a word.");
        }

        if (_lists.Count > 0)
        {
            _lists[^1].Phrases.Add(new KnownPhrase([.. _fields.Skip(1).Select(field => Knowledge.KeyOf(field.Word))], count));
            return;
        }

        if (_fields.Count != 2 + _names!.Length)
        {
            throw Fault($"The table is damaged. This row has {_fields.Count - 2} values, and there are {_names.Length} fields.");
        }

        string word = Knowledge.KeyOf(_fields[1].Word);
        if (!_words.Add(word))
        {
            throw Fault($"The table already has {Fields.Show(word)}. Remove one.");
        }

        _entries.Add(new KnownWord(word, count, [.. _fields.Skip(2).Select(field => _values.Share(field.Word))]));
    }
}
