using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace CompiledTagger.Redaction;

/// <summary>What to find and what to put in its place. Make one and share it: it is read and checked when it is first used.</summary>
public sealed class RedactionOptions
{
    /// <summary>Those of <see cref="PersonalData.Types"/> that are wanted. By default, all.</summary>
    public IReadOnlyCollection<string>? Types { get; init; }

    /// <summary>What takes the place of a span.</summary>
    public Replacement Replacement { get; init; }

    /// <summary>For pseudonyms: a secret of at least 16 bytes. Whoever has it can test a guess at a value.</summary>
    public ReadOnlyMemory<byte> Key { get; init; }

    /// <summary>
    /// The least probability of a span that a model finds by statistics, from 0 to 1. The default, 0, keeps all that the model
    /// proposes, which favours recall. Any other is several times slower.
    /// </summary>
    public double Threshold { get; init; }

    /// <summary>Words and phrases that stay where one is a whole span, in any letter case.</summary>
    public IReadOnlyCollection<string> Allowed { get; init; } = [];

    /// <summary>More to find: a type of your own, and the expression whose matches have it.</summary>
    public IReadOnlyDictionary<string, Regex> Patterns { get; init; } = ImmutableDictionary<string, Regex>.Empty;

    /// <summary>More to find: all the entities of these models, as <c>Instance.WithTagNumbers()</c> gives them.</summary>
    public IReadOnlyCollection<ITagger<int>> Models { get; init; } = [];

    internal Policy Policy => field ??= new Policy(this);
}
