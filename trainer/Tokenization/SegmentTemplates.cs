using CompiledTagger.CompilerServices;
using static CompiledTagger.CompilerServices.Clue;

namespace CompiledTagger.Training;

/// <summary>The clues that a segmenter reads together. The first template is always the kind of place.</summary>
internal static class SegmentTemplates
{
    private static readonly Clue[][] s_token =
    [
        [Kind], [Kind, Last], [Kind, LeftWord], [Kind, RightWord], [Kind, LeftWord, RightWord], [Kind, LastShape], [Kind, NextShape],
        [Kind, LastShape, NextShape], [Symbols], [Kind, Left1], [Kind, Right1, Right2], [Kind, Open], [Kind, Last2], [Kind, Count],
        [Last, Right1], [Right1, RightWord], [LastShape, Right1],
    ];

    private static readonly Clue[][] s_unspacedToken =
    [
        [Kind], [Symbols], [Left3], [Left2], [Left1], [Right1], [Right2], [Right3],
        [Left3, Left2], [Left2, Left1], [Left1, Right1], [Right1, Right2], [Right2, Right3], [Left2, Left1, Right1],
        [Left1, Right1, Right2],
        [Last], [Last, Right1], [Last2, Last], [Length, Left1], [Length, Right1], [Kind, Length, Known], [Length, Known, KnownLonger],
        [Length, Known, KnownLonger, KnownAfter], [KnownBefore, KnownAfter, KnownAcross], [Length, Known, KnownAfter, KnownAcross],
        [KnownAcross, Left1], [KnownAcross, Right1], [KnownAfter, Right1], [KnownAfter, Left1], [Known, Length, Right1],
    ];

    private static readonly Clue[][] s_sentence =
    [
        [Kind], [Kind, Last], [Last2, Last], [Kind, RightWord], [RightWord], [Last, RightWord], [LastShape, NextShape], [Kind, NextShape],
        [Kind, Last2Shape, LastShape], [Kind, Count], [Kind, First], [Kind, FirstShape, Count], [Kind, Open], [LastShape, Count],
        [Kind, Left1], [Ending2, LastShape], [Ending3, LastShape], [Ending5], [Kind, Right1], [Kind, RightWordEnd], [Left1, RightWordEnd],
        [Kind, Beyond], [Left1, Count], [Right1, Right2], [Ending2], [Ending3], [Left1, Right1], [Last2], [Left2], [Left1, Length],
    ];

    private static readonly Clue[][] s_multiword =
    [
        [Kind], [Last], [Kind, Last2], [Kind, Last2Shape], [Kind, LastShape], [Kind, RightWord], [Kind, RightWordEnd], [Kind, NextShape],
        [Kind, Ending3], [Kind, Ending5], [Kind, Length], [StemEnd], [Kind, StemEnd],
    ];

    // The rules leave little to learn in English, so it reads fewer clues, which is faster.
    private static readonly Clue[][] s_englishToken = [[Kind], [Kind, LeftWord], [Kind, RightWord], [Kind, LastShape, NextShape]];

    private static readonly Clue[][] s_englishSentence =
        [[Kind], [Kind, Last2], [Kind, RightWord], [LastShape, NextShape], [Kind, Count], [Kind, First], [Kind, FirstShape, Count]];

    public static bool ReadsOnlyToken(Clue[] template) =>
        Array.TrueForAll(template, clue => clue is Kind or Last or LastShape or Length or Ending3 or Ending5 or StemEnd);

    public static Clue[][] For(Question question, bool isEnglish, bool isUnspaced) => question switch
    {
        Question.Token => isEnglish ? s_englishToken : isUnspaced ? s_unspacedToken : s_token,
        Question.Sentence => isEnglish ? s_englishSentence : s_sentence,
        _ => isEnglish ? Array.FindAll(s_multiword, clues => !clues.Contains(StemEnd)) : s_multiword,
    };
}
