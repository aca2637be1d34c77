extern alias model;

global using model::CompiledTagger.Model;
