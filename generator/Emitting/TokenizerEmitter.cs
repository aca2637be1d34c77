using System.Collections.Immutable;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the expression that makes a model's tokenizer.</summary>
internal static class TokenizerEmitter
{
    public static string Emit(TokenizerPlan tokenizer)
    {
        if (tokenizer.Segmenter is not { } segmenter)
        {
            return tokenizer.IsPlain ? $"Tokenizer.{tokenizer.Kind}" : $"new({Options(tokenizer)})";
        }

        return Code.Of($$"""
            Segmentation.CreateTokenizer(
                {{Options(tokenizer)}},
                Packed.Data,
                {{segmenter.Table.Name}},
                templates:
                [
                    {{segmenter.Templates.Select(Template)}}
                ],
                multiwords: {{Strings(segmenter.Multiwords)}})
            """);
    }

    private static string Template(SegmentTemplatePlan template) =>
        $"[{string.Join(", ", template.Numbers.Select(number => Literals.Of(number)))}], // {template.Name}";

    private static string Options(TokenizerPlan tokenizer) => Code.Of($$"""
        new TokenizerOptions
        {
            Kind = TokenizerKind.{{tokenizer.Kind.ToString()}},
            KeepHyphens = {{Literals.Of(tokenizer.KeepHyphens)}},
            {{(tokenizer.LineBreaks is { } lineBreaks ? $"LineBreaks = LineBreaks.{lineBreaks}," : "")}}
            {{(tokenizer.SplitIdeographs ? "SplitIdeographs = true," : "")}}
            {{tokenizer.Lists.Select(list => $"{list.Name} = {Strings(list.Entries)},")}}
        }
        """);

    private static string Strings(ImmutableArray<string> entries) => entries.IsEmpty ? "[]" : Code.Of($$"""
        new[]
        {
            {{Literals.Items(entries)}}
        }
        """);
}
