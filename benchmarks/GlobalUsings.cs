extern alias model;

global using CompiledTagger.Training;
global using model::CompiledTagger.Model;
