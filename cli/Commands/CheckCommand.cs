using CompiledTagger.Generator.Checking;
using CompiledTagger.Generator.Reading;

namespace CompiledTagger.Tool;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string[]> _models;

    public CheckCommand(Terminal terminal)
        : base("check", "Reports what a build would say of model files.", terminal) =>
        _models = Operand<string[]>("MODEL", ".tagger files.", ArgumentArity.OneOrMore);

    protected override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var errors = new List<string>();
        foreach (string path in parsed.GetRequiredValue(_models))
        {
            try
            {
                var model = TaggerModel.Load(path, EncodingOf(parsed));
                model.Plan();
                model.Warnings.ToList().ForEach(Terminal.Error.WriteLine);

                // A project can rename the class, so here a name that it cannot use is only a warning.
                Terminal.Error.Write(Refusal.FaultOf(TaggerName.Of(path)) is { } fault ? $"{path}(1,1): warning CT0013: {fault}\n" : "");
                Terminal.Output.WriteLine($"{path}: ok");
            }
            catch (InputException error)
            {
                errors.Add(error.Message);
            }
        }

        if (errors.Count > 0)
        {
            Terminal.Output.Flush();
            throw new InputException(string.Join('\n', errors));
        }
    }
}
