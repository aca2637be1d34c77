namespace CompiledTagger.Training;

/// <summary>Learns one kind of layer from a treebank.</summary>
internal interface ILayerTrainer
{
    LayerKind Kind { get; }

    /// <summary>Its share of a size that is too small for all, where the main tagger's is <see cref="SizeBudget.MainShare"/>.</summary>
    int Share { get; }

    /// <summary>If it has no share, the least size that is of use. It is then trained last, in the room that the others leave.</summary>
    long LeastSize => 0;

    bool CanLearnFrom(Corpus treebank);

    bool IsWanted(TrainingOptions options) => true;

    /// <summary>Takes out of a joined model what training would make wrong, and gives any warnings.</summary>
    IEnumerable<string> Prepare(ModelDefinition main, Corpus treebank, TrainingOptions options) => [];

    /// <param name="treebank">Sentences with every column.</param>
    /// <param name="main">The model that the layer is for.</param>
    /// <param name="options">Those that are for the whole model. Each must be heeded, and the size is the layer's own.</param>
    /// <param name="cancellation">Stops training.</param>
    ModelDefinition Train(Corpus treebank, ModelDefinition main, CrfOptions options, CancellationToken cancellation);
}
