using Microsoft.ML.Tokenizers;

namespace Passages;

/// <param name="Headings">The titles that it is under, the outermost first.</param>
/// <param name="Body">A slice of the document.</param>
/// <param name="Start">Where that starts.</param>
/// <param name="Text">What to embed: the headings, as far as there is room for them, and then the body.</param>
/// <param name="Tokens">The tokens in that.</param>
internal sealed record Passage(string[] Headings, string Body, int Start, string Text, int Tokens);

/// <summary>Packs a Markdown document into passages for an embedding model. None spans a heading or passes the budget.</summary>
/// <remarks>A paragraph is cut only if it fills more than a passage. So is a sentence, a row or a fence, and then a line of it.</remarks>
internal sealed class Packer(Tokenizer tokenizer, int budget)
{
    /// <summary>Half of it still holds any one character.</summary>
    public const int LeastBudget = 16;

    public IEnumerable<Passage> Pack(string document)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(budget, LeastBudget);
        return Section.AllIn(document).SelectMany(section => Pack(document, section));
    }

    private static IEnumerable<Part> LinesOf(string document, Part part)
    {
        for (int start = part.Start, end; start < part.End; start = end + 1)
        {
            int length = document.AsSpan(start..part.End).IndexOfAny('\n', '\r');
            end = length < 0 ? part.End : start + length;
            if (end > start)
            {
                yield return new Part(start, end);
            }
        }
    }

    // At a space near the middle if there is one, and never within a surrogate pair.
    private static Part[] HalvesOf(string document, Part part)
    {
        int middle = (part.Start + part.End) / 2, space = document.AsSpan(part.Start..middle).LastIndexOf(' ');
        int cut = space > 0 ? part.Start + space : middle + (char.IsLowSurrogate(document[middle]) ? 1 : 0);
        return [new Part(part.Start, cut), new Part(cut, part.End)];
    }

    private IEnumerable<Passage> Pack(string document, Section section)
    {
        string title = TitleOf(section.Headings);

        // A heading too long to repeat is packed once, as text.
        List<List<Part>> paragraphs = title == "" && section.Headings.Length > 0
            ? [[section.Heading], .. section.Paragraphs]
            : section.Paragraphs;
        Part? open = null;
        foreach (Part part in paragraphs.SelectMany(PartsOf))
        {
            if (open is { } full && !Fits(full with { End = part.End }))
            {
                yield return PassageOf(full);
                open = null;
            }

            open = (open ?? part) with { End = part.End };
        }

        yield return PassageOf(open ?? section.Heading with { End = section.Heading.Start });

        IEnumerable<Part> PartsOf(List<Part> sentences)
        {
            var paragraph = new Part(sentences[0].Start, sentences[^1].End);
            return Fits(paragraph) ? [paragraph] : sentences.SelectMany(Fitted);
        }

        IEnumerable<Part> Fitted(Part part)
        {
            if (Fits(part))
            {
                return [part];
            }

            Part[] lines = [.. LinesOf(document, part)];
            return (lines is [var only] && only == part ? HalvesOf(document, part) : lines).SelectMany(Fitted);
        }

        bool Fits(Part part) => PassageOf(part).Tokens <= budget;

        Passage PassageOf(Part part)
        {
            string body = document[part.Start..part.End], text = title + body;
            return new Passage(section.Headings, body, part.Start, text, tokenizer.CountTokens(text));
        }
    }

    // The headings may take half of the budget, and the outermost give way first.
    private string TitleOf(string[] headings)
    {
        string title = headings.Length == 0 ? "" : string.Join(" > ", headings) + "\n\n";
        return tokenizer.CountTokens(title) <= budget / 2 ? title : TitleOf(headings[1..]);
    }
}
