using System.Text;

namespace CompiledTagger.Training;

/// <summary>The kinds of corpus file.</summary>
public enum CorpusFormat
{
    /// <summary>Recognised from the file's first lines.</summary>
    Auto,

    /// <summary>CoNLL-U. Multi-word tokens give their words, and empty nodes are left out.</summary>
    Conllu,

    /// <summary>A token a line, with tabs or spaces between columns and an empty line between sentences.</summary>
    Columns,

    /// <summary>Columns as a spreadsheet exports them, with commas or semicolons.</summary>
    Csv,

    /// <summary>A sentence a line, as <c>word/TAG</c> pairs.</summary>
    Slashes,

    /// <summary>JSON records, a line each or in one array: with arrays of tokens and tags, or with a text and its spans.</summary>
    Jsonl,

    /// <summary>CRFsuite's data format: a label and then attributes, separated by tabs.</summary>
    Attributes,

    /// <summary>An unlabelled sentence a line, already split by white space.</summary>
    Lines,

    /// <summary>A text a line with its spans typed in, as in <c>send [3](QTY) [cups](ITEM)</c>; or Rasa's YAML or Markdown.</summary>
    Inline,
}

/// <summary>The ways of marking spans with tags.</summary>
public enum TagScheme
{
    /// <summary><c>I-X</c> inside a span, and <c>O</c> outside.</summary>
    Io,

    /// <summary><c>B-X</c> also begins each span.</summary>
    Bio,

    /// <summary><c>E-X</c> also ends each span, and <c>S-X</c> is a span of one token.</summary>
    Bioes,

    /// <summary>The same as BIOES, with L for E and U for S.</summary>
    Bilou,
}

/// <summary>How to read a corpus file.</summary>
public sealed record CorpusOptions
{
    /// <summary>The kind of file.</summary>
    public CorpusFormat Format { get; init; }

    /// <summary>
    /// Where the tags are: a column's number from 1, or its name (<c>upos</c> or <c>xpos</c>, a name in the header row, or
    /// a JSON property). By default UPOS for CoNLL-U, and otherwise the last column. For CoNLL-U, <c>all</c> reads
    /// the UPOS as the tags, and has training add layers for lemmas, features and noun phrases.
    /// </summary>
    public string? Column { get; init; }

    /// <summary>The file's encoding, if it is neither UTF-8 nor UTF-16.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether the file is only input: every column is then read as such, and the sentences have no tags.</summary>
    public bool Unlabeled { get; init; }

    /// <summary>The names of tags that are numbers, in order from 0. By default, those in the data set's own metadata.</summary>
    public IReadOnlyList<string>? TagNames { get; init; }

    /// <summary>Whether a record whose labels do not fit its text is left out with a warning. By default it is an error.</summary>
    public bool SkipBad { get; init; }

    /// <summary>Whether every text was labelled in full. By default, one that may not have been is not taught as holding nothing.</summary>
    public bool FullyLabeled { get; init; }

    /// <summary>How to rename tags before they are judged, as <see cref="Corpus.MapTags"/> takes it.</summary>
    internal IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether a tag that keeps all the others from marking spans is an error, and not just a warning.</summary>
    internal bool RefusesStrayTags { get; init; }

    /// <summary>The tags of the model that the corpus is for, which are not renamed.</summary>
    internal IReadOnlyList<string> ModelTags { get; init; } = [];

    /// <summary>What cuts a text with spans, if not the rules that suit its language.</summary>
    internal Tokenizer? Tokenizer { get; init; }

    /// <summary>The part to read of a folder that has several: train, dev or test.</summary>
    internal string Split { get; init; } = "train";

    /// <summary>The CoNLL-U column to use when <see cref="Column"/> names none.</summary>
    internal string DefaultConlluColumn { get; init; } = "upos";
}
