using CompiledTagger.Tool;

namespace CompiledTagger.Tests;

internal sealed record Outcome(int Code, string Output, string Error);

/// <summary>Runs the command line in this process, with a folder of its own for files and the cache.</summary>
internal sealed class Shell : IDisposable
{
    public TemporaryFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    public Outcome Run(string[] args, string input = "", int? screenWidth = null, CancellationToken cancellation = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, Folder["cache"])
        {
            ScreenWidth = screenWidth,
            HasColours = screenWidth is not null,
        };
        return new Outcome(
            Task.Run(() => CommandLine.RunAsync(args, terminal, cancellation), CancellationToken.None).GetAwaiter().GetResult(),
            output.ToString(),
            error.ToString());
    }

    public string Succeed(string[] args, string input = "")
    {
        Outcome outcome = Run(args, input);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome.Output;
    }
}
