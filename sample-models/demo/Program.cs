using Demo;

string text = args.Length > 0 ? string.Join(' ', args) : Console.In.ReadToEnd();

string gap = "";
foreach (var token in EnglishUpos.Tag(text))
{
    Console.Write($"{(token.IsSentenceStart ? gap : " ")}{token.Text}/{token.Tag}");
    gap = Environment.NewLine;
}

Console.WriteLine();
foreach (var entity in EnglishNer.Entities(text, confidence: true))
{
    Console.WriteLine($"{entity.Type}: {entity.Text} (at {entity.Start}, {100 * entity.Confidence:F0}% sure)");
}
