namespace CompiledTagger.Tool;

/// <summary>
/// Ends the input at a fault, and reports that only when all before it is written. So a run can be taken up from the line that it names.
/// </summary>
internal sealed class InputFaults
{
    private InputException? _first;

    /// <param name="input">The input.</param>
    /// <param name="areSkippable">Whether each line is a record, which could be left out.</param>
    /// <param name="skipped">Told of each that is; null to stop at the first.</param>
    public InputFaults(InputText input, bool areSkippable, TextWriter? skipped) => input.OnFault = fault =>
    {
        bool canSkip = areSkippable && !fault.IsFinal;
        if (canSkip && skipped is not null)
        {
            skipped.WriteLine(fault.AsWarning("It was left out."));
            return true;
        }

        _first ??= canSkip ? fault.AsSkippable() : fault;
        return false;
    };

    /// <summary>Does the work on the input, and then throws the fault that ended it, if one did.</summary>
    public void After(Action work)
    {
        try
        {
            work();
        }
        catch (InputException) when (_first is not null)
        {
            // Input that ends early looks faulty in other ways too.
        }

        if (_first is not null)
        {
            throw _first;
        }
    }
}
