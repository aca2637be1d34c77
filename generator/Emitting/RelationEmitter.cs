using System.Collections.Immutable;
using CompiledTagger.Generator.Reading;
using static CompiledTagger.Generator.Emitting.ApiEmitter;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the enum of a parser's relations, and the property that gives it.</summary>
internal static class RelationEmitter
{
    public static string Enum(ImmutableArray<string> relations, TaggerName name) => Code.Of($$"""
        /// <summary>How a word of <see cref="{{name.Class}}"/> depends on its head. The first is the root's.</summary>
        {{GeneratedCode}}
        {{name.Accessibility}} enum {{name.Relation}}
        {
            {{Code.Paragraphs(Identifiers.ForTags(relations).Zip(relations, Member))}}
        }
        """);

    /// <summary>
    /// The type of a word was released with no parameter for relations, so the property is an extension.
    /// It is in no namespace, and so is found wherever the word is.
    /// </summary>
    public static string Property(TaggerName name)
    {
        string prefix = "global::" + Identifiers.Escape(name.FullName), arguments = $"{prefix}Tag, {prefix}Features";
        return Code.Of($$"""
            /// <summary>Gives the words of <see cref="{{prefix}}"/> their <c>Relation</c>.</summary>
            {{GeneratedCode}}
            [global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]
            {{name.Accessibility}} static class {{name.FullName.Replace("@", "").Replace("_", "_0").Replace('.', '_')}}_Words
            {
                extension({{Runtime}}AnalyzedWord<{{arguments}}> word)
                {
                    /// <summary>How the word depends on its head.</summary>
                    public {{prefix}}Relation Relation =>
                        ({{prefix}}Relation)default({{Runtime}}CompilerServices.Analyzer<{{arguments}}>).RelationOf(word);
                }
            }
            """);
    }

    private static string Member(string member, string relation) => $"/// <summary><c>{Literals.Xml(relation)}</c></summary>\n{member},";
}
