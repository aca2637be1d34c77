using System.Collections.Immutable;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes a tagger's enum and static class. Every name is fully qualified, since they live among the user's types.</summary>
internal sealed class ApiEmitter(ModelFacts facts, ImmutableArray<LayerPlan> layers, TaggerName name, string engine)
{
    public const string Runtime = "global::CompiledTagger.", List = "global::System.Collections.Generic.IReadOnlyList";
    public const string Span = "global::System.Span", ReadOnlySpan = "global::System.ReadOnlySpan";

    private const string FamiliarityMember = $$"""
        /// <summary>About what share of a text's letters are in words that the model knows. It is low for another language.</summary>
        public static double Familiarity({{ReadOnlySpan}}<char> text) =>
            s_tagger.Familiarity(text);
        """;

    private static readonly string[] s_sources = ["TextReader", "Stream"];
    private static readonly string s_version = typeof(ApiEmitter).Assembly.GetName().Version.ToString(3);

    private readonly string _tag = name.Enum;
    private readonly AnalysisApiEmitter? _analysis = layers.IsEmpty
        ? null
        : new(layers.OfType<AnalysesPlan>().FirstOrDefault()?.Features ?? ImmutableArray.Create("_"), name);

    public static string GeneratedCode => $"[global::System.CodeDom.Compiler.GeneratedCode(\"CompiledTagger\", \"{s_version}\")]";

    private string Kind => facts.Kind == ModelKind.Crf ? "A conditional random field" : $"A hidden Markov model of order {facts.Order}";

    public string Emit() => Code.Of($$"""
        /// <summary>The tags of <see cref="{{name.Class}}"/>, in the model's order.</summary>
        {{GeneratedCode}}
        {{name.Accessibility}} enum {{_tag}}
        {
            {{Code.Paragraphs(Identifiers.ForTags(facts.Tags).Select(EnumMember))}}
        }

        {{_analysis?.FeaturesType() ?? ""}}

        {{Code.Paragraphs(layers.OfType<ParserPlan>().Select(parser => RelationEmitter.Enum(parser.Relations, name)))}}

        /// <summary>{{Kind}} with {{facts.Tags.Length}} tag(s), compiled from <c>{{Literals.Xml(name.FileName)}}</c>.</summary>
        /// <remarks>
        /// <para>Every member is thread-safe. Only those that return lists or read streams allocate once warm.</para>
        {{facts.Notes.Select(note => $"/// <para>{Identifiers.PascalCase(note.Name)}: {Literals.Xml(note.Value)}</para>")}}
        /// </remarks>
        {{GeneratedCode}}
        {{name.Accessibility}} static partial class {{name.Class}}
        {
            /// <summary>The number of tags.</summary>
            public const int TagCount = {{facts.Tags.Length}};

            private static readonly {{Runtime}}CompilerServices.Tagger<{{_tag}}> s_tagger =
                new({{engine}});

            /// <summary>This tagger behind an interface, for dependency injection and generic code.</summary>
            public static {{Runtime}}ITagger<{{_tag}}> Instance => s_tagger;

            /// <summary>A tag as the model spells it.</summary>
            public static string NameOf({{_tag}} tag) =>
                s_tagger.NameOf(tag);

            /// <summary>Finds the tag that the model spells exactly so.</summary>
            public static bool TryGetTag({{ReadOnlySpan}}<char> name, out {{_tag}} tag) =>
                s_tagger.TryGetTag(name, out tag);

            {{_analysis?.Members() ?? ""}}

            {{(facts.ColumnCount == 1 ? TextMembers() : "")}}

            {{SentenceMembers()}}
        }
        """);

    /// <summary>A call that reads text without blocking, for a reader and for a stream.</summary>
    public static string AsyncMembers(string summary, string result, string target, string member) => Code.Paragraphs(
        s_sources.Select(source => Code.Of($$"""
            /// <summary>{{summary}} of any size in bounded memory, and never blocks on it. Offsets count chars.</summary>
            public static global::System.Collections.Generic.IAsyncEnumerable<{{result}}> {{member}}(
                global::System.IO.{{source}} text,
                bool confidence = false,
                global::System.Threading.CancellationToken cancellation = default) =>
                {{target}}.{{member}}(text, confidence, cancellation);
            """)));

    private static string LogLikelihood(string input, string sentence) => Code.Of($$"""
        /// <summary>ln P(words).</summary>
        public static double LogLikelihood({{input}}) =>
            s_tagger.LogLikelihood({{sentence}});
        """);

    private string EnumMember(string member, int tag) => Code.Of($$"""
        /// <summary><c>{{Literals.Xml(facts.Tags[tag])}}</c></summary>
        {{member}} = {{tag}},
        """);

