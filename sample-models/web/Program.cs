using CompiledTagger;
using CompiledTagger.English;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddSingleton(EnglishUpos.Instance);

WebApplication app = builder.Build();
app.MapGet("/tag", (string text, ITagger<EnglishUposTag> tagger) =>
    tagger.TagToList(text).Select(word => new { word.Text, Tag = tagger.NameOf(word.Tag), word.Start }));
app.MapGet("/entities", (string text) => EnglishNer.EntitiesToList(text));
app.Run();
