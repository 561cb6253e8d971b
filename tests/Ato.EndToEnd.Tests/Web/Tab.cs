using System.Collections.Concurrent;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace Ato.EndToEnd.Tests.Web;

/// <summary>One planner's browser tab. It finds things by the words on the screen, and uses a real mouse and keyboard.</summary>
internal sealed class Tab(IPage page, Uri origin) : IAsyncDisposable
{
    private const int Desktop = 1280, Phone = 390;

    private static readonly string Axe =
        File.ReadAllText(Path.Combine(Repository.Root, "src", "Ato.Web", "node_modules", "axe-core", "axe.min.js"));

    /// <summary>Script errors, breaches of the content security policy, and requests to other origins.</summary>
    private readonly ConcurrentQueue<string> faults = [];

    private readonly Scratch downloads = new();

    public IPage Page => page;

    public static async Task<Tab> OpenAsync(TestBrowser browser, Service service, string address = "")
    {
        var context = await (await browser.LaunchAsync()).CreateBrowserContextAsync();
        var tab = new Tab(await context.NewPageAsync(), new Uri(service.Http.BaseAddress!, "/"));
        await tab.WatchAsync();
        await tab.GoToAsync(address);
        if (service.Key is { } key)
        {
            await tab.FillAsync("Access key", key);
            await tab.ClickAsync("Open ato");
        }

        return tab;
    }

    public Task GoToAsync(string address) => page.Url.StartsWith("http", StringComparison.Ordinal)
        ? page.EvaluateFunctionAsync("address => { location.hash = address; }", address)
        : page.GoToAsync($"{origin}#{address}");

    /// <summary>Waits until the page, or one part of it, shows this text. Returns all that it shows.</summary>
    public async Task<string> SeesAsync(string text, string within = "main")
    {
        const string Read = "selector => document.querySelector(selector)?.innerText ?? ''";
        try
        {
            return await Wait.ForAsync(async () =>
                await page.EvaluateFunctionAsync<string>(Read, within) is var shown && shown.Contains(text, StringComparison.Ordinal) ? shown : null);
        }
        catch (TimeoutException)
        {
            string shown = await page.EvaluateFunctionAsync<string>(Read, "main");
            throw new TimeoutException($"{within} never showed \"{text}\". {string.Join(' ', faults)} The page shows: {shown}");
        }
    }

    public async Task ClickAsync(string name) => await (await FindAsync("a, button", name)).ClickAsync();

    public async Task FillAsync(string label, string text, string within = "main")
    {
        var input = await (await FindAsync($"{within} label", label)).QuerySelectorAsync("input");
        await input.ClickAsync(new ClickOptions { Count = 3 });
        await input.TypeAsync(text);
    }

    public async Task ChooseAsync(string label, string option, string within = "main")
    {
        var select = await (await FindAsync($"{within} label", label)).QuerySelectorAsync("select");
        const string ValueOf = "(select, text) => [...select.options].find(option => option.text.includes(text)).value";
        await select.SelectAsync(await select.EvaluateFunctionAsync<string>(ValueOf, option));
    }

    /// <summary>Clicks the first cell of the grid that shows this text.</summary>
    public async Task SelectCellAsync(string text) => await (await FindAsync(".tabulator-cell", text)).ClickAsync();

    public async Task PressAsync(params string[] keys)
    {
        foreach (string[] chord in keys.Select(key => key.Split('+')))
        {
            foreach (string key in chord)
            {
                await page.Keyboard.DownAsync(key);
            }

            foreach (string key in chord.Reverse())
            {
                await page.Keyboard.UpAsync(key);
            }
        }
    }

    /// <summary>Pastes through the browser's clipboard.</summary>
    public async Task PasteAsync(string text)
    {
        string[] permissions = ["clipboardReadWrite", "clipboardSanitizedWrite"];
        await page.Client.SendAsync("Browser.grantPermissions", new { permissions, browserContextId = page.BrowserContext.Id });
        await page.EvaluateFunctionAsync("text => navigator.clipboard.writeText(text)", text);
        await PressAsync("Control+v");
    }

    public Task DropAsync(string name, string content) => page.EvaluateFunctionAsync(
        """
        (name, content) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([content], name));
          document.querySelector('.drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        }
        """,
        name,
        content);

    /// <summary>Clicks a button, and returns the file that the browser then saves under this name.</summary>
    public async Task<byte[]> DownloadAsync(string button, string fileName)
    {
        await ClickAsync(button);
        await Wait.UntilAsync(() => Task.FromResult(File.Exists(downloads[fileName])));
        return await File.ReadAllBytesAsync(downloads[fileName]);
    }

    /// <summary>
    /// Asserts at a desktop's and a phone's width that axe finds no violation and that nothing sticks out. It also saves a picture of
    /// each, if <c>ATO_SCREENSHOTS</c> names a folder.
    /// </summary>
    public async Task InspectAsync(string screen)
    {
        const string Violations = """
            axe.run().then(found => found.violations.map(v => `${v.id}: ${v.nodes[0].target} ${v.nodes[0].failureSummary}`).join('\n'))
            """;
        await Wait.UntilAsync(() => page.EvaluateExpressionAsync<bool>("!document.querySelector('.loading')"));
        await page.EvaluateExpressionAsync(Axe + ";0");
        foreach (int width in new[] { Phone, Desktop })
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 860 });
            string violations = await page.EvaluateExpressionAsync<string>(Violations);
            int needed = await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth");
            if (Environment.GetEnvironmentVariable("ATO_SCREENSHOTS") is { Length: > 0 } folder)
            {
                Directory.CreateDirectory(folder);
                await page.ScreenshotAsync(Path.Combine(folder, $"{screen}-{width}.png"), new ScreenshotOptions { FullPage = true });
            }

            Assert.True(violations == "" && needed <= width, $"{screen} at {width} pixels needs {needed}. {violations}");
        }

        Assert.Empty(faults);
    }

    public async ValueTask DisposeAsync()
    {
        await page.BrowserContext.CloseAsync();
        downloads.Dispose();
    }

    private async Task WatchAsync()
    {
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.Url.Replace("blob:", "", StringComparison.Ordinal).StartsWith($"{origin}", StringComparison.Ordinal))
            {
                faults.Enqueue($"The page asked for {sent.Request.Url}.");
            }
        };
        await page.EvaluateExpressionOnNewDocumentAsync(
            "addEventListener('securitypolicyviolation', breach => reportError(new Error(`Blocked: ${breach.violatedDirective}`)))");
        await page.SetViewportAsync(new ViewPortOptions { Width = Desktop, Height = 860 });
        await page.Client.SendAsync(
            "Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads[""], browserContextId = page.BrowserContext.Id });
    }

    /// <summary>Waits for an element whose text is this, or else starts with it.</summary>
    private async Task<IElementHandle> FindAsync(string selector, string text)
    {
        const string Find = """
            (selector, text) => {
              const all = [...document.querySelectorAll(selector)];
              return all.find(own => own.textContent.trim() === text) ?? all.find(own => own.textContent.trim().startsWith(text));
            }
            """;
        return await Wait.ForAsync(async () => await page.EvaluateFunctionHandleAsync(Find, selector, text) as IElementHandle, $"\"{text}\"");
    }
}
