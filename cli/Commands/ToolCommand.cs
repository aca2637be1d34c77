using System.Globalization;
using System.Text;

namespace CompiledTagger.Tool;

/// <summary>A command that declares its arguments as it is constructed, and shares the ones that several have.</summary>
internal abstract class ToolCommand : Command
{
    private static readonly Dictionary<string, string> s_builtInModels =
        new() { [Knowledge.EnglishName] = "english-core", ["personal"] = "english-personal" };

    private readonly Option<string> _encoding;

    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        _encoding = Value<string>("--encoding", "The encoding of input files that are neither UTF-8 nor UTF-16, such as windows-1252.");
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    public Terminal Terminal { get; }

    /// <summary>Splits NAME=FILE. A file alone gives its own name.</summary>
    public static KeyValuePair<string, string> NamedFile(string pair) =>
        pair.Split('=', 2) is [var name, var path] ? new(name, path) : new(Path.GetFileNameWithoutExtension(pair), pair);

    /// <summary>Splits NAME=NUMBER.</summary>
    public static KeyValuePair<string, double> NamedNumber(string pair, string usage)
    {
        int sign = pair.LastIndexOf('=');
        return sign > 0 && double.TryParse(pair.AsSpan(sign + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? new(pair[..sign], number)
            : throw new InputException($"{usage}, and not {Fields.Show(pair)}.");
    }

    /// <summary>The first of some options that the command line has, if it has any.</summary>
    public static Option? FirstGiven(ParseResult parsed, Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>Reads a word table. <c>english</c> is the built-in one, unless a file has that name.</summary>
    public static Knowledge LoadKnowledge(string path, Encoding? encoding) =>
        IsBuiltIn(path) ? Knowledge.English : Knowledge.Load(path, encoding);

    /// <summary>
    /// Opens a model, whose errors show once it is used. <c>english</c> and <c>personal</c> are built in, unless a file has that name.
    /// </summary>
    public static TaggerModel OpenModel(string path, Encoding? encoding = null) =>
        s_builtInModels.TryGetValue(path, out string? name) && !File.Exists(path)
            ? TaggerModel.Open(typeof(ToolCommand).Assembly.GetManifestResourceStream(path)!, name, encoding: null)
            : TaggerModel.Open(path, encoding);

    public static bool IsBuiltIn(string path) => path == Knowledge.EnglishName && !File.Exists(path);

    public Option<T> Value<T>(string name, string description, params string[] aliases)
    {
        var option = new Option<T>(name, aliases) { Description = description };
        Add(option);
        return option;
    }

    /// <summary>An option whose values are an enum's members, in lower case with hyphens.</summary>
    public Option<T?> Choice<T>(string name, string description, params string[] aliases)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetValues<T>().Select(OptionNames.Of)];
        Option<T?> option = Value<T?>(name, description, aliases);
        option.HelpName = string.Join('|', choices);
        option.CustomParser = result =>
        {
            string given = result.Tokens[0].Value;
            int index = Array.FindIndex(choices, choice => Plain(choice).Equals(Plain(given), StringComparison.OrdinalIgnoreCase));
            if (index < 0)
            {
                result.AddError(
                    $"{name} is one of {string.Join(", ", choices)}, and not {Fields.Show(given)}.{Suggestion.For(given, choices)}");
            }

            return index < 0 ? null : Enum.GetValues<T>()[index];
        };
        return option;

        static string Plain(string text) => text.Replace("-", "", StringComparison.Ordinal);
    }

    public Option<LineBreaks?> LineBreaksOption(string byDefault) => Choice<LineBreaks>(
        "--line-breaks",
        $"What a single line break in raw text means; auto tells wrapped prose from lists and records. By default, {byDefault}.");

    public Encoding? EncodingOf(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(_encoding) is { } name
                ? Encoding.GetEncoding(name.StartsWith("cp12", StringComparison.OrdinalIgnoreCase) ? "windows-" + name[2..] : name)
                : null;
        }
        catch (ArgumentException)
        {
            throw new InputException(
                $"There is no encoding called '{parsed.GetValue(_encoding)}'. Common ones are windows-1252, iso-8859-1 and shift_jis.");
        }
    }

    protected Argument<T> Operand<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = description };
        argument.Arity = arity ?? argument.Arity;
        Add(argument);
        return argument;
    }

    protected Argument<string> ModelOperand() =>
        Operand<string>("MODEL", "A .tagger file, or english or personal for the built-in english-core or english-personal.");

    protected Argument<string> InputOperand() => Operand<string>("FILE", "The input. By default, standard input.", ArgumentArity.ZeroOrOne);

    protected InputText OpenInput(ParseResult parsed, Argument<string> file) => parsed.GetValue(file) is { } path and not "-"
        ? InputText.Open(path, EncodingOf(parsed))
        : new InputText(Terminal.Input, "standard input", EncodingOf(parsed));

    protected Option<int?> ThreadsOption() => Value<int?>("--threads", "The most threads. By default, one for each core.");

    protected static int ThreadsOf(ParseResult parsed, Option<int?> threads) =>
        Math.Clamp(parsed.GetValue(threads) ?? Environment.ProcessorCount, 1, 256);

    protected Option<string> OutputOption() =>
        Value<string>("--output", "The .tagger file to write. An existing one is replaced whole or not at all.", "-o");

    /// <summary>Finds out before any long work whether its result could be saved.</summary>
    protected static string CheckOutput(string? path, IEnumerable<string?> inputs)
    {
        if (string.IsNullOrEmpty(path))
        {
            throw new InputException("Name the model to write, as in '-o my.tagger'.");
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(RealPath.Of(path))))
        {
            throw new InputException(path, 0, "This must name a file in a folder that exists.");
        }

        if (inputs.FirstOrDefault(input => !string.IsNullOrEmpty(input) && RealPath.AreSame(input, path)) is { } same)
        {
            throw new InputException(path, 0, $"The output would replace its own input, {same}. Name another file.");
        }

        return path;
    }

    protected static string Percent(double ratio) => $"{100 * ratio:F2}";

    protected abstract void Run(ParseResult parsed, CancellationToken cancellation);
}
