namespace CompiledTagger.CompilerServices;

/// <summary>The working memory that outlasts one layer: the sentence's words as the first layer looked them up, and their tags.</summary>
internal sealed class SharedReading
{
    // Fields, since they are passed by reference to be replaced when they are too small.
    public byte[] Tokens = [], Others = [];
    public int[] Tags = [];

    /// <summary>Null until the sentence has been read.</summary>
    public int? OtherCount { get; set; }
}
