using System.CommandLine.Help;
using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Runs a command, and turns failure into one message and an exit code.</summary>
internal static class CommandLine
{
    private const int Failed = 1, Misused = 2, Interrupted = 130;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var root = new Command("compiled-tagger", "Trains, imports, evaluates and runs sequence taggers.")
        {
            new HelpOption(),
            new VersionOption(),
            new TrainCommand(terminal),
            new LearnCommand(terminal),
            new TagCommand(terminal),
            new RedactCommand(terminal),
            new EvalCommand(terminal),
            new ImportCommand(terminal),
            new CheckCommand(terminal),
            new ExplainCommand(terminal),
            new InspectCommand(terminal),
            new SampleCommand(terminal),
        };

        // A word can start with '@', so there are no response files.
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var error, ..])
        {
            string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            await terminal.Error.WriteLineAsync($"{error.Message} See 'compiled-tagger {command}--help'.");
            return Misused;
        }

        try
        {
            return await InvokeAsync(parsed, terminal, cancellation);
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            return 0;
        }
        catch (OperationCanceledException)
        {
            await terminal.Error.WriteLineAsync("Stopped. No file was changed.");
            return Interrupted;
        }
        catch (Exception failure)
            when (failure is InputException or IOException or ArgumentException or NotSupportedException or OutOfMemoryException)
        {
            await terminal.Error.WriteLineAsync(
                failure is OutOfMemoryException ? "There is not enough memory for this input." : failure.Message);
            return Failed;
        }
    }

    // What was written before a failure goes out too.
    private static async Task<int> InvokeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            };
            int code = await parsed.InvokeAsync(configuration, cancellation);
            await terminal.Output.FlushAsync(CancellationToken.None);
            return code;
        }
        catch (InputException)
        {
            await terminal.Output.FlushAsync(CancellationToken.None);
            throw;
        }
    }
}
