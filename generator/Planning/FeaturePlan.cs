using System.Runtime.InteropServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The tables through which a CRF scores words.</summary>
/// <param name="Readings">Each distinct reading that an atom makes.</param>
/// <param name="Templates">The templates that have weights.</param>
/// <param name="Vocabulary">The words whose local templates are summed at build time.</param>
/// <param name="Reach">How many tokens outside the sentence a template can read.</param>
internal sealed record FeaturePlan(IReadOnlyList<ReadingPlan> Readings, IReadOnlyList<TemplatePlan> Templates, FoldedWords Vocabulary, int Reach) : EmissionPlan
{
    public static FeaturePlan Of(ModelDefinition model, LanePlan lanes, DataBuilder data, CancellationToken cancellation)
    {
        var values = new ReadingValues(model);
        TemplateWeights[] weighted = [.. model.Templates.Where(weights => weights.Rows.Count > 0)];
        Dictionary<Reading, ReadingPlan> readings = NumberValues(weighted, values);
        TemplatePlan[] templates = [.. weighted.Select(weights => new TemplatePlan(weights, [.. weights.Template.Atoms.Select(atom => readings[atom.Reading])], lanes.TagCount))];
        foreach (ReadingPlan reading in templates.Where(template => template.LocalOffset is null).SelectMany(template => template.Readings))
        {
            reading.IsKept = reading.ReadsToken;
        }

        int reach = weighted.SelectMany(weights => weights.Template.Atoms).Select(atom => Math.Abs(atom.Offset)).Append(0).Max();
        FoldedWords vocabulary = new Folding(values, [.. readings.Values], templates, lanes).Fold(Candidates(model, values), reach, data, cancellation);
        foreach (ReadingPlan reading in readings.Values)
        {
            WriteTables(reading, values, vocabulary, data);
        }

        // Where the whole lexicon is folded, a word that is not has no entry of its own to look for.
        bool CanHit(Reading reading) => reading.Input != Reading.Word || reading.Function == Function.AnyCaseTags || !vocabulary.Words.IsSupersetOf(values.Lexicon(reading.Function).Keys);
        foreach (IGrouping<bool, ReadingPlan> sameKeys in readings.Values.Where(plan => plan.Reading.ReadsLexicon && CanHit(plan.Reading)).GroupBy(plan => plan.Reading.Function == Function.AnyCaseTags))
        {
            WriteLexicon([.. sameKeys], sameKeys.Key ? "AnyCaseLexicon" : "Lexicon", values, data);
        }

        foreach (TemplatePlan template in templates)
        {
            cancellation.ThrowIfCancellationRequested();
            template.Write(data, lanes);
        }

        return new FeaturePlan([.. readings.Values], templates, vocabulary, reach);
    }

    private static Dictionary<Reading, ReadingPlan> NumberValues(TemplateWeights[] templates, ReadingValues values)
    {
        var readings = new Dictionary<Reading, ReadingPlan>();
        var lexicons = new Dictionary<Function, ValueSet>();
        foreach ((Template template, List<Row<Feature>> rows) in templates)
        {
            for (int atom = 0; atom < template.Atoms.Length; atom++)
            {
                Reading reading = template.Atoms[atom].Reading;
                ValueSet set = (readings.TryGetValue(reading, out ReadingPlan? plan) ? plan : readings[reading] = Plan(reading)).Values;
                rows.ForEach(row => set.Add(row.Key.Values[atom]));
            }
        }

        return readings;

        ReadingPlan Plan(Reading reading)
        {
            string stem = string.Concat(reading.Chain.Reverse().Where(step => step != Reading.Word || step == reading).Select(step => Identifiers.PascalCase(step.Name)));
            string name = readings.Values.Any(other => other.Name == stem) ? $"{stem}_{readings.Count}" : stem;
            if (reading.ReadsLexicon && !lexicons.ContainsKey(reading.Function))
            {
                lexicons[reading.Function] = ValueSet.OfLexicon(reading.Function, values);
            }

            return new ReadingPlan(
                reading,
                name,
                reading.ReadsLexicon ? lexicons[reading.Function] : new ValueSet(name + "Values", ReadingValues.NumberedValues(reading.Function) ?? []),
                reading.Function == Function.In ? new ValueSet(name + "Words", values.Phrases(reading).SelectMany(phrase => phrase)) : null);
        }
    }

    // The lexicon is in order of frequency. A model without one offers the words that it has weights for.
    private static IEnumerable<string> Candidates(ModelDefinition model, ReadingValues values) => model.Lexicon
        .Select(entry => entry.Word)
        .Concat(model.Templates.Where(weights => weights.Template.Atoms is { Length: 1 } atoms && atoms[0].Reading is { Column: 0, Function: Function.Column or Function.Lower or Function.AsciiLower })
            .SelectMany(weights => weights.Rows, (_, row) => row.Key.Values[0]).OfType<string>().Where(_ => model.Lexicon.Count == 0))
        .Select(values.Cell)
        .Distinct();

    private static void WriteTables(ReadingPlan plan, ReadingValues values, FoldedWords vocabulary, DataBuilder data)
    {
        Reading reading = plan.Reading;
        if (reading.GivesText)
        {
            KeyValuePair<string, int>[] reachable = [.. plan.Values.Ids.Where(id => reading != Reading.Word || !vocabulary.Words.Contains(id.Key))];
            plan.Values.Table = reachable.Length == 0 ? null : PerfectHash.ForWords(data, reachable);
        }
        else if (plan.PhraseWords is { } words)
        {
            words.Table = PerfectHash.ForWords(data, words.Ids);
            plan.Phrases = PerfectHash.ForNumbers(data, PhraseTrie([.. values.Phrases(reading).Select(phrase => Array.ConvertAll(phrase, word => words[word]))]));
        }
    }

    // One lookup serves all the functions that have the same keys: it finds a record with the number of each one's value.
    private static void WriteLexicon(ReadingPlan[] readings, string name, ReadingValues values, DataBuilder data)
    {
        (ValueSet Set, Dictionary<string, string> Labels)[] functions = [.. readings.Select(plan => (plan.Values, values.Lexicon(plan.Reading.Function))).Distinct()];
        byte[] Record(string word) => MemoryMarshal.AsBytes(Array.ConvertAll(functions, function => function.Set[function.Labels[word]]).AsSpan()).ToArray();

        var lexicon = new ValueSet(name, []) { Table = PerfectHash.ForWords(data, functions[0].Labels.Keys.Select(word => new KeyValuePair<string, int>(word, data.AddShared(Record(word))))) };
        Array.ForEach(readings, plan => plan.Lexicon = (lexicon, Array.FindIndex(functions, function => function.Set == plan.Values)));
    }

    // A node's number is odd if a phrase ends there. Shorter phrases come first, so that is known when it is made.
    private static Dictionary<ulong, int> PhraseTrie(int[][] phrases)
    {
        var trie = new Dictionary<ulong, int>();
        foreach (int[] phrase in phrases.OrderBy(phrase => phrase.Length))
        {
            for (int index = 0, node = 0; index < phrase.Length; index++)
            {
                ulong key = ((ulong)node << 32) | (uint)phrase[index];
                node = trie.TryGetValue(key, out int next) ? next : trie[key] = ((trie.Count + 1) * 2) + (index == phrase.Length - 1 ? 1 : 0);
            }
        }

        return trie;
    }
}
