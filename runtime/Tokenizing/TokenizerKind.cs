namespace CompiledTagger;

/// <summary>The rules that a tokenizer starts from.</summary>
public enum TokenizerKind
{
    /// <summary>English as the Universal Dependencies treebanks split it.</summary>
    English,

    /// <summary>Words, numbers, links and punctuation in any language that puts spaces between words.</summary>
    Neutral,

    /// <summary>Only white space separates tokens, and each line is a sentence.</summary>
    WhiteSpace,

    /// <summary>Each character, with its combining marks, is a token. A line break, 。, ！ or ？ ends a sentence.</summary>
    Characters,
}
