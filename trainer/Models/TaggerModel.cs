using System.Text;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Training;

/// <summary>The content of a <c>.tagger</c> file. It is immutable.</summary>
public sealed class TaggerModel
{
    private readonly string _text;
    private readonly Lazy<ITagger<int>> _tagger;

    private readonly Lazy<(ModelDefinition Definition, string[] Warnings)> _content;

    private TaggerModel(string text, string name)
    {
        _text = text;
        Name = name;
        _content = new(() => Read(text, name));
        _tagger = new(() => ModelCompiler.Compile(this, cacheFolder: null));
    }

    /// <summary>The tags, in the order of their numbers.</summary>
    public IReadOnlyList<string> Tags => Definition.Tags.AsReadOnly();

    /// <summary>
    /// What the generator would warn of, each with its place and id. A model just trained also names any rule that can never match.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. TrainingWarnings, .. _content.Value.Warnings];

    internal string Name { get; }

    private IEnumerable<string> TrainingWarnings { get; init; } = [];

    /// <exception cref="InputException">The model was only opened, and has errors.</exception>
    internal ModelDefinition Definition => _content.Value.Definition;

    /// <summary>The words that the model was trained on, with their tags, as far as it records them.</summary>
    internal IEnumerable<(string Word, string[] Labels)> KnownWords => Definition.Lexicon.Concat(Definition.Emissions.Select(row =>
        (row.Key,
            row.Scores.Where(score => double.IsFinite(Definition.Ln(score.Score))).Select(score => Definition.Tags[score.Tag]).ToArray())));

    /// <summary>Reads a model file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">Its encoding, if it is neither UTF-8 nor UTF-16.</param>
    /// <exception cref="InputException">The file has errors. The message lists them, as a build would.</exception>
    public static TaggerModel Load(string path, Encoding? encoding = null) => Open(path, encoding).Checked();

    /// <summary>Reads the text of a model file.</summary>
    /// <exception cref="InputException">The text has errors.</exception>
    public static TaggerModel Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new TaggerModel(text, "model").Checked();
    }

    /// <summary>Writes the model as UTF-8. An existing file is replaced whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(_text));

    /// <summary>Compiles the model in memory, with the generator that a build uses. That takes seconds, and is done once.</summary>
    public ITagger<int> Compile() => _tagger.Value;

    /// <summary>Like <see cref="Compile()"/>, but keeps the assembly in a folder and reuses it for a model with the same content.</summary>
    public ITagger<int> Compile(string cacheFolder) => ModelCompiler.Compile(this, cacheFolder);

    /// <summary>Gives every layer of the model that <see cref="Compile()"/> compiles.</summary>
    /// <remarks>In a model with no layers, a lemma is the word itself, and the entities are the spans that the tags mark.</remarks>
    public IAnalyzer CompileAnalyzer() => new NamedAnalyzer((Tagger<int>)Compile());

    /// <summary>Draws endless sentences from an HMM. The same seed gives the same ones.</summary>
    /// <param name="seed">The seed.</param>
    /// <param name="longest">The most words in a sentence, which is the length of all in a model with no end scores.</param>
    /// <exception cref="InputException">The model is a CRF.</exception>
    public IEnumerable<LabeledSentence> Sample(int seed, int longest = 50) => new Sampler(this).Draw(seed, longest);

    /// <summary>The text of the model file.</summary>
    public override string ToString() => _text;

    /// <summary>
    /// Takes a file's text, and reads that only once its content is needed. A model that is compiled already may never need it.
    /// </summary>
    internal static TaggerModel Open(string path, Encoding? encoding = null) => Open(InputText.OpenFile(path), path, encoding);

    internal static TaggerModel Open(Stream file, string path, Encoding? encoding)
    {
        using var text = new InputText(file, path, encoding);
        try
        {
            return new TaggerModel(
                (file.CanSeek && file.Length > Limits.FileChars ? null : text.ReadAll(Limits.FileChars))
                    ?? throw new InputException(Describe(new Problem(ProblemKind.Limit, ModelText.TooLong, 1, 1, 0), path)),
                path);
        }
        catch (InputException error) when (error.Cause is { } cause)
        {
            throw new InputException(Describe(new Problem(ProblemKind.Encoding, cause, (int)error.Line, 1, 0), path));
        }
    }

    /// <summary>A model always passes through its text, so the one in memory is the one that a file would give.</summary>
    internal static TaggerModel Of(ModelDefinition definition, string name = "model", IEnumerable<string>? warnings = null) =>
        new TaggerModel(TextOf(definition), name) { TrainingWarnings = warnings ?? [] }.Checked();

    internal static string TextOf(ModelDefinition definition)
    {
        using var text = new StringWriter();
        new ModelWriter(definition, text).Write();
        return text.ToString();
    }

    /// <summary>The bytes of its file.</summary>
    internal static int SizeOf(ModelDefinition definition) => Encoding.UTF8.GetByteCount(TextOf(definition));

    internal static string Describe(Problem problem, string file) =>
        $"{file}({problem.Line},{problem.Column}): {(problem.IsError ? "error" : "warning")} CT{(int)problem.Kind:D4}: {problem.Message}";

    /// <summary>A copy of the definition that can be changed.</summary>
    internal ModelDefinition Copy() => ModelReader.Read(_text, out _)!;

    internal ModelPlan Plan()
    {
        try
        {
            return Pipeline.Planner.Plan(Definition, CancellationToken.None);
        }
        catch (FormatProblem problem)
        {
            throw new InputException(Describe(new Problem(problem.Kind, problem.Message, 1, 1, 0), Name));
        }
    }

    private static (ModelDefinition, string[]) Read(string text, string name)
    {
        ModelDefinition? definition = ModelReader.Read(text, out IReadOnlyList<Problem> problems);
        string[] messages = [.. problems.Select(problem => Describe(problem, name))];
        return (definition ?? throw new InputException(string.Join('\n', messages)), messages);
    }

    private TaggerModel Checked()
    {
        _ = Definition;
        return this;
    }
}
