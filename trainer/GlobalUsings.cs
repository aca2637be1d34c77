global using CompiledTagger.Model;
