using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Layers;

/// <summary>The choice of each word's lemma, finer tag and features.</summary>
internal sealed class AnalysisLayer : ILayer
{
    public LayerKind Kind => LayerKind.Analyses;

    public Draft<LayerPlan> Start(LayerSite site, TaggerPlanner taggers)
    {
        var parts = new PartLanes(site.Model, site.Main.Tags);
        TemplateSource source = AnalysesPlan.SourceOf(site.Model, site.Main, parts, site.Sections);
        return new([source], Decoder: null, templates => AnalysesPlan.Of(source, parts, site.Main.Tags.Count, templates!));
    }

    public LayerCode Emit(LayerPlan layer, ModelPlan model) => new($"new {AnalysesPlan.Class}()", Engine((AnalysesPlan)layer, model));

    private static string Engine(AnalysesPlan plan, ModelPlan model)
    {
        TemplateSums sums = plan.Sums;
        string lane = sums.Lanes.Type();
        bool checks = model.Reader!.Known is not null;
        RowTerm[] rows = [.. sums.Templates.Select(RowCode.Found)];
        return Code.Of($$"""
            {{ApiEmitter.GeneratedCode}}
            file sealed class {{AnalysesPlan.Class}}() : AnalysisEngine(
                Packed.Data,
                Endings,
                At.EndingRows,
                At.Parts,
                partCount: {{plan.PartCount}},
                finerTags:
                [
                    {{Literals.Items(plan.FinerTags)}}
                ],
                featureSets:
                [
                    {{Literals.Numbers(plan.FeatureSets)}}
                ],
                features:
                [
                    {{Literals.Items(plan.Features, inLine: 1)}}
                ],
                normalizes: {{Literals.Of(model.Main.Facts.Normalizes)}})
            {
                /// <summary>The parts that tell one tag's analyses apart. After the lanes for those comes one that stays 0.</summary>
                private const int Width = {{sums.Lanes.TagCount}}, Stride = {{sums.Lanes.Stride}};

                {{TableCode.HashTables([plan.Endings, .. sums.Tables])}}

                protected override void FindForms(scoped in Sentence sentence, Span<uint> entries, scoped ref Scratch scratch)
                {
                    var data = new PackedData(Packed.Data);
                    {{RowCode.ReadWords}}

                    for (int position = 0; position < entries.Length; position++)
                    {
                        uint asWritten = {{RowOf(plan.Keys[0])}};
                        uint inLowerCase = {{RowOf(plan.Keys[1])}};
                        entries[position] = asWritten != 0 ? asWritten : inLowerCase;
                    }
                }

                protected override void Choose(scoped in Sentence sentence, Span<uint> entries, scoped ref Scratch scratch)
                {
                    var data = new PackedData(Packed.Data);
                    int length = sentence.Length;
                    {{RowCode.Read(sums)}}

                    FindForms(sentence, entries, ref scratch);
                    FindCandidates(sentence, read.Tags, entries, ref scratch);
                    Span<int> doubtful = WithRivals(entries, ref scratch);
                    var rows = new Unchecked<uint>(scratch.Take<uint>((long)doubtful.Length * {{rows.Length}}));
                    FindRows(data, tokens, length, doubtful, rows);
                    {{(checks ? "Span<ulong> closed = CloseUnknown(sentence, entries, doubtful, ref scratch);" : "")}}

                    Span<{{lane}}> scores = scratch.Take<{{lane}}>(Stride + 1);
                    scores[Stride] = 0;
                    for (int index = 0; index < doubtful.Length; index++)
                    {
                        int position = doubtful[index];
                        entries[position] = Best<{{lane}}>(
                            entries[position],
                            {{VectorCode.AtWidest(sums.Lanes, (_, row) => $"Score<{row}>(data, rows, scores)")}},
                            closed: {{(checks ? "closed[index]" : "0")}});
                        rows = rows.From({{rows.Length}});
                    }
                }

                {{(checks ? "protected override bool IsKnown(ReadOnlySpan<char> lemma) => Reader.IsKnown(lemma);" : "")}}

                {{OpenSumEmitter.FindRows(sums)}}

                /// <summary>Writes and returns the score of each part at one token.</summary>
                [MethodImpl(MethodImplOptions.NoInlining)]
                private static Span<{{lane}}> Score<TRow>(PackedData data, Unchecked<uint> found, Span<{{lane}}> scores)
                    where TRow : unmanaged, ILanes<TRow, {{lane}}>
                {
                    var column = new Unchecked<{{lane}}>(scores);
                    {{RowCode.Write(rows, sums.Lanes)}}

                    return scores;
                }

                {{TableCode.Offsets(model.Layout, AnalysesPlan.Class)}}
            }
            """);

        static string RowOf(FormKey key) => $"data.Follow(At.{key.Section} + (nuint)tokens[position].{key.Field} * sizeof(uint))";
    }
}
