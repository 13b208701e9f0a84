using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>Azurite and published silos, on loopback.</summary>
internal sealed class PublishedCluster : IDisposable
{
    public Azurite Azurite { get; } = new(Machine.Local);

    public List<ChildProcess> Silos { get; } = [];

    public async Task StartAsync(int silos, int threads)
    {
        string program = await Published.PathToAsync("windsweep-silo");
        await Azurite.StartAsync();
        while (Silos.Count < silos)
        {
            Silos.Add(new ChildProcess(program,
            [
                "--cluster", Azurite.Connection, "--threads", $"{threads}", "--silo-port", $"{FreePort.Next()}",
                "--gateway-port", $"{FreePort.Next()}", "--http-port", $"{FreePort.Next()}",
            ]));
            await Silos[^1].WaitForTextAsync("joined cluster");
        }
    }

    public void Dispose()
    {
        Silos.ForEach(silo => silo.Dispose());
        Azurite.Dispose();
    }
}
