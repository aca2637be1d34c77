global using System.CommandLine;
global using CompiledTagger.Model;
global using CompiledTagger.Training;
