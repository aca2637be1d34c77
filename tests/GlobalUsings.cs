global using System.Text;
global using CompiledTagger.Model;
global using CompiledTagger.Training;
global using CsCheck;
global using Xunit;
global using static CompiledTagger.Tests.Shorthand;
