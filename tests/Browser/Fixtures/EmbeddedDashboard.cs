[assembly: AssemblyFixture(typeof(EmbeddedDashboard))]

namespace WindSweep.Tests.Browser.Fixtures;

/// <summary>
/// A real <c>windsweep run examples/small.yaml --dashboard</c>, without a token. The sweep "small" is done, and its folder
/// also holds a <see cref="FailedSweep"/>. Tests that submit give their sweeps names of their own.
/// </summary>
public sealed class EmbeddedDashboard : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();
    private ChildProcess _process;

    public Uri Url { get; private set; }

    internal ApiClient Api => new(Url);

    /// <summary>A file that the command wrote, which is what the dashboard must agree with.</summary>
    public string Written(string file) => File.ReadAllText(_folder.PathTo(file));

    public async ValueTask InitializeAsync()
    {
        await FailedSweep.StoreAsync(_folder.Root, ownerOfFolder: "small");
        string sweep = Repository.PathTo("examples/small.yaml");
        _process = Cli.Start("run", sweep, "--out", _folder.Root, "--dashboard", "--threads", "1");
        Url = await DashboardProcess.AddressAsync(_process);
    }

    public ValueTask DisposeAsync()
    {
        _process?.Dispose();
        _folder.Dispose();
        return default;
    }
}
