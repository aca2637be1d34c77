using CompiledTagger.Benchmarks;

// With no arguments, everything runs. The speed table comes after the peers, since it uses CRFsuite's model.
var parts = new Dictionary<string, Action<Report>>
{
    ["peers"] = Peers.Run,
    ["pipelines"] = Pipelines.Run,
    ["speed"] = Speed.Run,
    ["release"] = Release.Run,
    ["large"] = LargeText.Run,
    ["scaling"] = Scaling.Run,
    ["build"] = Builds.Run,
    ["parsing"] = Trees.Run,
    ["redaction"] = Redacting.Run,
    ["indexing"] = Indexing.Run,
    ["lemmas"] = Lemmas.Run,
};
if (args is [Speed.ChildArgument])
{
    Speed.RunAsChild();
    return 0;
}

if (args is [Turns.ChildArgument])
{
    Turns.Serve();
    return 0;
}

if (!args.All(parts.ContainsKey) || Workspace.Data is null)
{
    Console.Error.WriteLine(
        $"Set COMPILED_TAGGER_DATA to the folder that holds corpora/, and name any of: {string.Join(", ", parts.Keys)}.");
    return 2;
}

foreach ((string name, Action<Report> run) in parts.Where(part => args.Length == 0 || args.Contains(part.Key)))
{
    using var report = new Report(name);
    run(report);
}

return 0;
