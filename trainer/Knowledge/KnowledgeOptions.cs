using System.Text;

namespace CompiledTagger.Training;

/// <summary>What learning a word table can be told.</summary>
public sealed record KnowledgeOptions
{
    /// <summary>
    /// Lists, each a name and the path of a file with a word or phrase a line, and perhaps a tab and a value after it.
    /// Files with the same name make one list.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Lists { get; init; } = [];

    /// <summary>How the text is split into words. By default, whichever kind suits its start.</summary>
    public TokenizerKind? Tokenizer { get; init; }

    /// <summary>The encoding of the files, if it is neither UTF-8 nor UTF-16.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whom to credit for the text and the lists. It goes into every model that is trained with the table.</summary>
    public string? Credit { get; init; }

    /// <summary>The most threads. It does not change the table.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told of the step that is under way, and of how much of all the work is done, from 0 to 1.</summary>
    public IProgress<(string Step, double Done)>? Progress { get; init; }
}
