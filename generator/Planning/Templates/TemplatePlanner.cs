using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>
/// Plans the templates of all layers: number their values, fold the frequent words, and write tables for all other words.
/// </summary>
internal sealed class TemplatePlanner
{
    private readonly TemplateSource[] _sources;
    private readonly NumberedReading[] _readings;
    private readonly TemplateSums[] _sums;

    /// <param name="main">The model that the others are layers of.</param>
    /// <param name="sources">It, if it has templates, and its layers that do.</param>
    /// <param name="sections">Where the tables go that all share.</param>
    public TemplatePlanner(ModelDefinition main, TemplateSource[] sources, SectionSet sections)
    {
        _sources = sources;
        ReadingValues[] values = Array.ConvertAll(sources, source => new ReadingValues(source.Model));
        TemplateWeights[][] weighted = [.. sources.Select(source => source.TemplatesAs(LayerOf(source)))];
        _readings = NumberedReading.AllOf(
            [.. Numberings(), .. UsesOf(weighted)], values, mainTags: main.Layers.Count > 0 ? main.Tags : null);
        TemplateRows[][] keyed = [.. sources.Select((source, layer) =>
            Array.ConvertAll(weighted[layer], weights => RowsOf(weights, source)))];
        int reach = weighted
            .SelectMany(own => own)
            .SelectMany(weights => weights.Template.Atoms)
            .Select(atom => atom.Place is null ? Math.Abs(atom.Offset) : 1)
            .Append(0)
            .Max();

        FoldedWords folded = new Folding(values, _readings, sources, keyed)
            .Fold(sources.SelectMany(source => WordsToFold(source.Model)).Select(values[0].Cell).Distinct(), reach, sections);
        var valueTables = new ValueTables(values, Array.ConvertAll(sources, source => source.Model.Knowledge), folded.Words, sections);
        Dictionary<TokenReading, ValueSource> found = valueTables.Add(_readings, [.. sources.SelectMany(source => source.KnownWords)]);
        var lists = _readings.Where(each => each.PhraseWords is not null).Select(new PhraseTables(values, sections).Add).ToImmutableArray();
        ImmutableArray<WordProgram> columns = ProgramsOf(found);

        _sums = [.. sources.Select((source, layer) => SumsOf(source, keyed[layer], folded.Rows[layer], folded.Words))];
        HashTablePlan[] tables =
        [
            folded.Plan.Table,
            .. found.Values.Append(valueTables.Known).OfType<ValueSource>().Select(source => source.Table).Distinct(),
            .. lists.Select(list => list.Phrases),
        ];
        ImmutableArray<TokenField> others = _readings.Where(each => each.IsFolded).Select(each => each.AsField).ToImmutableArray();
        Reader = new ReaderPlan(folded.Plan, others, columns, lists, reach, main.Normalizes, tables.ToImmutableArray())
        {
            Known = valueTables.Known,
            Decisions = TemplateDecisions.OfWords(folded, columns[0], _sums.Sum(sums => sums.Templates.Length - sums.Joint.Length))
                .ToImmutableArray(),
        };
    }

    public ReaderPlan Reader { get; }

    /// <summary>The most bytes that are read of a word's record.</summary>
    public int LongestRecord => (_readings.Length + 1) * sizeof(uint);

    public TemplateSums SumsOf(TemplateSource source) => _sums[Array.IndexOf(_sources, source)];

    public NumberedReading NumbersOf(TokenReading reading) => _readings.First(numbered => numbered.Reading == reading);

    // The lexicon is in order of frequency. A model without one offers the words that it has weights for.
    private static IEnumerable<string> WordsToFold(ModelDefinition model)
    {
        if (model.Lexicon.Count > 0)
        {
            return model.Lexicon.Select(entry => entry.Word);
        }

        return model.Templates
            .Where(weights => weights.Template.Atoms.Length == 1 && weights.Template.Atoms[0].Reading.GivesWords)
            .SelectMany(weights => weights.Rows, (_, row) => row.Key.Values[0])
            .OfType<string>();
    }

    // The stages of one model are one layer.
    private int LayerOf(TemplateSource source) => Array.FindIndex(_sources, other => other.Model == source.Model);

    private IEnumerable<ReadingUse> UsesOf(TemplateWeights[][] weighted) => _sources.SelectMany((source, layer) => weighted[layer]
        .SelectMany(weights => weights.Template.Atoms.Select((atom, index) =>
            new ReadingUse(
                atom.Reading, weights.Rows.Select(row => row.Key.Values[index]), IsFolded: source.FoldedAt(weights.Template) is not null)))
        .Concat(source.Keys.Select(key => new ReadingUse(key.Reading, key.Values, IsFolded: false))));

    private IEnumerable<ReadingUse> Numberings() =>
        _sources.SelectMany(source => source.Numberings, (_, own) => new ReadingUse(own.Reading, own.Values, IsFolded: false));

    private TemplateRows RowsOf(TemplateWeights weights, TemplateSource source)
    {
        NumberedReading[] readings = Array.ConvertAll(weights.Template.Atoms, atom => NumbersOf(atom.Reading));
        return new TemplateRows(weights, readings, source.Lanes.TagCount, source.Sections.Cancellation)
        {
            LocalOffset = source.FoldedAt(weights.Template),
        };
    }

    private TemplateSums SumsOf(TemplateSource source, TemplateRows[] keyed, FoldedRows rows, HashSet<string> folded)
    {
        var tables = new TemplateTables(source.Lanes, folded, source.Sections, source.TablePrefix);
        ImmutableArray<TemplatePlan> templates = keyed.Select((each, index) => tables.Add(each, $"Template{index + 1}")).ToImmutableArray();
        bool readsTags = source.Templates.SelectMany(weights => weights.Template.Atoms).Any(atom => atom.Reading == TokenReading.Upos);
        TokenField? mainTag = readsTags ? _readings.FirstOrDefault(each => each.IsMainTag)?.Field : null;
        bool readsLists = _readings.Any(each => each.PhraseWords is not null && each.Reading.Layer == LayerOf(source));
        return new TemplateSums(source.Lanes, rows, templates, mainTag) { ListLayer = readsLists ? LayerOf(source) : null };
    }

    private ImmutableArray<WordProgram> ProgramsOf(Dictionary<TokenReading, ValueSource> sources)
    {
        ILookup<int, NumberedReading> byColumn = _readings.Where(each => each.ReadsString).ToLookup(each => each.Reading.Column);
        IEnumerable<int> columns = byColumn.Select(same => same.Key).Append(0).Distinct().OrderBy(column => column);
        return columns.Select(column => WordProgramBuilder.Build(column, byColumn[column], sources)).ToImmutableArray();
    }
}