    private string TextMembers() => Code.Of($$"""
        /// <summary>The tokenizer that the model asks for.</summary>
        public static {{Runtime}}Tokenizer Tokenizer => s_tagger.Tokenizer;

        /// <summary>Splits text into sentences and tokens, and tags them as the loop reaches them.</summary>
        public static {{Runtime}}TaggedTokens<char, {{_tag}}> Tag(
            {{ReadOnlySpan}}<char> text,
            bool confidence = false) =>
            s_tagger.Tag(text, confidence);

        /// <summary>Tags UTF-8 text, with offsets in bytes.</summary>
        public static {{Runtime}}TaggedTokens<byte, {{_tag}}> Tag(
            {{ReadOnlySpan}}<byte> text,
            bool confidence = false) =>
            s_tagger.Tag(text, confidence);

        /// <summary>Tags text of any size in bounded memory.</summary>
        public static {{Runtime}}StreamTokens<{{_tag}}> Tag(
            global::System.IO.TextReader text,
            bool confidence = false) =>
            s_tagger.Tag(text, confidence);

        /// <summary>Tags a stream of any size in bounded memory. Offsets count the decoded chars.</summary>
        public static {{Runtime}}StreamTokens<{{_tag}}> Tag(global::System.IO.Stream text, bool confidence = false) =>
            s_tagger.Tag(text, confidence);

        /// <summary>Tags text into a new list, for async methods and LINQ.</summary>
        public static {{List}}<{{Runtime}}TaggedWord<{{_tag}}>> TagToList(string text, bool confidence = false) =>
            s_tagger.TagToList(text, confidence);

        /// <summary>Finds the entities of a model's layers, or the spans that IO, BIO or BIOES tags mark, or else the runs of one tag.</summary>
        public static {{Runtime}}Entities<char> Entities({{ReadOnlySpan}}<char> text, bool confidence = false) =>
            s_tagger.Entities(text, confidence);

        /// <summary>Finds the spans in UTF-8 text, with offsets in bytes.</summary>
        public static {{Runtime}}Entities<byte> Entities({{ReadOnlySpan}}<byte> text, bool confidence = false) =>
            s_tagger.Entities(text, confidence);

        /// <summary>Finds the spans in text and returns a new list.</summary>
        public static {{List}}<{{Runtime}}FoundEntity> EntitiesToList(string text, bool confidence = false) =>
            s_tagger.EntitiesToList(text, confidence);

        {{Optional("Familiarity", FamiliarityMember)}}

        {{Optional("TagAsync", AsyncMembers("Tags text", $"{Runtime}StoredToken<{_tag}>", "Instance", "TagAsync"))}}

        {{Optional("EntitiesAsync", AsyncMembers("Finds the spans in text", $"{Runtime}StoredSpan", "Instance", "EntitiesAsync"))}}
        """);

    private string Optional(string member, string code) => member == name.Class ? "" : code;

    private string BackwardBeam(string input, string sentence) => Code.Of($$"""
        /// <summary>The same from right to left.</summary>
        public static void TagBeamBackward(
            {{input}},
            {{Span}}<{{_tag}}> tags,
            int width = int.MaxValue,
            double threshold = double.PositiveInfinity) =>
            s_tagger.TagBeamBackward({{sentence}}, tags, width, threshold);
        """);

    private string SentenceMembers()
    {
        (string input, string arguments) = facts.ColumnCount switch
        {
            0 => ($"{Runtime}ItemSequence items", "items"),
            1 => ($"{ReadOnlySpan}<string> words", "words"),
            _ => ($"{ReadOnlySpan}<string> words, {ReadOnlySpan}<string[]> columns", "words, columns"),
        };
        string sentence = $"new {Runtime}Sentence({arguments})";
        return Code.Of($$"""
            /// <summary>Writes the best path. Where none is possible, it writes one with the fewest impossible steps.</summary>
            public static void Tag({{input}}, {{Span}}<{{_tag}}> tags) =>
                s_tagger.Tag({{sentence}}, tags);

            /// <summary>Writes the best path and the probability of each of its tags, and returns that of the whole path.</summary>
            public static double TagWithConfidence({{input}}, {{Span}}<{{_tag}}> tags, {{Span}}<float> confidences) =>
                s_tagger.TagWithConfidence({{sentence}}, tags, confidences);

            /// <summary>Writes each token's most probable tag.</summary>
            public static void TagPosterior({{input}}, {{Span}}<{{_tag}}> tags) =>
                s_tagger.TagPosterior({{sentence}}, tags);

            /// <summary>Writes the best path within a beam, limited by width or by log score. Width 1 is greedy.</summary>
            public static void TagBeam(
                {{input}},
                {{Span}}<{{_tag}}> tags,
                int width = int.MaxValue,
                double threshold = double.PositiveInfinity) =>
                s_tagger.TagBeam({{sentence}}, tags, width, threshold);

            {{Optional("TagBeamBackward", BackwardBeam(input, sentence))}}

            /// <summary>Writes the best path that obeys the constraints, or returns false if none does.</summary>
            public static bool TryTag(
                {{input}},
                {{ReadOnlySpan}}<{{Runtime}}TagConstraint<{{_tag}}>> constraints,
                {{Span}}<{{_tag}}> tags) =>
                s_tagger.TryTag({{sentence}}, constraints, tags);

            /// <summary>Writes a path for each log probability asked for, best first, and returns how many were possible.</summary>
            public static int NBest({{input}}, {{Span}}<{{_tag}}> paths, {{Span}}<double> logProbabilities) =>
                s_tagger.NBest({{sentence}}, paths, logProbabilities);

            /// <summary>Writes the probability of each tag at each token, a row of <see cref="TagCount"/> a token.</summary>
            public static void Marginals({{input}}, {{Span}}<float> probabilities) =>
                s_tagger.Marginals({{sentence}}, probabilities);

            /// <summary>{{(facts.Kind == ModelKind.Hmm ? "ln P(words, tags)." : "ln P(tags | words).")}}</summary>
            public static double LogProbability({{input}}, {{ReadOnlySpan}}<{{_tag}}> tags) =>
                s_tagger.LogProbability({{sentence}}, tags);

            {{(facts.Kind == ModelKind.Hmm ? LogLikelihood(input, sentence) : "")}}
            """);
    }
}
