global using CompiledTagger.Model;
global using CompiledTagger.Training;
