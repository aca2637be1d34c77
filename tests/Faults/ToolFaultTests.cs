using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace CompiledTagger.Tests;

/// <summary>What the command line writes, and what it must leave alone.</summary>
public sealed class ToolFaultTests : IDisposable
{
    private const string Spans = "tagger: 1\nkind: crf\n[tags]\nO B-X E-X S-X\n[template] word[0]\na|b B-X 3\nc E-X 3\n";

    private static readonly string s_fans = Places.Repository("sample-models/textbook/fans.tagger");

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_cache_deletes_only_its_own_entries()
    {
        string cache = _shell.Folder["cache"];
        Tag("A");
        string entry = Assert.Single(Directory.GetFiles(cache)), extension = Path.GetExtension(entry);
        string[] strangers = [.. Enumerable.Range(0, 70).SelectMany(number => new[] { $"{number:X64}.bin", $"{number:X64}{extension}" })];
        Array.ForEach(strangers, name => _shell.Folder.Write("cache/" + name, "somebody else's file, whatever its name"));
        Array.ForEach([.. Enumerable.Range(100, 70)], number => File.Copy(entry, Path.Combine(cache, $"{number:X64}{extension}")));

        Tag("B");

        Assert.All(strangers, name => Assert.True(File.Exists(Path.Combine(cache, name))));
        Assert.Equal(strangers.Length + 64, Directory.GetFiles(cache).Length);
    }

    [Fact]
    public void An_entry_of_the_cache_serves_only_its_own_model()
    {
        Assert.Equal(["x/A\n", "x/B\n"], [Tag("A"), Tag("B")]);
        string[] entries = Directory.GetFiles(_shell.Folder["cache"]);
        byte[] first = File.ReadAllBytes(entries[0]);
        File.Copy(entries[1], entries[0], overwrite: true);
        File.WriteAllBytes(entries[1], first);

        Assert.Equal(["x/A\n", "x/B\n"], [Tag("A"), Tag("B")]);
    }

