using System.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace CompiledTagger.Tool;

/// <summary>What a command reads and writes besides its files.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">For results.</param>
/// <param name="Error">For progress and errors.</param>
/// <param name="CacheFolder">For compiled models.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, string CacheFolder, bool IsInteractive = false)
{
    /// <summary>The width of the screen that shows <see cref="Output"/>; null if that goes to a file or a pipe.</summary>
    public int? ScreenWidth { get; init; }

    /// <summary>Whether <see cref="Output"/> may have colours.</summary>
    public bool HasColours { get; init; }

    /// <summary>Whether <see cref="Input"/> comes from a keyboard.</summary>
    public bool IsTyping { get; init; }

    public static Terminal OfProcess()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        string cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
            : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        var output = new StreamWriter(
            OpenOutput(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), bufferSize: 1 << 16)
        { NewLine = "\n" };
        return new Terminal(
            Console.OpenStandardInput(), output, Console.Error, Path.Combine(cache, "compiled-tagger"), !Console.IsErrorRedirected)
        {
            ScreenWidth = Console.IsOutputRedirected ? null : Console.WindowWidth,
            IsTyping = !Console.IsInputRedirected,
            HasColours = !Console.IsOutputRedirected
                && AnsiConsole.Profile.Capabilities is { Ansi: true, ColorSystem: not ColorSystem.NoColors },
        };
    }

    /// <summary>Whether a write failed because the reader has all it wants, as <c>head</c> soon does.</summary>
    public static bool IsClosedPipe(IOException failure) => failure.HResult == 32;

    /// <summary>Writes a table whose first column is text and whose others, by default, are numbers.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows, int textColumns = 1)
    {
        Table table = new Table().Border(TableBorder.Markdown);
        table.AddColumns([.. headings.Select((heading, index) =>
            new TableColumn(Cell(heading)) { Alignment = index < textColumns ? Justify.Left : Justify.Right })]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(Cell));
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
        });
        console.Profile.Width = 1 << 16;
        console.Write(table);
        Output.WriteLine(text.ToString().Trim() + "\n");
    }

    /// <summary>Runs work that says what it is doing and how much is done. That moves a bar, or else makes a line each time.</summary>
    public T WithProgress<T>(bool hasBar, Func<Action<string, double>, T> work)
    {
        if (!hasBar)
        {
            return work((state, _) => Error.WriteLine(state));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Error),
            Interactive = InteractionSupport.Yes,
        });
        return console.Progress().Columns(new ProgressBarColumn(), new ElapsedTimeColumn(), new TaskDescriptionColumn()).Start(context =>
        {
            ProgressTask bar = context.AddTask("counting", maxValue: 1);
            T result = work((state, done) => (bar.Description, bar.Value) = (state, done));
            bar.Value = 1;
            return result;
        });
    }

    // A cell of Markdown, which neither a bar nor a line break can end.
    private static Text Cell(string text) =>
        new(text.Replace("\\|", "\\\\|", StringComparison.Ordinal).Replace("|", "\\|", StringComparison.Ordinal).ReplaceLineEndings(" "));

    // The console's own stream hides a closed pipe, which would leave the command tagging endless input for nobody.
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }
}
