using System.Text;
using CompiledTagger.Redaction;

namespace CompiledTagger.Tool;

internal sealed class RedactCommand : ToolCommand
{
    private const string KeyVariable = "COMPILED_TAGGER_KEY";
    private const int LongestKey = 1 << 16;

    private readonly Argument<string> _file;
    private readonly Option<Replacement?> _with;
    private readonly Option<RecordKind?> _input;
    private readonly Option<string> _types, _allowed, _keyFile, _key;
    private readonly Option<string[]> _models;
    private readonly Option<double> _threshold;
    private readonly Option<int?> _threads;

    public RedactCommand(Terminal terminal)
        : base("redact", "Takes personal data out of a file or standard input, line by line as it comes and on all cores.", terminal)
    {
        _file = InputOperand();
        _with = Choice<Replacement>("--with", "What takes the place of a span. By default, its type.");
        _types = Value<string>("--types", $"Those to find, with commas between them. By default {string.Join(',', PersonalData.Types)}.");
        _input = Choice<RecordKind>("--input", "With documents, each line must be JSON, and stays so. By default, text.");
        _allowed = Value<string>("--allow", "A file of words and phrases that stay, one a line.");
        _models = Value<string[]>("--model", "A .tagger file whose entities are redacted too.");
        _threshold = Value<double>("--threshold", "The least probability of a name or an address. By default 0, which finds the most.");
        _keyFile = Value<string>("--key-file", $"A file with the key for pseudonyms. By default, the key is the variable {KeyVariable}.");
        _threads = ThreadsOption();

        // It is there only to be refused, since the error for an unknown option would show its value.
        _key = Value<string>("--key", "");
        _key.Hidden = true;
    }

    private enum RecordKind
    {
        Text,
        Documents,
    }

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var policy = new Policy(OptionsOf(parsed));
        using InputText text = OpenInput(parsed, _file);
        text.BeforeWaiting = cancellation.ThrowIfCancellationRequested;
        bool isJson = parsed.GetValue(_input) == RecordKind.Documents;
        try
        {
            new StreamRedaction(policy, isJson, ThreadsOf(parsed, _threads)).Run(text, Terminal.Output, cancellation);
        }
        catch (InvalidDataException fault)
        {
            throw new InputException(text.Name, 0, fault.Message + " Only the lines before it were written.");
        }
    }

    private RedactionOptions OptionsOf(ParseResult parsed)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        Replacement replacement = parsed.GetValue(_with) ?? Replacement.Type;
        if (parsed.GetValue(_key) is not null)
        {
            throw new InputException($"A key is never taken from the command line. Use the variable {KeyVariable}, or {_keyFile.Name}.");
        }

        if (replacement != Replacement.Pseudonym && parsed.GetValue(_keyFile) is not null)
        {
            throw new InputException($"{_keyFile.Name} applies only with --with pseudonym.");
        }

        List<InputLine> allowed = parsed.GetValue(_allowed) is { } path ? InputText.ReadLines(path, EncodingOf(parsed)) : [];
        return new RedactionOptions
        {
            Types = parsed.GetValue(_types)?.ToUpperInvariant().Split(',', Tidy),
            Replacement = replacement,
            Key = replacement == Replacement.Pseudonym ? Encoding.UTF8.GetBytes(KeyOf(parsed).Trim()) : default,
            Threshold = parsed.GetValue(_threshold),
            Allowed = [.. allowed.Where(line => !line.IsBlankOrRemark).Select(line => line.Text.Trim())],
            Models = [.. (parsed.GetValue(_models) ?? []).Select(model => new OpenTagger(OpenModel(model), Terminal).Tagger)],
        };
    }

    // A key on the command line would show in the list of processes and in the shell's history.
    private string KeyOf(ParseResult parsed)
    {
        if (parsed.GetValue(_keyFile) is not { } path)
        {
            return Environment.GetEnvironmentVariable(KeyVariable)
                ?? throw new InputException($"Pseudonyms need a key. Put it in the variable {KeyVariable}, or name a {_keyFile.Name}.");
        }

        // The path is not shown, in case it is the key itself.
        using InputText file = File.Exists(path) ? InputText.Open(path) : throw new InputException($"{_keyFile.Name} names no file.");
        return file.ReadAll(LongestKey) ?? throw new InputException(path, 0, $"A key can have at most {LongestKey} chars.");
    }
}
