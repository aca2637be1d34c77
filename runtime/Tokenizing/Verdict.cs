namespace CompiledTagger;

/// <summary>What the rules say of a boundary. A model's learnt segmentation can overrule only the two in the middle.</summary>
internal enum Verdict
{
    Never,
    No,
    Yes,
    Always,
}
