using System.IO.Pipes;
using CompiledTagger.Redaction;

namespace CompiledTagger.Tests;

public sealed class RedactionStreamTests : IDisposable
{
    private static readonly string s_text = $"\uFEFFZoë Ward paid with 4111 1111 1111 1111\r\n\n{RedactionTests.PrivateKey}\nrows: Ward";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public async Task A_stream_gives_what_a_string_does_however_it_is_cut()
    {
        string expected = PersonalData.Redact(s_text);
        using StringWriter chars = new(), charsLater = new();
        using MemoryStream bytes = new(), bytesLater = new();

        PersonalData.Redact(new Trickle(s_text), chars);
        await PersonalData.RedactAsync(new Trickle(s_text), charsLater);
        PersonalData.Redact(new ByteAtATime(Encoding.UTF8.GetBytes(s_text)), bytes);
        await PersonalData.RedactAsync(new ByteAtATime(Encoding.UTF8.GetBytes(s_text)), bytesLater);

        Assert.StartsWith("\uFEFF[PER] paid with [CARD]\r\n\n", expected, StringComparison.Ordinal);
        Assert.EndsWith("[SECRET]\n-----END RSA PRIVATE KEY-----\nrows: [PER]", expected, StringComparison.Ordinal);
        Assert.All([chars, charsLater], output => Assert.Equal(expected, output.ToString()));
        Assert.All([bytes, bytesLater], output => Assert.Equal(Encoding.UTF8.GetBytes(expected), output.ToArray()));
    }

    [Theory]
    [InlineData(new byte[] { 0xFF, (byte)'\n' }, 1, "Line 2 is not valid UTF-8")]
    [InlineData(new byte[] { 0xC3 }, 1, "Line 2 is not valid UTF-8")]
    [InlineData(new byte[] { 0 }, 1, "Line 2 is not valid UTF-8")]
    [InlineData(new byte[] { (byte)'x' }, 1 << 20, "Line 2 is longer than")]
    public void A_fault_ends_the_output_before_its_line_and_quotes_nothing(byte[] fault, int count, string message)
    {
        using var output = new MemoryStream();
        using var input = new MemoryStream([.. "to a@b.c\nprivate "u8, .. Enumerable.Repeat(fault, count).SelectMany(bytes => bytes)]);

        string said = Assert.Throws<InvalidDataException>(() => PersonalData.Redact(input, output)).Message;

        Assert.StartsWith(message, said);
        Assert.DoesNotContain("private", said);
        Assert.Equal("to [EMAIL]\n"u8, output.ToArray());
    }

    [Fact]
    public async Task A_line_goes_out_as_it_comes_and_a_cancelled_one_does_not()
    {
        using AnonymousPipeServerStream feed = new(PipeDirection.Out), results = new(PipeDirection.In);
        using AnonymousPipeClientStream source = new(PipeDirection.In, feed.ClientSafePipeHandle);
        using AnonymousPipeClientStream destination = new(PipeDirection.Out, results.ClientSafePipeHandle);
        using var reader = new StreamReader(results);
        using var stop = new CancellationTokenSource();
        Task redacting = PersonalData.RedactAsync(source, destination, cancellation: stop.Token);

        feed.Write("to a@b.c\n4111 1111 11"u8);
        Assert.Equal("to [EMAIL]", await reader.ReadLineAsync());
        await stop.CancelAsync();
        feed.Close();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => redacting);
        destination.Close();
        Assert.Equal("", await reader.ReadToEndAsync());
    }

    [Fact]
    public void A_stream_forgets_a_name_that_is_not_found_again()
    {
        using var output = new StringWriter();

        PersonalData.Redact(new StringReader($"Call Helen Page\nPage size\n{new string('\n', NameMemory.Lifetime)}Page size"), output);

        Assert.Equal(["Call [PER]", "[PER] size", "Page size"], output.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void The_command_gives_the_librarys_result_on_any_number_of_threads_and_from_utf16()
    {
        string text = string.Concat(Enumerable.Repeat(s_text[1..] + "\n", 300));
        string key = _shell.Folder.Write("key", RedactionTests.Key + "\n");
        string wide = _shell.Folder.Write("wide.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        string[] command = ["redact", "--with", "pseudonym", "--key-file", key];
        string expected = PersonalData.Redact(
            text, new() { Replacement = Replacement.Pseudonym, Key = Encoding.UTF8.GetBytes(RedactionTests.Key) });

        Assert.Equal(expected, _shell.Succeed([.. command, "--threads", "1"], text));
        Assert.Equal(expected, _shell.Succeed([.. command, "--threads", "4", wide]));
    }

    [Fact]
    public void Documents_stay_json_and_a_line_that_is_none_ends_the_output()
    {
        const string Records = """
            {"note":"Call Helen Ward\non 555-0132", "ssn": 536904399, "tags": ["a@b.c"]}

            {"note":"private
            """;

        Outcome outcome = _shell.Run(["redact", "--input", "documents"], Records);

        Assert.Equal("""{"note":"Call [PER]\non [PHONE]", "ssn": "[ID]", "tags": ["[EMAIL]"]}""" + "\n\n", outcome.Output);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("Line 3 is not one whole JSON value", outcome.Error);
        Assert.DoesNotContain("private", outcome.Error);
    }

    [Theory]
    [InlineData("--types per,emial", "no type called 'EMIAL'")]
    [InlineData("--key hunter2", "never taken")]
    [InlineData("--with pseudonym", "COMPILED_TAGGER_KEY")]
    [InlineData("--with pseudonym --key-file hunter2", "--key-file names no file.")]
    public void A_mistaken_command_writes_nothing(string options, string cause)
    {
        Outcome outcome = _shell.Run(["redact", .. options.Split(' ')], "text");

        Assert.Equal((1, ""), (outcome.Code, outcome.Output));
        Assert.Contains(cause, outcome.Error);
        Assert.DoesNotContain("hunter2", outcome.Error);
    }

    private sealed class ByteAtATime(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));
    }
}
