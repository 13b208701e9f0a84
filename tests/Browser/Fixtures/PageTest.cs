using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace WindSweep.Tests.Browser.Fixtures;

/// <summary>
/// A test with a fresh browser tab. It also fails if a script throws, breaks the policy or calls another host.
/// </summary>
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private const int PhonePixels = 360;

    private readonly ConcurrentQueue<string> _faults = [];

    protected IPage Page { get; private set; }

    protected ILocator Heading => Page.GetByRole(AriaRole.Heading, new() { Level = 1 });

    protected ILocator State => Page.GetByRole(AriaRole.Status, new() { Name = "State" });

    public async ValueTask InitializeAsync()
    {
        IBrowserContext context = await chromium.Browser.NewContextAsync();
        context.SetDefaultTimeout(Chromium.PatienceMs);
        context.WebError += (_, error) => _faults.Enqueue(error.Error);
        context.Console += (_, message) => NoteIf(IsPolicyBreach(message.Text), message.Text);
        context.Request += (_, request) => NoteIf(request.Url.StartsWith("http", StringComparison.Ordinal)
            && !new Uri(request.Url).IsLoopback, request.Url);
        Page = await context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await Page.Context.CloseAsync();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    protected Task OpenAsync(Uri server, string path) => Page.GotoAsync(new Uri(server, path).AbsoluteUri);

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected ILocator Rows(string table) => Page.GetByRole(AriaRole.Table, new() { Name = table }).Locator("tbody tr");

    protected ILocator Tile(string label) => Page.Locator($".tiles dt:text-is('{label}') + dd");

    protected async Task<string> DownloadAsync(string link)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Link(link).ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    protected async Task SignInAsync(string token)
    {
        await Field("Token").FillAsync(token);
        await Button("Sign in").ClickAsync();
    }

    /// <summary>At a phone's width, the page does not scroll sideways.</summary>
    protected async Task AssertFitsAPhoneAsync()
    {
        await Page.SetViewportSizeAsync(PhonePixels, 700);
        Assert.True(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= PhonePixels, Page.Url);
    }

    /// <summary>Axe takes about a second, so it is for a few pages that have the common parts.</summary>
    protected async Task AssertAccessibleAsync()
    {
        AxeResult found = await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        Assert.Empty(found.Violations.Select(rule => $"{Page.Url}: {rule.Id} at {rule.Nodes[0].Html}"));
    }

    private static bool IsPolicyBreach(string message) =>
        message.Contains("Content Security Policy", StringComparison.Ordinal)
        || message.Contains("Trusted", StringComparison.Ordinal);

    private void NoteIf(bool isFault, string fault)
    {
        if (isFault)
        {
            _faults.Enqueue(fault);
        }
    }
}
