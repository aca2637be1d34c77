using CompiledTagger.English;

string text = args.Length > 0 ? string.Join(' ', args) : Console.In.ReadToEnd();
foreach (var sentence in EnglishCore.Analyze(text, confidence: true))
{
    foreach (var word in sentence.Words)
    {
        Console.WriteLine($"{word.Text,-16} {word.Lemma,-16} {word.Tag,-6} {word.Features}");
    }

    foreach (var phrase in sentence.NounPhrases)
    {
        Console.WriteLine($"Noun phrase: {phrase.Text}");
    }

    foreach (var entity in sentence.Entities)
    {
        Console.WriteLine($"{entity.Type}: {entity.Text} (at {entity.Start}, {100 * entity.Confidence:F0}% sure)");
    }

    Console.WriteLine();
}
