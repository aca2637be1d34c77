using System.Runtime.ExceptionServices;

namespace CompiledTagger.Training;

internal static class Threads
{
    /// <summary>Runs work that uses several threads, and throws the first thing that went wrong as itself.</summary>
    public static T Unwrap<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.Flatten().InnerExceptions[0]);
            throw;
        }
    }
}
