namespace CompiledTagger.Benchmarks;

/// <summary>Made-up log lines in common forms, each with its own numbers and words. About a third have personal data.</summary>
internal sealed class LogLines
{
    private readonly Random _random = new(1);
    private readonly string[] _given = Listed("census-given-names.txt"), _family = Listed("census-surnames.txt");
    private readonly string[] _nouns = [.. Workspace.Ewt("train")
        .SelectMany(sentence => sentence.Words.Zip(sentence.Tags))
        .Where(word => word.Second == "NOUN" && word.First.All(char.IsAsciiLetterLower))
        .Select(word => word.First)];

    private string Noun => OneOf(_nouns);

    private string Class => string.Concat(new[] { Noun, Noun }.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    private string Person => $"{OneOf(_given)} {OneOf(_family)}";

    private string User => (OneOf(_given)[0] + OneOf(_family)).ToLowerInvariant();

    private string Address => $"10.{Number(256)}.{Number(256)}.{Number(256)}";

    private DateTime Time => new DateTime(2025, 1, 1).AddMilliseconds(_random.NextInt64(30_000_000_000));

    private Guid Guid => new(_random.GetItems<byte>([.. Enumerable.Range(0, 256).Select(value => (byte)value)], 16));

    public static string[] Make(int count)
    {
        var lines = new LogLines();
        return [.. Enumerable.Range(0, count).Select(_ => lines.Next())];
    }

    private static string[] Listed(string file) => File.ReadAllLines(Path.Combine(Workspace.Data!, "english/names", file));

    private string OneOf(string[] words) => words[_random.Next(words.Length)];

    private int Number(int limit) => _random.Next(limit);

    private string Next() => Number(12) switch
    {
        0 => $"{Time:O} INFO [{Class}] Request finished HTTP/1.1 GET /api/{Noun}/{Number(9999)} 200 in {Number(900)}.{Number(99)}ms",
        1 => $"{Time:yyyy-MM-dd HH:mm:ss,fff} WARN {Noun}.{Class} - Retrying {Noun} {Guid} after timeout (attempt {Number(5)} of 5)",
        2 => $"   at Shop.{Class}.{Class}.GetAsync(String {Noun}, CancellationToken token) in /src/{Class}.cs:line {Number(400)}",
        3 => $$"""{"ts":"{{Time:O}}","level":"info","msg":"{{Noun}} {{Noun}} updated","trace":"{{Guid:N}}","ms":{{Number(500)}}}""",
        4 => $"ts={Time:s}Z level=debug component={Noun} msg=\"cache miss\" size={Number(99999)} duration={Number(90)}ms",
        5 => $"{Time:MMM dd HH:mm:ss} web{Number(20)} systemd[1]: Started {Noun} {Noun} service.",
        6 => $"[{Time:HH:mm:ss} ERR] Could not save the {Noun}, because the {Noun} was changed by another transaction",
        7 => $"{Time:u} INFO Executed DbCommand ({Number(60)}ms) SELECT id, {Noun} FROM {Noun} WHERE {Noun}_id = {Number(99999)}",
        8 => $"{Address} - - [{Time:dd/MMM/yyyy:HH:mm:ss} +0000] \"GET /{Noun}/{Noun} HTTP/1.1\" 200 {Number(9999)} \"-\" \"curl/8.5.0\"",
        9 => $"{Time:MMM dd HH:mm:ss} db{Number(9)} sshd[{Number(9999)}]: Accepted password for {User} from {Address} port {Number(60000)}",
        10 => $"{Time:O} INFO [{Class}] Order {Number(99999)} was confirmed to {Person} <{User}@example.com>",
        _ => $$"""{"ts":"{{Time:O}}","event":"{{Noun}}","name":"{{Person}}","phone":"+1 415 555 0{{100 + Number(99)}}","ok":true}""",
    };
}
