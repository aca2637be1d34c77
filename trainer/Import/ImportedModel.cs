using System.Text;

namespace CompiledTagger.Training;

/// <summary>A model of another tool, converted.</summary>
public sealed class ImportedModel
{
    private const int MostBytes = 256 << 20;

    private ImportedModel(TaggerModel model, string format, IReadOnlyList<string> warnings) =>
        (Model, Format, Warnings) = (model, format, warnings);

    /// <summary>The model, which gives the original tool's answers.</summary>
    public TaggerModel Model { get; }

    /// <summary>What the file was recognised as.</summary>
    public string Format { get; }

    /// <summary>What the user should know about the conversion.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a model of CRFsuite, CRF++ or Wapiti, recognised by its content.</summary>
    /// <exception cref="InputException">
    /// The file is damaged or unrelated, or holds something that cannot be carried over exactly.
    /// </exception>
    public static ImportedModel Read(string path)
    {
        using FileStream file = InputText.OpenFile(path);
        if (file.CanSeek && file.Length > MostBytes)
        {
            throw new InputException(path, 0, $"A model to import can be at most {MostBytes >> 20} MB.");
        }

        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return Read(bytes.ToArray(), path);
    }

    /// <summary>The model with its weights rounded to multiples of 1 over a power of two, which can compile to much faster code.</summary>
    /// <exception cref="InputException">The grid is not a power of two up to 1024.</exception>
    public TaggerModel Rounded(int grid)
    {
        ModelDefinition model = WeightGrid.IsValid(grid)
            ? Model.Copy()
            : throw new InputException("The grid must be a power of two up to 1024.");
        WeightGrid.Round(model, grid);
        model.Notes.Add(
            ("description", $"The weights are rounded to multiples of 1/{grid}, so some tags may differ from the original tool's."));
        return TaggerModel.Of(model, Model.Name);
    }

    internal static ImportedModel Read(byte[] bytes, string path)
    {
        // An editor may have saved a text model with a byte order mark, even as UTF-16.
        bytes = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
            [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes[2..]),
            [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes[2..]),
            _ => bytes,
        };
        ReadOnlySpan<byte> start = bytes.AsSpan().TrimStart("\r\n "u8);
        bool isDump = start.StartsWith("FILEHEADER"u8);
        (string format, ModelDefinition model) =
            bytes.AsSpan().StartsWith("lCRF"u8) ? ("CRFsuite", new CrfSuiteBinary(bytes, path).Read())
            : isDump ? ("CRFsuite dump", CrfSuiteDump.Read(new ByteLines(bytes, path)))
            : start.StartsWith("version:"u8) ? ("CRF++", CrfPlusPlusModel.Read(new ByteLines(bytes, path)))
            : start.StartsWith("#mdl#"u8) ? ("Wapiti", WapitiModel.Read(new ByteLines(bytes, path)))
            : throw new InputException(path, 0, bytes is [100, 0, 0, 0, ..]
                ? "This is a binary CRF++ model, and only the text form can be imported. "
                    + "Train with 'crf_learn -t', which also writes MODEL.txt, and import that."
                : "This is not a model of CRFsuite, CRF++ or Wapiti."
                    + (bytes is [0x80, <= 5, ..]
                        ? " It looks like a Python pickle: for sklearn-crfsuite, import the file that crf.modelfile.name names."
                        : ""));
        model.Notes.Add(("source", $"{Path.GetFileName(path)}, a {format} model"));
        string[] warnings = isDump
            ? ["A dump rounds weights to six decimals, so close calls may go the other way. Import the binary model if you have it."]
            : [];
        return new ImportedModel(TaggerModel.Of(model, path + " as converted"), format, warnings);
    }
}
