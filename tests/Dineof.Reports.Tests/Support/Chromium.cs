using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Dineof.Reports.Tests.Support;

/// <summary>One headless browser for a class of tests, started when it is first needed.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private IBrowser _browser;

    /// <summary>
    /// Opens the page from a file. Console errors, script errors and requests for anything else are added to the problems.
    /// </summary>
    public async Task<(IPage Page, ConcurrentQueue<string> Problems)> Open(string html)
    {
        string[] flags =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync",

            // Chromium does not start as root inside its sandbox.
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ];
        _browser ??= await Puppeteer.LaunchAsync(new() { ExecutablePath = Needs.Tool("chromium"), Args = flags, Timeout = 120_000 });
        var path = _folder[$"{Guid.NewGuid()}.html"];
        await File.WriteAllTextAsync(path, html);
        var (page, problems) = (await _browser.NewPageAsync(), new ConcurrentQueue<string>());
        page.Console += (_, entry) => Note(entry.Message.Type is ConsoleType.Error or ConsoleType.Warning, entry.Message.Text);
        page.PageError += (_, error) => Note(true, error.Message);
        page.Request += (_, sent) => Note(
            !sent.Request.IsNavigationRequest && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal), sent.Request.Url);
        await page.SetViewportAsync(new() { Width = 1300, Height = 1400 });
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        return (page, problems);

        void Note(bool isProblem, string text)
        {
            if (isProblem)
            {
                problems.Enqueue(text);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        _folder.Dispose();
    }
}