    [Fact]
    public void A_compiled_model_is_unloaded_once_it_is_out_of_use()
    {
        WeakReference engine = CompileAndForget();
        for (int round = 0; round < 20 && engine.IsAlive; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(engine.IsAlive);
    }

    [Theory]
    [InlineData("train corpus.txt -o link")]
    [InlineData("train link -o corpus.txt")]
    [InlineData("train here/here/corpus.txt -o corpus.txt")]
    [InlineData("train corpus.txt --dev words.txt -o here/words.txt")]
    [InlineData("train corpus.txt --templates words.txt -o words.txt")]
    [InlineData("train corpus.txt --lexicon words.txt -o words.txt")]
    [InlineData("train corpus.txt --list words.txt -o words.txt")]
    [InlineData("import link -o corpus.txt")]
    public void The_output_never_replaces_an_input(string command)
    {
        string[] files = [_shell.Folder.Write("corpus.txt", "a X\n"), _shell.Folder.Write("words.txt", "a X\n")];
        File.CreateSymbolicLink(_shell.Folder["link"], "corpus.txt");
        Directory.CreateSymbolicLink(_shell.Folder["here"], ".");

        Outcome outcome = _shell.Run(
            [.. command.Split(' ').Select((word, index) => index == 0 || word[0] == '-' ? word : _shell.Folder[word])]);

        Assert.Contains("would replace its own input", outcome.Error, StringComparison.Ordinal);
        Assert.All(files, file => Assert.Equal("a X\n", File.ReadAllText(file)));
    }

    [Theory]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [InlineData(
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)]
    public void A_replaced_file_keeps_its_permissions(UnixFileMode mode)
    {
        var file = new FileInfo(_shell.Folder.Write("m.tagger", "old"));
        if (!OperatingSystem.IsWindows())
        {
            file.UnixFileMode = mode;
        }

        UnixFileMode before = file.UnixFileMode;

        TaggerModel.Parse(Spans).Save(file.FullName);

        Assert.Equal((Spans, before), (File.ReadAllText(file.FullName), new FileInfo(file.FullName).UnixFileMode));
    }

    [Fact]
    public void Conllu_has_ids_range_lines_and_the_spaces_of_the_text()
    {
        string output = _shell.Succeed(["tag", s_fans, "--output", "conllu"], "I  don't.We cannot\u200Bcafe\u0301 5km\n");
        IEnumerable<string> lines = output
            .Split('\n')
            .Select(line => line.Split('\t') is [var id, var form, .., var misc] ? $"{id} {form} {misc}" : line);

        Assert.Equal(
            """
            # sent_id = 1
            # text = I don't.
            1 I _
            2-3 don't SpaceAfter=No
            2 do _
            3 n't _
            4 . SpaceAfter=No

            # sent_id = 2
            # text = We cannot café 5km
            1 We _
            2-3 cannot _
            2 can _
            3 not _
            4 café _
            5 5 SpaceAfter=No
            6 km _
            """,
            string.Join('\n', lines).TrimEnd());
    }

    [Fact]
    public void Each_of_the_best_paths_has_an_id_of_its_own_and_conllu_plus_keeps_its_columns()
    {
        string[] lines = _shell.Succeed(["tag", s_fans, Places.Fault("plus.conllup"), "--nbest", "2"]).Split('\n');

        Assert.Equal(["# sent_id = 1", "# sent_id = 1-rank2"], lines.Where(line => line.StartsWith("# sent_id", StringComparison.Ordinal)));
        Assert.Contains("1\tJohn\tJohn\tPROPN\tDT\t_\t2\tnsubj\t_\t_\t*", lines);
    }

    [Fact]
    public void A_text_line_that_is_not_its_words_is_spelt_from_them()
    {
        const string Words = "1\tthe\t_\t_\tDT\t_\t_\t_\t_\t_\n2\tshow\t_\t_\tNN\t_\t_\t_\t_\t_\n\n";
        string corpus = _shell.Folder.Write("c.conllu", $"# text = the show\n{Words}# newpar\n# text = something else\n{Words}");

        Outcome outcome = _shell.Run(["eval", s_fans, corpus, "--raw"]);

        Assert.Matches(@"Words +\| +100.00 \| +100.00 \| +100.00 \| +4 ", outcome.Output);
        Assert.Contains("c.conllu(7): warning: The '# text' line of 1 sentence(s)", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Lenient_scores_of_bioes_are_not_called_conllevals()
    {
        string tables = _shell.Succeed(["eval", _shell.Folder.Write("m.tagger", Spans), _shell.Folder.Write("c.txt", "a|b B-X\nc E-X\n")]);

        Assert.Matches("Spans, lenient[^#]*Spans, strict BIOES", tables);
        Assert.DoesNotContain("conlleval", tables, StringComparison.Ordinal);
    }

    [Fact]
    public void An_explanation_of_spans_has_only_numbers_and_keeps_its_columns()
    {
        string output = _shell.Succeed(["explain", _shell.Folder.Write("m.tagger", Spans), "--input", "lines", "a|b c"]);

        Assert.DoesNotMatch("Infinity|NaN|∞", output);
        Assert.Matches(@"step to E-X +\| +0.00 \| ruled out \| +decides", output);
        Assert.Matches(@"word\[0\] = a\\\|b +\| +3.00", output);
    }

    [Fact]
    public void Csv_keeps_formulas_as_text_and_reads_back()
    {
        string[] words = ["=SUM(A1)", "+1", "-", "@a", "'=x", "'tis", "a;=b", "\""];

        string csv = _shell.Succeed(["tag", s_fans, "--input", "lines", "--output", "csv"], string.Join(' ', words));

        Assert.StartsWith("\uFEFFsentence,word,tag\r\n1,\"'=SUM(A1)\",\"DT\"\r\n1,\"'+1\",", csv, StringComparison.Ordinal);
        Assert.Equal(words, Assert.Single(Corpus.Read(_shell.Folder.Write("tags.csv", csv))).Words);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference CompileAndForget()
    {
        const string Tag = "ONLY_IN_THE_MODEL_TO_UNLOAD";
        ITagger<int> tagger = TaggerModel.Parse($"tagger: 1\nkind: crf\n[tags]\n{Tag}\n[template] bias\n").Compile();
        Assert.Equal(Tag, tagger.NameOf(tagger.TagToList("x").Single().Tag));
        IEnumerable<Type> enums = AssemblyLoadContext.All
            .SelectMany(context => context.Assemblies)
            .Select(assembly => assembly.GetType("CompiledModelTag"));
        var compiled = new WeakReference(enums.Single(type => type?.GetField(Tag) is not null));
        GC.KeepAlive(tagger);
        return compiled;
    }

    private string Tag(string favoured)
    {
        string model = _shell.Folder.Write("m.tagger", $"tagger: 1\nkind: crf\n[tags]\nA B\n[template] bias\n{favoured} 1\n");
        return _shell.Succeed(["tag", model, "--output", "slashes"], "x");
    }
}
