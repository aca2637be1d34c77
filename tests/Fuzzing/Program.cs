using System.Text;
using CompiledTagger;
using CompiledTagger.English;
using CompiledTagger.Training;
using SharpFuzz;

switch (args)
{
    case ["instrument", var assembly]:
        Fuzzer.Instrument(assembly, _ => true, Options.Value);
        break;
    case [var target]:
        Fuzzer.OutOfProcess.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            Action<byte[]> run = target switch { "reader" => ReadModel, "values" => ReadValues, _ => Tokenize };
            run(bytes.ToArray());
        });
        break;
}

// A model is refused with a message, or else its tables can be planned and it survives being written again.
static void ReadModel(byte[] bytes)
{
    TaggerModel model;
    try
    {
        model = TaggerModel.Parse(Encoding.UTF8.GetString(bytes));
        model.Plan();
    }
    catch (InputException)
    {
        return;
    }

    Require(TaggerModel.Of(model.Definition).Tags.SequenceEqual(model.Tags), "Writing the model changed it.");
}

// Chars and bytes give the same values.
static void ReadValues(byte[] bytes)
{
    var today = new DateOnly(2024, 3, 14);
    List<EntityValue> values = [];
    foreach (Entity<byte> entity in EnglishCore.Entities(bytes))
    {
        values.Add(entity.GetValue(today));
    }

    IEnumerable<EntityValue> ofChars = EnglishCore.EntitiesToList(Encoding.UTF8.GetString(bytes)).Select(entity => entity.GetValue(today));
    Require(values.SequenceEqual(ofChars), "The forms of input disagree.");
    Require(values.TrueForAll(value => value.IsEmpty == ($"{value}".Length == 0)), "A value has no text.");
}

// Tokens are in order and cover all but white space, and chars, bytes and a reader give the same ones.
static void Tokenize(byte[] bytes)
{
    string text = Encoding.UTF8.GetString(bytes);
    foreach (Tokenizer tokenizer in (Tokenizer[])[Tokenizer.English, Tokenizer.Neutral, Tokenizer.WhiteSpace, Tokenizer.Characters])
    {
        List<(string Text, bool IsFirst)> fromChars = [], fromBytes = [], fromReader = [];
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            fromChars.Add((token.Text.ToString(), token.IsSentenceStart));
        }

        foreach (Token<byte> token in tokenizer.Tokenize(bytes))
        {
            fromBytes.Add((Encoding.UTF8.GetString(token.Text), token.IsSentenceStart));
        }

        for (SentenceReader reader = tokenizer.ReadSentences(new StringReader(text)); reader.Read();)
        {
            fromReader.AddRange(Enumerable.Range(0, reader.Count).Select(index => (reader[index].Text.ToString(), index == 0)));
        }

        Require(fromChars.TrueForAll(token => token.Text.Length > 0), "A token is empty.");
        Require(
            fromChars
                .SelectMany(token => token.Text)
                .SequenceEqual(text.Where(unit => !char.IsWhiteSpace(unit) && unit is not ('\u200B' or '\uFEFF'))),
            "The tokens are not the text.");
        Require(fromChars.SequenceEqual(fromBytes) && fromChars.SequenceEqual(fromReader), "The forms of input disagree.");
    }
}

static void Require(bool holds, string message)
{
    if (!holds)
    {
        throw new InvalidOperationException(message);
    }
}
