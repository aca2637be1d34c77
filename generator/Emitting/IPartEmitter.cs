using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Emitting;

/// <summary>The emitting half of a scorer or a decoder.</summary>
/// <remarks>
/// A scorer writes <c>Emit(sentence, ref scratch)</c>, which returns the columns. It takes <c>steps</c> as well if it fills
/// those, and has <c>FindRows</c> as well if it gives candidates. A decoder writes <c>FindPath(sentence, path, ref scratch)</c>.
/// </remarks>
internal interface IPartEmitter
{
    /// <summary>The name that its plans have.</summary>
    string Name { get; }

    EnginePart Emit(TaggerPlan plan);
}

/// <summary>Members of the engine's class.</summary>
/// <param name="Methods">Static methods. If the plan has vector widths, they can name the type <c>TLanes</c>.</param>
/// <param name="Declarations">Constants, fields and types, which all widths share.</param>
internal sealed record EnginePart(string Methods, string Declarations = "")
{
    /// <summary>Whether a decoder also writes <c>Score(sentence, scores, ref scratch)</c>, where columns alone would not do.</summary>
    public bool Scores { get; init; }
}
