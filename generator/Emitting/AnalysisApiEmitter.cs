using System.Collections.Immutable;
using CompiledTagger.Generator.Checking;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;
using static CompiledTagger.Generator.Emitting.ApiEmitter;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes what the class of a model with layers has beside a tagger's members, and the struct for its features.</summary>
internal sealed class AnalysisApiEmitter
{
    private static readonly string[] s_structMembers =
        ["Equals", "GetHashCode", "GetType", "ToString", "Parse", "TryParse", "PrintMembers", "Deconstruct", "Clone"];

    private static readonly Input[] s_inputs =
    [
        new($"{ReadOnlySpan}<char>", "text", "Splits text into sentences, with their words, entities and noun phrases."),
        new($"{ReadOnlySpan}<byte>", "text", "Analyses UTF-8. Starts and lengths count bytes, and texts are decoded."),
        new($"{ReadOnlySpan}<string>", "words", "Analyses words as one sentence, whose text has a space between each two."),
        new("global::System.IO.TextReader", "text", "Analyses text of any size in bounded memory. The reader is left open."),
        new("global::System.IO.Stream", "text", "Analyses a stream of any size in bounded memory. Offsets count the decoded chars."),
    ];

    private readonly ImmutableArray<string> _sets;
    private readonly TaggerName _name;
    private readonly FeatureEnum[] _features;

