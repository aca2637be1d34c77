extern alias model;

global using System.Text;
global using CompiledTagger.Training;
global using CsCheck;
global using model::CompiledTagger.Model;
global using Xunit;
global using static CompiledTagger.Tests.Shorthand;
