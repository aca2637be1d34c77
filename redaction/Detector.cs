using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CompiledTagger.Redaction;

/// <summary>Finds the spans of one text by every means that a policy names. It needs nothing of any other text.</summary>
internal readonly ref struct Detector(ReadOnlySpan<char> text, Policy policy, List<Found> spans)
{
    // The most chars that a pattern reads before a match.
    private const int Context = 256;

    private readonly ReadOnlySpan<char> _text = text;

    /// <summary>Leaves the spans in order and apart.</summary>
    public void Run()
    {
        spans.Clear();
        AddBuiltIn(Timestamps.LengthAt(_text), _text.Length);
        if (!policy.Wants(SpanTypes.Link))
        {
            LookInsideLinks();
        }

        if (policy.Wants(SpanTypes.Secret))
        {
            LongSecrets.AddAll(_text, spans);
        }

        foreach (ITagger<int> model in policy.Models)
        {
            foreach (Entity<char> entity in model.Entities(_text, confidence: policy.Threshold > 0))
            {
                Add(new Found(entity.Start, entity.Start + entity.Length, entity.Type, entity.Confidence));
            }
        }

        foreach ((string type, Regex pattern) in policy.Patterns)
        {
            foreach (ValueMatch match in pattern.EnumerateMatches(_text))
            {
                Add(new Found(match.Index, match.Index + match.Length, type));
            }
        }

        JoinOverlaps();
    }

    // A line too long for one sentence is read on from before each cut, so that a value which the cut parts is found whole.
    private void AddBuiltIn(int from, int end)
    {
        int cut = AddUntilCut(from, end, seam: from);
        while (cut < end)
        {
            int value = _text[..cut].LastIndexOfAny(" \t\"'") + 1;
            from = (value - Context > from + Context ? value : cut) - Context;
            cut = AddUntilCut(from, end, seam: from + (Context / 2));
        }
    }

    // What ends before the seam was found already, and with all its context.
    private int AddUntilCut(int from, int end, int seam)
    {
        foreach (var sentence in EnglishPersonal.Analyze(_text[from..end], confidence: policy.Threshold > 0))
        {
            foreach (Entity<char> entity in sentence.Entities)
            {
                var found = new Found(from + entity.Start, from + entity.Start + entity.Length, entity.Type, entity.Confidence);
                if (found.End > seam && (policy.Wants(found.Type) || found.Type == SpanTypes.Link))
                {
                    Add(found);
                }
            }

            int reached = from + sentence.Start + sentence.Length;
            bool endsLine = _text[reached..end].TrimStart(" \t") is [] or ['\n' or '\r', ..];
            if (!endsLine && sentence.Length > 2 * Context)
            {
                return reached;
            }
        }

        return end;
    }

    // A link that is to stay can hold what is not. With its start left off, the rest is read as any other text.
    private void LookInsideLinks()
    {
        for (int index = 0; index < spans.Count; index++)
        {
            Found link = spans[index];
            if (link.Type == SpanTypes.Link && link.In(_text).IndexOfAny(':', '.') is >= 0 and var head)
            {
                AddBuiltIn(link.Start + head + 1, link.End);
            }
        }

        spans.RemoveAll(static span => span.Type == SpanTypes.Link);
    }

    private void Add(Found found)
    {
        bool isDoubtful = found.Confidence < policy.Threshold;
        if (found.Length > 0 && !isDoubtful && !policy.Allows(found.In(_text)))
        {
            spans.Add(found);
        }
    }

    // Spans that overlap become one, with the type of the longer.
    private void JoinOverlaps()
    {
        Span<Found> all = CollectionsMarshal.AsSpan(spans);
        all.Sort();
        int kept = 0;
        foreach (Found next in all)
        {
            if (kept == 0 || all[kept - 1].End <= next.Start)
            {
                all[kept++] = next;
                continue;
            }

            Found last = all[kept - 1];
            all[kept - 1] = (next.Length > last.Length ? next : last) with { Start = last.Start, End = Math.Max(last.End, next.End) };
        }

        CollectionsMarshal.SetCount(spans, kept);
    }
}
