using System.Text;
using PuppeteerSharp;

namespace Ato.Tests;

/// <summary>A headless Chromium, Chrome or Edge: the one that <c>ATO_BROWSER</c> names, or the first that is installed.</summary>
public sealed class TestBrowser : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];

    private IBrowser? browser;

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("ATO_BROWSER")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator).SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .Append(@"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe")
            .Append("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
            .FirstOrDefault(File.Exists);

    /// <summary>Every address that a page has asked for.</summary>
    public List<string> Requests { get; } = [];

    public async Task<IPage> OpenAsync(byte[] html, int width)
    {
        var page = await (await LaunchAsync()).NewPageAsync();
        page.Request += (_, sent) => Requests.Add(sent.Request.Url);
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.SetContentAsync(Encoding.UTF8.GetString(html));
        return page;
    }

    public async Task<IBrowser> LaunchAsync()
    {
        // Chromium's sandbox does not start for root.
        return browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Executable,
            Timeout = 120_000,
            Args =
            [
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            ],
        });
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
}

/// <summary>A test that is skipped where there is no browser, unless <c>ATO_REQUIRE_BROWSER</c> is set.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = TestBrowser.Executable is null && Environment.GetEnvironmentVariable("ATO_REQUIRE_BROWSER") is null
        ? "No Chromium, Chrome or Edge was found. Set ATO_BROWSER to one."
        : null;
}
