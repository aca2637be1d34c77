extern alias model;

global using System.CommandLine;
global using CompiledTagger.Training;
global using model::CompiledTagger.Model;
