using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes a tagger's enum and static class. Every name is fully qualified, since they live among the user's types.</summary>
internal sealed class ApiEmitter(CodeWriter code, ModelPlan plan, TaggerName name)
{
    public static readonly string GeneratedCode =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"CompiledTagger\", \"{typeof(ApiEmitter).Assembly.GetName().Version.ToString(3)}\")]";

    public static readonly string[] MemberNames =
    [
        "Instance", "TagCount", "Tokenizer", "NameOf", "TryGetTag", "Tag", "TagToList", "Entities", "EntitiesToList", "TagWithConfidence",
        "TagPosterior", "TagBeam", "TryTag", "NBest", "Marginals", "LogProbability", "LogLikelihood",
    ];

    private const string Runtime = "global::CompiledTagger.", Span = "global::System.Span", ReadOnlySpan = "global::System.ReadOnlySpan";
    private const string List = "global::System.Collections.Generic.IReadOnlyList";

    private readonly string _tag = name.Enum;

    public void Emit()
    {
        EmitEnum();
        string kind = plan.Kind == ModelKind.Crf ? "A conditional random field" : $"A hidden Markov model of order {plan.Order}";
        code.Line($"/// <summary>{kind} with {plan.Tags.Count} tag(s), compiled from <c>{Literals.Xml(name.FileName)}</c>.</summary>");
        code.Line("/// <remarks>\n/// <para>Every member is thread-safe. Only those that return lists or read streams allocate once warm.</para>");
        code.Lines(plan.Notes.Select(note => $"/// <para>{Identifiers.PascalCase(note.Name)}: {Literals.Xml(note.Value)}</para>"));
        code.Line("/// </remarks>\n" + GeneratedCode);
        using CodeWriter.Scope tagger = code.Block($"{name.Accessibility} static partial class {name.Class}");
        code.Line($"""
            /// <summary>The number of tags.</summary>
            public const int TagCount = {plan.Tags.Count};

            private static readonly {Runtime}CompilerServices.Tagger<{_tag}> s_tagger = new(new global::{name.EngineNamespace}.Engine());

            /// <summary>This tagger behind an interface, for dependency injection and generic code.</summary>
            public static {Runtime}ITagger<{_tag}> Instance => s_tagger;

            """);
        Member("A tag as the model spells it.", "string", "NameOf", $"{_tag} tag");
        Member("Finds the tag that the model spells exactly so.", "bool", "TryGetTag", $"{ReadOnlySpan}<char> name", $"out {_tag} tag");
        if (plan.ColumnCount == 1)
        {
            EmitTextMembers();
        }

        EmitSentenceMembers();
    }

    private void EmitEnum()
    {
        code.Line($"/// <summary>The tags of <see cref=\"{name.Class}\"/>, in the model's order.</summary>\n{GeneratedCode}");
        using CodeWriter.Scope members = code.Block($"{name.Accessibility} enum {_tag}");
        code.Lines(Identifiers.ForTags(plan.Tags).Select((member, tag) => $"/// <summary><c>{Literals.Xml(plan.Tags[tag])}</c></summary>\n{member} = {tag},\n"));
    }

    private void EmitTextMembers()
    {
        const string Confidence = "bool confidence = false", Chars = ReadOnlySpan + "<char> text", Bytes = ReadOnlySpan + "<byte> text";
        code.Line($"/// <summary>The tokenizer that the model asks for.</summary>\npublic static {Runtime}Tokenizer Tokenizer => s_tagger.Tokenizer;\n");
        Member("Splits text into sentences and tokens, and tags them as the loop reaches them.", $"{Runtime}TaggedTokens<char, {_tag}>", "Tag", Chars, Confidence);
        Member("Tags UTF-8 text, with offsets in bytes.", $"{Runtime}TaggedTokens<byte, {_tag}>", "Tag", Bytes, Confidence);
        Member("Tags text of any size in bounded memory.", $"{Runtime}StreamTokens<{_tag}>", "Tag", "global::System.IO.TextReader text", Confidence);
        Member("Tags a stream of any size in bounded memory. Offsets count the decoded chars.", $"{Runtime}StreamTokens<{_tag}>", "Tag", "global::System.IO.Stream text", Confidence);
        Member("Tags text into a new list, for async methods and LINQ.", $"{List}<{Runtime}TaggedWord<{_tag}>>", "TagToList", "string text", Confidence);
        Member("Finds the spans that IO, BIO or BIOES tags mark in text; for other tags, the runs of one tag.", $"{Runtime}Entities<char>", "Entities", Chars, Confidence);
        Member("Finds the spans in UTF-8 text, with offsets in bytes.", $"{Runtime}Entities<byte>", "Entities", Bytes, Confidence);
        Member("Finds the spans in text and returns a new list.", $"{List}<{Runtime}FoundEntity>", "EntitiesToList", "string text", Confidence);
    }

    private void EmitSentenceMembers()
    {
        string tags = $"{Span}<{_tag}> tags";
        OnSentence("Writes the best path. Where none is possible, it writes one with the fewest impossible steps.", "void", "Tag", tags);
        OnSentence("Writes the best path and the probability of each of its tags, and returns that of the whole path.", "double", "TagWithConfidence", tags, $"{Span}<float> confidences");
        OnSentence("Writes each token's most probable tag.", "void", "TagPosterior", tags);
        OnSentence("Writes the best path within a beam, limited by width or by log score. Width 1 is greedy.", "void", "TagBeam", tags, "int width = int.MaxValue", "double threshold = double.PositiveInfinity");
        OnSentence("Writes the best path that obeys the constraints, or returns false if none does.", "bool", "TryTag", $"{ReadOnlySpan}<{Runtime}TagConstraint<{_tag}>> constraints", tags);
        OnSentence("Writes a path for each log probability asked for, best first, and returns how many were possible.", "int", "NBest", $"{Span}<{_tag}> paths", $"{Span}<double> logProbabilities");
        OnSentence("Writes the probability of each tag at each token, a row of <see cref=\"TagCount\"/> a token.", "void", "Marginals", $"{Span}<float> probabilities");
        OnSentence(plan.Kind == ModelKind.Hmm ? "ln P(words, tags)." : "ln P(tags | words).", "double", "LogProbability", $"{ReadOnlySpan}<{_tag}> tags");
        if (plan.Kind == ModelKind.Hmm)
        {
            OnSentence("ln P(words).", "double", "LogLikelihood");
        }
    }

    private void OnSentence(string summary, string type, string member, params string[] parameters)
    {
        string[] input = plan.ColumnCount switch
        {
            0 => [$"{Runtime}ItemSequence items"],
            1 => [$"{ReadOnlySpan}<string> words"],
            _ => [$"{ReadOnlySpan}<string> words", $"{ReadOnlySpan}<string[]> columns"],
        };
        string sentence = $"new {Runtime}Sentence({string.Join(", ", input.Select(ArgumentFor))})";
        Write(summary, type, member, [.. input, .. parameters], [sentence, .. parameters.Select(ArgumentFor)]);
    }

    private void Member(string summary, string type, string member, params string[] parameters) => Write(summary, type, member, parameters, [.. parameters.Select(ArgumentFor)]);

    private void Write(string summary, string type, string member, string[] parameters, string[] arguments) => code.Line($"""
        /// <summary>{summary}</summary>
        public static {type} {member}({string.Join(", ", parameters)}) =>
            s_tagger.{member}({string.Join(", ", arguments)});

        """);

    private static string ArgumentFor(string parameter) =>
        (parameter.StartsWith("out ", StringComparison.Ordinal) ? "out " : "") + parameter.Split('=')[0].Trim().Split(' ').Last();
}
