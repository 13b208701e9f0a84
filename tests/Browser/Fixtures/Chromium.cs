[assembly: AssemblyFixture(typeof(Chromium))]

namespace WindSweep.Tests.Browser.Fixtures;

/// <summary>The system's Chromium, shared by all tests. Playwright downloads no browser of its own.</summary>
public sealed class Chromium : IAsyncLifetime
{
    /// <summary>Only a bound against hanging: tests never measure by it.</summary>
    public const float PatienceMs = 120_000;

    private const string PathVariable = "WINDSWEEP_TEST_CHROMIUM";

    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright _playwright;

    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(PatienceMs);
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = FindProgram(), Args = Flags });
    }

    public async ValueTask DisposeAsync()
    {
        await (Browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }

    private static string FindProgram() => Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } named
        ? named
        : Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException($"There is no chromium on PATH. Install it, or name it in {PathVariable}.");
}
