namespace CompiledTagger.CompilerServices;

/// <summary>The working memory that outlasts one layer: the sentence's words as the first layer looked them up, and their tags.</summary>
internal sealed class SharedReading
{
    // Fields, since they are passed by reference to be replaced when they are too small.
    public byte[] Tokens = [], Others = [];
    public int[] Tags = [];

    // For each layer, the number of the sentence that it last asked about.
    private long[] _lastAsked = [];
    private long _sentence = 1;

    /// <summary>Null until the sentence has been read.</summary>
    public int? OtherCount { get; set; }

    /// <summary>Forgets the last sentence.</summary>
    public void Start()
    {
        OtherCount = null;
        _sentence++;
    }

    public bool IsFirstFor(int layer)
    {
        ref long last = ref Arrays.Room(ref _lastAsked, layer + 1)[layer];
        bool isFirst = last != _sentence;
        last = _sentence;
        return isFirst;
    }
}
