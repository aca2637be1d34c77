namespace CompiledTagger.Benchmarks;

/// <summary>The lemmas of paradigms that a model never saw: english-core's analyses are trained again without one in ten.</summary>
internal static class Lemmas
{
    public static void Run(Report report)
    {
        (string listed, string heldOut) = (Workspace.Output("inflections.conllu"), Workspace.Output("held-out.conllu"));
        string script = Workspace.Repository("sample-models/english/recipe/inflections.py"), path = Workspace.Output("lemmas.tagger");
        Workspace.Run(Workspace.Output(""), [script, Workspace.Data!, listed, heldOut]);
        Workspace.Run(
            Workspace.Output(""),
            [
                "dotnet", Workspace.Tool, "train", Workspace.EwtPath("train"), listed, "--weight", $"{listed}=0.01", "--column", "all",
                "--no-parser", "--join", Workspace.Repository("sample-models/english/english-upos.tagger"), "-o", path,
            ]);

        ITagger<int> tagger = TaggerModel.Load(path).Compile();
        Form[] forms = [.. File.ReadLines(heldOut)
            .Where(line => line.Length > 0)
            .Select(line => line.Split('\t'))
            .GroupBy(cells => (Word: cells[1], Tag: cells[3]), cells => cells[2])
            .Select(lemmas => new Form(lemmas.Key.Word, lemmas.Key.Tag, [.. lemmas]))];
        report.Table("Held-out paradigms", "Forms", "In lower case, %", "In capitals, %");
        Score("All forms", forms);
        Score("Inflected forms", Array.FindAll(forms, form => !form.Lemmas.Contains(form.Word)));

        void Score(string name, Form[] some) =>
            report.Row(name, $"{some.Length}", Share(some, word => word), Share(some, word => word.ToUpperInvariant()));

        string Share(Form[] some, Func<string, string> written) =>
            $"{100.0 * some.Count(form => form.Lemmas.Contains(LemmaOf(written(form.Word), form.Tag))) / some.Length:F2}";

        // A short word in capitals may be taken for an acronym, so only the letters count.
        string LemmaOf(string word, string tag) => tagger.TryGetTag(tag, out int number)
            ? LayerResults.Of(tagger, (string[])[word], [number], confidence: false)![LayerOutput.Lemmas]![0].ToLowerInvariant()
            : throw new InvalidOperationException($"The model has no tag {tag}.");
    }

    private sealed record Form(string Word, string Tag, string[] Lemmas);
}
