using System.Text.Json.Serialization;
using CompiledTagger;
using CompiledTagger.English;
using CompiledTagger.Redaction;

const int MostBytes = 100_000;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MostBytes);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter()));
builder.Services.AddSingleton(EnglishUpos.Instance);

WebApplication app = builder.Build();
app.MapGet("/", () => Embedded("index.html", "text/html"));
app.MapGet("/view.css", () => Embedded("view.css", "text/css"));
app.MapGet("/view.js", () => Embedded("view.js", "text/javascript"));

// The body is analysed as it arrives, and each sentence is sent as soon as it is done.
app.MapPost("/analyze", (HttpRequest request, CancellationToken cancellation) => request.ContentLength > MostBytes
    ? TooLong()
    : Results.Ok(EnglishCore.AnalyzeAsync(request.Body, confidence: true, cancellation)));

app.MapPost("/redact", async (HttpRequest request, CancellationToken cancellation) =>
{
    using var body = new StreamReader(request.Body);
    return request.ContentLength > MostBytes ? TooLong() : Results.Text(PersonalData.Redact(await body.ReadToEndAsync(cancellation)));
});

app.MapGet("/tag", (string text, ITagger<EnglishUposTag> tagger) =>
    tagger.TagToList(text).Select(word => new { word.Text, word.Tag, word.Start }));
app.MapGet("/entities", (string text) => EnglishNer.EntitiesToList(text));
app.Run();

static IResult TooLong() =>
    Results.Text($"The text can be at most {MostBytes:N0} bytes long.", statusCode: StatusCodes.Status413PayloadTooLarge);

static IResult Embedded(string name, string type) =>
    Results.Stream(typeof(Program).Assembly.GetManifestResourceStream(name)!, type + "; charset=utf-8");
