using System.Globalization;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the class that joins a model's tables, its scorer and its decoder.</summary>
internal static class EngineEmitter
{
    public static string Emit(ModelPlan plan, EnginePart scorer, EnginePart decoder)
    {
        ModelFacts facts = plan.Facts;
        string methods = Code.Paragraphs(decoder.Methods, scorer.Methods);
        IEnumerable<HashTablePlan> tables = plan.Scorer.Tables
            .Concat([facts.Tokenizer.Segmenter?.Table, facts.Rules?.Phrases])
            .OfType<HashTablePlan>();
        string steps = plan.Scorer.GivesSteps ? "scores.Steps, " : "";
        return Code.Of($$"""
            {{ApiEmitter.GeneratedCode}}
            file sealed class Engine() : TaggerEngine(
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

                {{Code.Paragraphs(tables.Select(HashTable))}}

                {{Code.Paragraphs(decoder.Declarations, scorer.Declarations)}}

                protected override bool Decode(scoped in Sentence sentence, Span<int> path, scoped ref Scratch scratch) =>
                    {{AtWidestVectors(plan, "FindPath(sentence, path, ref scratch)")}};

                protected override void Score(scoped in Sentence sentence, SentenceScores scores, scoped ref Scratch scratch)
                {
                    Span<{{plan.Lanes.Type()}}> columns =
                        {{AtWidestVectors(plan, $"Emit(sentence, {steps}ref scratch)")}};
                    scores.SetEmissions<{{plan.Lanes.Type()}}>(columns, unit: {{Literals.Of(plan.Lanes.Unit ?? 1)}});
                }

                protected override TransitionTable CreateTransitions() => {{TransitionEmitter.ForLattice(plan)}};

                protected override Tokenizer CreateTokenizer() => {{TokenizerEmitter.Emit(facts.Tokenizer)}};

                {{(facts.Rules is { } rules ? Rules(rules) : "")}}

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

                /// <summary>Where each table starts in the packed data.</summary>
                private static class At
                {
                    {{plan.Layout.Sections.Select(Offset)}}
                }
            }
            """);
    }

    private static string Rules(RulePlan rules) => Code.Of($$"""
        protected override SpanRules CreateRules() => new(
            Packed.Data,
            {{rules.Phrases.Name}},
            patterns:
            [
                {{rules.Patterns.Select(pattern => Code.Of($"({pattern.Type}, {Literals.Of(pattern.Steps)}),"))}}
            ],
            once: [{{string.Join(", ", rules.Once.Select(type => Code.Of($"{type}")))}}]);
        """);

    private static string Offset(PlacedSection section) =>
        Code.Of($"public const uint {section.Name} = {section.Offset}; // {section.Length} bytes");

    private static string HashTable(HashTablePlan table)
    {
        string size = table.HasWords ? "entrySize" : "keySize";
        string seed = table.Seed.ToString("X16", CultureInfo.InvariantCulture);
        return Code.Of($$"""
            private static readonly {{(table.HasWords ? "WordTable" : "NumberTable")}} {{table.Name}} = new(
                At.{{table.Pilots}}, bucketBits: {{table.BucketBits}},
                At.{{table.Entries}}, slots: {{table.Slots}}, {{size}}: {{table.Size}}, seed: 0x{{seed}});
            """);
    }

    private static string AtWidestVectors(ModelPlan plan, string call)
    {
        string lane = plan.Lanes.Type();
        return plan.Widths.IsEmpty ? call : $"{string.Concat(plan.Widths.Select(Choice))}On<OneLane<{lane}>, OneLane<{lane}>>.{call}";

        string Choice(int bits)
        {
            string vector = $"Lanes{bits}<{lane}>", row = Joined(plan.Lanes.VectorsAtOnce(bits), vector, lane);
            return $"Vector{bits}.IsHardwareAccelerated ? On<{vector}, {row}>.{call}\n: ";
        }
    }

    private static string Joined(int count, string vector, string lane) =>
        count == 1 ? vector : $"Joined<{Joined(count - (count / 2), vector, lane)}, {Joined(count / 2, vector, lane)}, {lane}>";

    private static string ForEachWidth(ModelPlan plan, string methods) => Code.Of($$"""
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
}