    /// <param name="sets">Each set of features that a word can have, as CoNLL-U writes it.</param>
    /// <param name="name">The tagger's name.</param>
    public AnalysisApiEmitter(ImmutableArray<string> sets, TaggerName name)
    {
        (_sets, _name) = (sets, name);
        HashSet<string> taken = [name.Class, name.Enum, name.Features, .. s_structMembers];
        taken.UnionWith([.. Refusal.MemberNames, .. Refusal.OptionalMemberNames, .. Refusal.LayerMemberNames]);
        _features = [.. sets
            .SelectMany((set, number) => MorphologySections.FeaturesIn(set).Select(feature => (Pair: feature.Split(['='], 2), Set: number)))
            .GroupBy(each => each.Pair[0])
            .OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => new FeatureEnum(
                same.Key,
                Identifiers.Take(Identifiers.ForFeature(same.Key), taken),
                same.ToDictionary(each => each.Set, each => each.Pair[1])))];
    }

    private string Arguments => $"{_name.Enum}, {_name.Features}";

    // A model or a feature may have had this name before the member did.
    private bool HasAnalyzer => _name.Class != Refusal.Analyzer && _features.All(feature => feature.Identifier != Refusal.Analyzer);

    private static string AnalyzerMember => Code.Of($$"""
        private static {{Runtime}}IAnalyzer? s_named;

        /// <summary>Every layer behind an interface, for dependency injection.</summary>
        public static {{Runtime}}IAnalyzer {{Refusal.Analyzer}} => s_named ??= s_analyzer.WithNames();
        """);

    public string Members() => Code.Of($$"""
        private static readonly {{Runtime}}CompilerServices.Analyzer<{{Arguments}}> s_analyzer = new(s_tagger);

        {{Code.Paragraphs(_features.Select(EnumOf))}}

        {{(HasAnalyzer ? AnalyzerMember : "")}}

        {{Code.Paragraphs(s_inputs.Select(AnalyzeMember))}}

        /// <summary>Analyses text into a new list that owns its text, for LINQ, F# and JSON.</summary>
        public static {{List}}<{{Runtime}}StoredSentence<{{Arguments}}>> AnalyzeToList(string text, bool confidence = false) =>
            s_analyzer.AnalyzeToList(text, confidence);

        {{AsyncMembers("Analyses text", $"{Runtime}StoredSentence<{Arguments}>", "s_analyzer", "AnalyzeAsync")}}
        """);

    public string FeaturesType() => Code.Of($$"""
        /// <summary>The features of a word of <see cref="{{_name.Class}}"/>. One that the word lacks is null, and the default has none.</summary>
        {{GeneratedCode}}
        [global::System.Text.Json.Serialization.JsonConverter(typeof({{Runtime}}CompilerServices.FeaturesConverter<{{_name.Features}}>))]
        {{_name.Accessibility}} readonly record struct {{_name.Features}} : global::System.IParsable<{{_name.Features}}>
        {
            private static readonly string[] s_sets =
            [
                {{Literals.Items(_sets, inLine: 1)}}
            ];

            private readonly int _set;

            private {{_name.Features}}(int set) => _set = set;

            {{Code.Paragraphs(_features.Select(PropertyOf))}}

            /// <summary>Reads features as <see cref="ToString"/> writes them.</summary>
            /// <exception cref="global::System.FormatException">No word of this model has them.</exception>
            public static {{_name.Features}} Parse(string s) =>
                TryParse(s, out {{_name.Features}} result) ? result : throw new global::System.FormatException("No word of this model has these features.");

            /// <summary>Reads features as <see cref="ToString"/> writes them, or returns false if no word of this model has them.</summary>
            public static bool TryParse(string? s, out {{_name.Features}} result)
            {
                int set = global::System.Array.IndexOf(s_sets, s);
                result = new(set < 0 ? 0 : set);
                return set >= 0;
            }

            static {{_name.Features}} global::System.IParsable<{{_name.Features}}>.Parse(string s, global::System.IFormatProvider? provider) => Parse(s);

            static bool global::System.IParsable<{{_name.Features}}>.TryParse(string? s, global::System.IFormatProvider? provider, out {{_name.Features}} result) =>
                TryParse(s, out result);

            /// <summary>The features as CoNLL-U writes them: <c>Number=Plur|Person=3</c>, or <c>_</c> for none.</summary>
            public override string ToString() => s_sets[_set];
        }
        """);

    private static string EnumOf(FeatureEnum feature) => Code.Of($$"""
        /// <summary>The values of the feature <c>{{Literals.Xml(feature.Name)}}</c>.</summary>
        public enum {{feature.Identifier}}
        {
            {{Code.Paragraphs(feature.Values.Select((value, index) => $"/// <summary><c>{Literals.Xml(value)}</c></summary>\n{feature.Members[index]},"))}}
        }
        """);

    private string AnalyzeMember(Input input) => Code.Of($$"""
        /// <summary>{{input.Summary}}</summary>
        /// <remarks>A layer runs only if its results are read.</remarks>
        public static {{Runtime}}AnalyzedSentences<{{Arguments}}> Analyze(
            {{input.Type}} {{input.Name}},
            bool confidence = false) =>
            s_analyzer.Analyze({{input.Name}}, confidence);
        """);

    private string PropertyOf(FeatureEnum feature)
    {
        string type = $"global::{Identifiers.Escape(_name.FullName)}.{feature.Identifier}";
        IEnumerable<char> members = Enumerable.Range(0, _sets.Length).Select(set =>
            feature.ValueOfSet.TryGetValue(set, out string? value) ? (char)('A' + Array.IndexOf(feature.Values, value)) : '-');
        return Code.Of($$"""
            /// <summary>The feature <c>{{Literals.Xml(feature.Name)}}</c>.</summary>
            public {{type}}? {{feature.Identifier}} =>
                {{Literals.Of(string.Concat(members))}}[_set] is >= 'A' and var member ? ({{type}})(member - 'A') : null;
            """);
    }

    private sealed record Input(string Type, string Name, string Summary);

    private sealed record FeatureEnum(string Name, string Identifier, Dictionary<int, string> ValueOfSet)
    {
        public string[] Values { get; } = [.. ValueOfSet.Values.Distinct().OrderBy(value => value, StringComparer.Ordinal)];

        public string[] Members => Identifiers.ForFeatureValues(Values);
    }
}
