using System.Security.Cryptography;

namespace WindSweep.Tests.Browser.Fixtures;

/// <summary>Azurite and a real windsweep-silo that asks for a token.</summary>
public sealed class GuardedCluster : IAsyncLifetime
{
    public string Token { get; } = RandomNumberGenerator.GetHexString(32);

    public Uri Url => Cluster.Silos[0].Url;

    internal LocalCluster Cluster { get; private set; }

    internal ApiClient Api => new(Url, Token);

    public async ValueTask InitializeAsync()
    {
        Cluster = await LocalCluster.StartAsync(silos: 0);
        Cluster.Environment["WINDSWEEP_TOKEN"] = Token;
        await Cluster.AddSiloAsync();
    }

    public ValueTask DisposeAsync()
    {
        Cluster?.Dispose();
        return default;
    }
}
