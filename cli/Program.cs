using CompiledTagger.Tool;

return await CommandLine.RunAsync(args, Terminal.OfProcess());
