using System.Diagnostics;
using System.Net;
using PuppeteerSharp;
using static CompiledTagger.Tests.LocalFeed;

namespace CompiledTagger.Tests;

/// <summary>The web sample, built against the packages and running on a port of its own.</summary>
public sealed class WebSample : IDisposable
{
    private readonly Process _server;

    public WebSample(LocalFeed feed)
    {
        const string Sample = "sample-models/apps/web/";
        string[] files = [Sample + "Program.cs", Sample + "index.html", Sample + "view.js", "cli/Tagging/view.css"];
        string app = feed.Project(
            "Web",
            "<ImplicitUsings>enable</ImplicitUsings>",
            feed.Reference("CompiledTagger.English")
                + feed.Reference("CompiledTagger.Redaction")
                + "<EmbeddedResource Include=\"index.html;view.*\" LogicalName=\"%(Filename)%(Extension)\" />",
            [.. files.Select(file => (Path.GetFileName(file), File.ReadAllText(Places.Repository(file))))]);
        string project = Path.Combine(app, "Web.csproj");
        File.WriteAllText(
            project, File.ReadAllText(project).Replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.Web", StringComparison.Ordinal));
        Dotnet(app, "build", "-o", "out");

        _server = Process.Start(StartInfo("dotnet", app, ["out/Web.dll", "--urls", "http://127.0.0.1:0"]));
        string line;
        while (!(line = _server.StandardOutput.ReadLine()).Contains("listening on", StringComparison.Ordinal))
        {
        }

        Address = new Uri(line[line.IndexOf("http", StringComparison.Ordinal)..]);
        _ = _server.StandardOutput.ReadToEndAsync();
    }

    public Uri Address { get; }

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
    }
}

[Collection(nameof(LocalFeed))]
public class WebSampleTests(WebSample sample) : IClassFixture<WebSample>
{
    private const string Typed =
        "Charles Darwin wrote <b onclick=\"x\">bold</b> & <script>document.title='taken'</script>\n\nShips sail on Friday. Blorp zib quux.";

    [Fact]
    public async Task It_answers_over_http_and_limits_what_it_takes()
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = sample.Address };
        Task<string> Get(string path) => client.GetStringAsync(new Uri(path, UriKind.Relative));
        Task<HttpResponseMessage> Post(string text) => client.PostAsync(new Uri("analyze", UriKind.Relative), new StringContent(text));

        Assert.Equal(
            """[{"text":"Australia","type":"LOC","start":8,"length":9,"confidence":null}]""",
            await Get("entities?text=We%20left%20Australia"));
        Assert.Equal("""[{"text":"We","tag":"PRON","start":0},{"text":"left","tag":"VERB","start":3}]""", await Get("tag?text=We%20left"));
        Assert.Contains(
            "\"tag\":\"VERB\",\"lemma\":\"leave\"", await (await Post("We left")).Content.ReadAsStringAsync(), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await Post(new string('a', 100_001))).StatusCode);
    }

    [TheoryNeeding(Places.BrowserVariable)]
    [InlineData("light")]
    [InlineData("dark")]
    public async Task What_is_typed_is_shown_as_text_with_its_analysis(string theme)
    {
        await using IBrowser browser = await Launch();
        IPage page = await Open(browser, theme);
        await page.GoToAsync(sample.Address.ToString());
        await page.WaitForSelectorAsync("main mark");
        await page.EvaluateExpressionAsync("document.querySelector('#text').value = ''");

        await page.TypeAsync("#text", Typed);

        await page.WaitForExpressionAsync(
            "document.querySelector('main').textContent.includes('quux') && document.querySelector('main').textContent.endsWith('.PUNCT')");
        await CheckView(page, theme);

        await page.ClickAsync("#redact");
        await page.WaitForSelectorAsync("main .redacted");
        Assert.StartsWith("[PER] wrote <b onclick=", await page.EvaluateExpressionAsync<string>("view.textContent"));

        await page.EvaluateExpressionAsync("box.value = 'a '.repeat(60000); box.dispatchEvent(new Event('input'))");
        await page.WaitForExpressionAsync("document.querySelector('#status').textContent.includes('at most')");
    }

    [TheoryNeeding(Places.BrowserVariable)]
    [InlineData("light")]
    [InlineData("dark")]
    public async Task The_command_lines_page_looks_the_same(string theme)
    {
        using var shell = new Shell();
        string file = shell.Folder.Write("page.html", shell.Succeed(["tag", "english", "--output", "html"], Typed));
        await using IBrowser browser = await Launch();
        IPage page = await Open(browser, theme);

        await page.GoToAsync(new Uri(file).AbsoluteUri);

        await CheckView(page, theme);
    }

    // The browser has no business with any other host. As root it will not start in its sandbox.
    private static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Environment.GetEnvironmentVariable(Places.BrowserVariable),
        Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()],
    });

    private static async Task<IPage> Open(IBrowser browser, string theme)
    {
        IPage page = await browser.NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = 1200, Height = 800 });
        await page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = theme }]);
        return page;
    }

    private static async Task CheckView(IPage page, string theme)
    {
        const string Helpers = """
            const word = text => [...document.querySelectorAll('main .word > span')].find(span => span.textContent === text);
            const top = text => word(text).getBoundingClientRect().top;
            const inTree = text => [...document.querySelectorAll('.tree .word')].find(span => span.firstChild.textContent === text);
            const middle = text => (box => (box.left + box.right) / 2)(inTree(text).getBoundingClientRect());
            const subject = inTree('Ships').parentNode.previousSibling.getBoundingClientRect();
            const colour = tag => getComputedStyle(document.querySelector(`main [data-label="${tag}"] > small`)).color;
            """;
        Task<T> Ask<T>(string expression) => page.EvaluateExpressionAsync<T>($"(() => {{ {Helpers} return {expression}; }})()");

        Assert.Equal(
            Typed.Replace(" ", "").Replace("\n", ""),
            await Ask<string>("[...document.querySelectorAll('main .word:not(.tree *) > span')].map(span => span.textContent).join('')"));
        Assert.Equal(
            (0, false), (await Ask<int>("document.querySelectorAll('main b, main script').length"), await page.GetTitleAsync() == "taken"));
        Assert.InRange(await Ask<double>("top('Darwin') - top('wrote')"), -0.5, 0.5);
        Assert.InRange(await Ask<double>("top('Ships') - top('Darwin')"), 50, 500);
        Assert.InRange(await Ask<double>("subject.left - middle('Ships')"), -2, 2);
        Assert.InRange(await Ask<double>("middle('sail') - subject.right"), 0, 10);
        Assert.NotEqual(await Ask<string>("colour('NOUN')"), await Ask<string>("colour('VERB')"));
        Assert.Matches("(?s)PER.*NOUN.*VERB.*sure", await Ask<string>("document.querySelector('.legend').textContent"));
        Assert.EndsWith("%", await Ask<string>("document.querySelector('main .doubt > small').textContent"), StringComparison.Ordinal);
        Assert.Equal(theme == "light", await Ask<string>("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)");
    }
}
