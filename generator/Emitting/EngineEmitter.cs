using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the class that joins a model's tables, its scorer and its decoder.</summary>
internal static class EngineEmitter
{
    public static string Emit(ModelPlan model, TaggerPlan plan, EnginePart scorer, EnginePart decoder, LayerCode[] layers)
    {
        ModelFacts facts = plan.Facts;
        bool isMain = plan.Class == model.Main.Class;
        string methods = Code.Paragraphs(decoder.Methods, scorer.Methods);
        HashTablePlan?[] tables = [.. plan.Scorer.Tables, isMain ? model.Tokenizer.Segmenter?.Table : null, facts.Rules?.Phrases];
        string tokenizer = isMain ? TokenizerEmitter.Emit(model.Tokenizer) : $"new {model.Main.Class}().NewTokenizer()";
        return Code.Of($$"""
            {{ApiEmitter.GeneratedCode}}
            file sealed class {{plan.Class}}() : TaggerEngine(
                layout: {{LayoutVersion.Current}},
                tagNames: Names(),
                isHmm: {{Literals.Of(facts.Kind == ModelKind.Hmm)}},
                columnCount: {{facts.ColumnCount}},
                stepsDependOnWords: {{Literals.Of(plan.Scorer.GivesSteps)}},
                hasRules: {{Literals.Of(facts.Rules is not null)}})
            {
                private const int TagCount = {{facts.Tags.Length}};

                /// <summary>The lanes in a row of scores, which are {{plan.Lanes.Description}}.</summary>
                private const int Stride = {{plan.Lanes.Stride}};

                {{TransitionEmitter.Tables(plan)}}

                {{TableCode.HashTables(tables)}}

                {{Code.Paragraphs(decoder.Declarations, scorer.Declarations)}}

                protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch) =>
                    {{AtWidestVectors(plan, "FindPath(sentence, path, ref scratch)")}};

                protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch)
                {
                    {{(decoder.Scores ? ScoreByDecoder(plan) : ScoreByColumns(plan))}}
                }

                {{KnownWords(model, plan)}}

                protected override TransitionTable CreateTransitions() => {{TransitionEmitter.ForLattice(plan)}};

                protected override Tokenizer CreateTokenizer() => {{tokenizer}};

                {{(facts.Rules is { } rules ? $"protected override SpanRules CreateRules() => {TableCode.Rules(rules)};" : "")}}

                {{(isMain && layers.Length > 0 ? CreateLayers(layers) : "")}}

                private static string[] Names() =>
                [
                    {{Literals.Items(facts.Tags)}}
                ];

                {{(plan.Widths.IsEmpty ? methods : ForEachWidth(plan, methods))}}

                private readonly struct Shape : IModelShape
                {
                    static int IModelShape.TagCount => TagCount;

                    static int IModelShape.Stride => Stride;

                    static int IModelShape.Order => {{facts.Order}};
                }

                {{TableCode.Offsets(model.Layout, plan.Class)}}
            }
            """);
    }

    // An HMM has its own tables of words. Any other model's are its reader's.
    private static string KnownWords(ModelPlan model, TaggerPlan plan)
    {
        bool isOwn = plan.Facts.Kind == ModelKind.Hmm;
        IEnumerable<HashTablePlan>? all = isOwn ? plan.Scorer.Tables : model.Reader?.Tables;
        HashTablePlan[] tables = [.. all?.Where(table => table.HasWholeWords) ?? []];
        string owner = isOwn ? "" : ReaderPlan.Class + ".";
        return tables.Length == 0 ? "" : Code.Of($$"""
            public override int WordCount => {{tables.Max(table => table.WholeWords)}};

            public override bool Knows(ReadOnlySpan<char> word) =>
                {{string.Join("\n|| ", tables.Select(table => $"{owner}{table.Name}.Find(new PackedData(Packed.Data), word) != 0"))}};
            """);
    }

    private static string ScoreByColumns(TaggerPlan plan) => Code.Of($$"""
        Span<{{plan.Lanes.Type()}}> columns =
            {{AtWidestVectors(plan, $"Emit(sentence, {(plan.Scorer.GivesSteps ? "scores.Steps, " : "")}ref scratch)")}};
        scores.SetEmissions<{{plan.Lanes.Type()}}>(columns, unit: {{Literals.Of(plan.Lanes.Unit ?? 1)}});
        """);

    private static string ScoreByDecoder(TaggerPlan plan) => Code.Of($$"""
        _ =
            {{AtWidestVectors(plan, "Score(sentence, scores, ref scratch)")}};
        """);

    private static string AtWidestVectors(TaggerPlan plan, string call) =>
        plan.Widths.IsEmpty ? call : VectorCode.AtWidest(plan.Lanes, (vector, row) => $"On<{vector}, {row}>.{call}");

    private static string ForEachWidth(TaggerPlan plan, string methods) => Code.Of($$"""
        /// <summary>The JIT compiles this only for the vectors that the processor has.</summary>
        /// <typeparam name="TLanes">One vector.</typeparam>
        /// <typeparam name="TRow">As many of them as are worked on together.</typeparam>
        private static class On<TLanes, TRow>
            where TLanes : unmanaged, ILanes<TLanes, {{plan.Lanes.Type()}}>
            where TRow : unmanaged, ILanes<TRow, {{plan.Lanes.Type()}}>
        {
            {{methods}}
        }
        """);

    private static string CreateLayers(LayerCode[] layers) => Code.Of($$"""
        /// <summary>Whether it leaves its layers out.</summary>
        public bool IsAlone { get; init; }

        public Tokenizer NewTokenizer() => CreateTokenizer();

        protected override Layers CreateLayers() => new(IsAlone ? [] :
        [
            {{layers.Where(layer => layer.Creation.Length > 0).Select(layer => layer.Creation + ",")}}
        ]);
        """);
}
