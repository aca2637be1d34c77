using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Layers;

/// <summary>A greedy parser, whose moves a network chooses from the sum of its templates.</summary>
internal sealed class ParserLayer : ILayer
{
    public LayerKind Kind => LayerKind.Parser;

    public Draft<LayerPlan> Start(LayerSite site, TaggerPlanner taggers)
    {
        TemplateSource[] sources = ParserPlan.SourcesOf(site);
        return new(sources, Decoder: null, templates => ParserPlan.Of(sources, templates!));
    }

    public LayerCode Emit(LayerPlan layer, ModelPlan model) => new($"new {ParserPlan.Class}()", Engine((ParserPlan)layer, model));

    private static string Engine(ParserPlan plan, ModelPlan model)
    {
        TemplateSums[] sums = [.. plan.Stages.Select(stage => stage.Sums)];
        TemplateSums reading = Array.Find(sums, each => each.MainTag is not null) ?? sums[0];
        LanePlan lanes = reading.Lanes;
        return Code.Of($$"""
            {{ApiEmitter.GeneratedCode}}
            file sealed class {{ParserPlan.Class}}() : ParserEngine(
                names:
                [
                    {{Literals.Items(plan.Relations)}}
                ],
                relations:
                [
                    {{Literals.Numbers(plan.RelationOfTag)}}
                ],
                crossings:
                [
                    {{Literals.Numbers(plan.CrossingOfTag)}}
                ],
                Packed.Data,
                lemmas: {{plan.Lemmas?.Name ?? "null"}})
            {
                private const int Width = {{lanes.TagCount}};

                /// <summary>The numbers that the state keeps of each word.</summary>
                {{Enum.GetValues(typeof(ParseField)).Cast<ParseField>().Select(Constant)}}

                {{TableCode.HashTables([plan.Lemmas, .. sums.SelectMany(each => each.Tables)])}}

                /// <summary>In a class of their own, so that they are made only once a tree is read.</summary>
                private static class Outputs
                {
                    {{Code.Paragraphs(plan.Stages.Select(Output))}}
                }

                protected override void Parse(scoped in Sentence sentence, scoped ref ParserState state, scoped ref Scratch scratch)
                {
                    {{RowCode.Read(reading)}}

                    Span<uint> found = scratch.Take<uint>({{sums.Max(each => each.Templates.Length)}});
                    int size = {{string.Join(" + ", plan.Stages.Select(stage => $"Outputs.{stage.Name}.Room"))}};
                    Span<short> sums = scratch.Take<short>(size), room = scratch.Take<short>(size);
                    {{FetchLemmas(sums[0])}}

                    while (state.HasChoice())
                    {
                        {{Code.Paragraphs(plan.Stages.Select(Step))}}
                    }
                }

                {{Code.Paragraphs(plan.Stages.Select((stage, index) => Sum(stage, adds: index > 0)))}}

                {{TableCode.Offsets(model.Layout, ParserPlan.Class)}}
            }
            """);
    }

    private static string Constant(ParseField field) => Code.Of($"private const int {field.ToString()} = {(int)field};");

    private static string Output(ParserStage stage) => Code.Of($$"""
        public static readonly ParserOutput {{stage.Name}} = new(
            moves:
            [
                {{Literals.Numbers(stage.Moves)}}
            ],
            left: {{TableCode.Dense(stage.Left.Layer)}},
            leftTags: [{{string.Join(", ", stage.Left.Tags)}}],
            right: {{TableCode.Dense(stage.Right.Layer)}},
            rightTags: [{{string.Join(", ", stage.Right.Tags)}}],
            margin: {{Literals.Of(stage.Margin)}});
        """);

    // A step cannot start before the last has ended, so the rows that are least likely to be in a cache are fetched beforehand.
    private static string FetchLemmas(TemplateSums sums)
    {
        string[] fetches = [.. sums.Templates
            .Where(template => template.Atoms.Length == 1 && template.Atoms[0].Atom.Reading.Function == Functions.Lemma)
            .SelectMany(template => RowCode.Prefetches(RowCode.Find(template, _ => "lemma"), sums.Lanes.TagCount))];
        return fetches.Length == 0 ? "" : Code.Of($$"""
            var data = new PackedData(Packed.Data);
            for (int word = 0; word < sentence.Length; word++)
            {
                uint lemma = (uint)(state[word, Lemma] + (int)Reader.FirstValue);
                {{fetches}}
            }
            """);
    }

    private static string Step(ParserStage stage) => Code.Of($$"""
        _ =
            {{VectorCode.AtWidest(stage.Sums.Lanes, (_, row) => $"Sum{stage.Name}<{row}>(tokens, state, new(found), new(sums))")}};
        if (Outputs.{{stage.Name}}.TryMove(ref state, sums, room, {{VectorCode.WidestBits}}))
        {
            continue;
        }
        """);

    private static string Sum(ParserStage stage, bool adds)
    {
        TemplateSums sums = stage.Sums;
        RowTerm[] rows = [.. sums.Templates.Select(RowCode.Found)];
        IEnumerable<StatePlace> places = sums.Templates.SelectMany(template => template.Atoms, (_, atom) => atom.Atom.Place!).Distinct();
        return Code.Of($$"""
            [MethodImpl(MethodImplOptions.NoInlining)]
            private static bool Sum{{stage.Name}}<TRow>(
                Unchecked<Token> tokens, in ParserState state, Unchecked<uint> found, Unchecked<short> column)
                where TRow : unmanaged, ILanes<TRow, short>
            {
                var data = new PackedData(Packed.Data);
                {{places.Select(place => $"int {NameOf(place)} = {WayTo(place)};")}}

                {{sums.Templates.Select(FindRow)}}

                {{(adds ? RowCode.Add(rows, sums.Lanes) : RowCode.Write(rows, sums.Lanes))}}

                return true;
            }
            """);
    }

    // The row is read at once, so nothing is gained by starting to fetch it.
    private static string FindRow(TemplatePlan template, int index) => Code.Of($"found[{index}] = (uint)({RowCode.Find(template, IdOf)});");

    private static string NameOf(StatePlace place) => Identifiers.CamelCase(Identifiers.PascalCase(place.Text));

    private static string WayTo(StatePlace place) =>
        place.Links.Aggregate(place.StartsOnStack ? "state.Top" : "state.Front", (word, link) => $"state[{word}, {link}]");

    // The token before the sentence stands for no word, and the state's -1 for no value.
    private static string IdOf(AtomPlan atom) => atom.Atom.Reading.Function is ParserFunction function
        ? $"(uint)(state[{NameOf(atom.Atom.Place!)}, {function.Field}] + (int)Reader.FirstValue)"
        : $"tokens[{NameOf(atom.Atom.Place!)}].{atom.Name}";
}
