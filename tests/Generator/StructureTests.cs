using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Checking;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public class StructureTests
{
    [Fact]
    public void Nothing_in_a_plan_can_change()
    {
        Type[] all = typeof(ModelPlan).Assembly.GetTypes();
        var seen = new HashSet<Type>();
        Visit(typeof(ModelPlan));
        Assert.Contains(typeof(HashTablePlan), seen);

        void Visit(Type type)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>))
            {
                Visit(type.GenericTypeArguments[0]);
            }
            else if (!type.IsPrimitive
                && !type.IsEnum
                && type != typeof(string)
                && type.Name != nameof(FeatureFunction)
                && type.Name != nameof(WordFunction)
                && seen.Add(type))
            {
                Assert.False(
                    typeof(IEnumerable).IsAssignableFrom(type) || typeof(Delegate).IsAssignableFrom(type), $"A plan holds a {type}.");
                foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
                {
                    Assert.True(field.IsInitOnly, $"{type.Name}.{field.Name} can change.");
                    Visit(field.FieldType);
                }

                Array.ForEach(Array.FindAll(all, other => other.BaseType == type), Visit);
            }
        }
    }

    [Fact]
    public void The_order_in_which_tables_are_built_leaves_no_trace()
    {
        Layout one = Link("Apples", "Pears"), other = Link("Pears", "Apples");

        Assert.Equal(one.Data, other.Data);
        Assert.Equal(one.Sections.ToArray(), other.Sections.ToArray());

        static Layout Link(params string[] names)
        {
            var sections = new SectionSet(CancellationToken.None);
            Array.ForEach(names, name => sections.AddWords(name, [(name + " are a word too long for a key", new TableValue(name.Length))]));
            return sections.Link(longestRow: 8);
        }
    }

    [Fact]
    public void Generated_code_leaves_unchecked_access_to_the_runtimes_types_and_names_its_offsets() =>
        Assert.All(SnapshotTests.Models.Values, text =>
        {
            string code = ModelCompiler.SourcesOf(TaggerModel.Parse(text))[0];
            Assert.DoesNotMatch(@"\bunsafe\b|Unsafe\.|MemoryMarshal|LoadUnsafe|StoreUnsafe", code);
            Assert.DoesNotMatch(@"data\.\w+(<\w+>)?\(\d", code);
        });

    [Fact]
    public void Every_member_of_a_generated_class_is_refused_as_its_name()
    {
        ModelFile[] files = [.. SnapshotTests.Models.Select(model => new ModelFile($"my-{model.Key}.tagger", model.Value))];
        IEnumerable<string> members = new Project(files).Build().GetExportedTypes()
            .Where(type => type.IsClass)
            .SelectMany(type =>
                type.GetMembers(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.DeclaredOnly))
            .Where(member => member is not (Type or MethodBase { IsSpecialName: true }) && char.IsUpper(member.Name[0]))
            .Select(member => member.Name);

        Assert.Equal(
            Refusal.MemberNames.Concat(Refusal.OptionalMemberNames).Concat(Refusal.LayerMemberNames).Append(Refusal.Analyzer).Order(),
            members.Distinct().Order());
    }

    [Fact]
    public void Names_that_the_first_release_allowed_still_compile()
    {
        string[] names = [.. Refusal.OptionalMemberNames, .. Refusal.LayerMemberNames, "AnalyzeFeatures"];
        string model = File.ReadAllText(Places.Repository("sample-models/textbook/fans.tagger"));

        Assembly built = new Project([.. names.Select(name => new ModelFile(name + ".tagger", model))]).Build();

        Assert.Equal(names.Order(), built.GetExportedTypes().Where(type => type.IsClass).Select(type => type.Name).Order());
    }

    [Fact]
    public void A_model_with_layers_may_be_called_analyzer() => Assert.Contains(
        new Project(new ModelFile("analyzer.tagger", SnapshotTests.Models["layers"])).Build().GetExportedTypes(),
        type => type.Name == Refusal.Analyzer);

    [Theory]
    [InlineData("analyze.tagger", "other.tagger", "CT0013")]
    [InlineData("core.tagger", "core-features.tagger", "CT0014")]
    public void A_model_with_layers_needs_further_names(string path, string otherPath, string diagnostic)
    {
        var project = new Project(
            new ModelFile(path, SnapshotTests.Models["layers"]), new ModelFile(otherPath, SnapshotTests.Models["network"]));

        Assert.Equal(diagnostic, Assert.Single(project.Generate()).Id);
    }

    [Fact]
    public void The_manual_lists_every_feature_function()
    {
        string manual = File.ReadAllText(Places.Repository("docs/model-format.md"));
        Assert.All(Functions.All, function => Assert.Contains("`" + function.Name, manual, StringComparison.Ordinal));
    }

    [Fact]
    public void A_word_function_has_the_methods_that_generated_code_calls() => Assert.All(Functions.All.OfType<WordFunction>(), function =>
    {
        Assert.Contains(typeof(AnyWord).GetMethods(), method => method.Name == function.Method);
        Assert.All(
            [typeof(ShortWord), typeof(WideWord)],
            type => Assert.Equal(function.HasFastForm, type.GetMethods().Any(method => method.Name == function.Method)));
    });
}
