using System.Text;
using System.Text.Unicode;

namespace CompiledTagger.Training;

/// <summary>Reads the text model that <c>crf_learn -t</c> writes. Its cost factor is ignored, as <c>crf_test</c> ignores it.</summary>
internal static class CrfPlusPlusModel
{
    public static ModelDefinition Read(ByteLines lines)
    {
        ILookup<string, string> header = lines
            .Block("the header")
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .ToList()
            .ToLookup(parts => parts[0], parts => parts[^1]);
        if (header["version"].FirstOrDefault() != "100")
        {
            throw lines.Fault("Only version 100 of CRF++'s text model can be imported.");
        }

        int count = lines.Number(header["maxid"].FirstOrDefault() ?? "", "the number of weights");
        var model = new ModelBuilder([.. lines.Block("the labels").Select(Text)], lines.Fault);
        var features = new NamedFeatures(lines, Padding.Crfpp);
        foreach (string template in lines.Block("the templates"))
        {
            features.AddTemplate(template);
        }

        List<(int First, int Size, string Name)> blocks = [.. lines.Block("the features").Select(line =>
        {
            string[] parts = line.Split(' ', 2);
            _ = Text(line);
            long size = features.SizeOf(parts.ElementAtOrDefault(1) ?? "", model.TagCount);
            return (lines.Number(parts[0], "a feature's place", count - size), (int)size, parts[1]);
        })];
        if (blocks.Sum(block => (long)block.Size) > count)
        {
            throw lines.Fault("The features need more weights than the header's maxid. The file is damaged.");
        }

        List<double> weights = [.. Enumerable.Range(0, count).Select(_ => lines.Weight(lines.Next("a weight")))];
        if (!lines.AtEnd)
        {
            throw lines.Fault("There are more weights than the header's maxid.");
        }

        blocks.ForEach(block => features.Add(
            model,
            block.Name,
            [.. Enumerable.Range(0, block.Size).Select(slot => (slot, weights[block.First + slot])).Where(weight => weight.Item2 != 0)]));
        return model.WithTemplates(Padding.Crfpp);

        // No .NET string would ever match the words of a model trained on text in a legacy encoding.
        string Text(string bytes) => Utf8.IsValid(Encoding.Latin1.GetBytes(bytes))
            ? ByteLines.Decode(bytes)
            : throw lines.Fault("The model is not in UTF-8. Convert the file first, as in 'iconv -f EUC-JP -t UTF-8'.");
    }
}
