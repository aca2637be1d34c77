using System.Runtime.InteropServices;
using CompiledTagger;
using CompiledTagger.Arm;
using CompiledTagger.English;

// Prints the processor, and then what each shipped model makes of standard input.
string text = Console.In.ReadToEnd();
Console.WriteLine(RuntimeInformation.ProcessArchitecture);
PrintTags(EnglishHmm.Instance);
PrintTags(EnglishTrigram.Instance);
PrintTags(EnglishUpos.Instance);
PrintTags(EnglishXpos.Instance);
PrintTags(EnglishNer.Instance);
PrintTags(EnglishUposNeural.Instance);
PrintTags(EnglishNerNeural.Instance);
PrintTags(ChineseNer.Instance);
foreach (StoredSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in EnglishCore.AnalyzeToList(text))
{
    Console.WriteLine(string.Join(' ', sentence.Words.Select(word => $"{word.Lemma}/{word.Xpos}/{word.Features}")));
    Console.WriteLine(string.Join(' ', sentence.Words.Select(word => $"{word.Head}/{word.Relation}")));
    Console.WriteLine(
        string.Join(' ', sentence.NounPhrases.Concat(sentence.Entities).Select(span => $"{span.Start}+{span.Length}/{span.Type}")));
}

void PrintTags<TTag>(ITagger<TTag> tagger)
    where TTag : unmanaged => Console.WriteLine(string.Join('\n', tagger.TagToList(text).Select(word => $"{word.Start} {word.Tag}")));
