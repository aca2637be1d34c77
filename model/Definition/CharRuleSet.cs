using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>The patterns that run over chars.</summary>
internal sealed class CharRuleSet
{
    /// <summary>Each <c>[terms]</c> and <c>[matches]</c> as it was written, which is how it is written again.</summary>
    public List<(string Heading, string[] Rows)> Sections { get; } = [];

    /// <summary>What a name stands for after the last of those.</summary>
    public Dictionary<string, Expression> Terms { get; } = [];

    public List<CharPattern> Patterns { get; } = [];

    public Dictionary<string, Vote> Judges { get; } = [];

    public IEnumerable<Condition> Conditions => Patterns.SelectMany(pattern => pattern.Conditions);

    private IEnumerable<string> MissingJudges => Conditions.Select(condition => condition.Judge).OfType<string>().Except(Judges.Keys);

    // The main tags that some condition asks about.
    private IEnumerable<string> TagsRead => Conditions
        .Select(condition => condition.Vote)
        .OfType<Vote>()
        .Concat(Judges.Values)
        .SelectMany(vote => vote.Weights.Keys)
        .Where(seen => seen.Clue == NeighbourClue.Tag)
        .Select(seen => seen.Value);

    /// <summary>Why they cannot run, or null if they can.</summary>
    /// <param name="main">The model whose layer of rules they are in, or null if they are anywhere else.</param>
    public string? FaultIn(ModelDefinition? main)
    {
        if (MissingJudges.FirstOrDefault() is { } judge)
        {
            return $"A pattern names the judge {Fields.Show(judge)}, which has no [judge] section. train --judge CORPUS learns one.";
        }

        if (main is null)
        {
            return TagsRead.Any() ? "Only a layer of rules can ask about tags. Join the patterns to a tagger, as in --join english." : null;
        }

        return TagsRead.Except([.. main.Tags, ""]).FirstOrDefault() is { } tag
            ? $"A pattern asks about the tag {Fields.Show(tag)}, which the main tagger lacks.{Suggestion.For(tag, main.Tags)}"
            : null;
    }

    /// <summary>Adds others after these.</summary>
    public void Add(CharRuleSet later)
    {
        Sections.AddRange(later.Sections);
        Patterns.AddRange(later.Patterns);
        foreach (KeyValuePair<string, Vote> judge in later.Judges)
        {
            Judges[judge.Key] = judge.Value;
        }
    }
}
