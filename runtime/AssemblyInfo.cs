global using CompiledTagger.CompilerServices;
using System.Runtime.CompilerServices;

// Clearing each call's stack buffer would cost more than tagging a short sentence.
[module: SkipLocalsInit]
