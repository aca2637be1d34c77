namespace CompiledTagger.Model;

internal readonly record struct TagScore(int Tag, double Score);

internal readonly record struct Row<TKey>(TKey Key, TagScore[] Scores);
