using System.Diagnostics;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Instances;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks;

/// <summary>3,000 sites and 200 turbines with Jensen wakes, under M2 SR:IE, beside the largest instance with 40.</summary>
internal sealed class LargeFarms : IBenchmark
{
    private const int Sites = 3000, Turbines = 200, Iterations = 1_000_000;

    public string Name => "large-farms";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        Farm small = InstanceReader.Load("borssele-4") with { TurbineCount = new CountRange(40, 40) };
        IterationNs(small);
        foreach (string pattern in new[] { SiteFields.Grid, SiteFields.TurnedGrid, SiteFields.Scattered })
        {
            Farm farm = SiteFields.Of(pattern, Sites, Turbines);
            string name = $"{Sites:N0} sites, {pattern}";
            double largeNs = IterationNs(farm), smallNs = IterationNs(small);
            yield return new Measurement(
                $"{name}: an iteration",
                $"{largeNs:N0} ns",
                $"{smallNs:N0} ns, borssele-4",
                $"{largeNs / smallNs:F1}x as dear",
                "10x at most");

            (double seconds, long peakBytes) = await StartAsync(farm, Environment.ProcessorCount);
            (double oneCoreSeconds, _) = await StartAsync(farm, cores: 1);
            yield return new Measurement(
                $"{name}: `solve` under M3, one iteration",
                $"{seconds:F1} s, {peakBytes >> 20} MiB",
                $"{oneCoreSeconds:F1} s, one thread",
                $"{oneCoreSeconds / seconds:F1}x as fast",
                "under 1 GiB");
        }
    }

    private static double IterationNs(Farm farm)
    {
        RunSpec spec = Levels.ToSpec(farm, new Dictionary<string, string> { [Factor.Iterations] = $"{Iterations}" });
        var search = new HyperHeuristic(spec, seed: 1);
        long start = Stopwatch.GetTimestamp();
        search.Advance(Iterations);
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / Iterations;
    }

    /// <summary>The client from its start to its exit: reading, every table, Algorithm 1 and the first cabling.</summary>
    private static async Task<(double Seconds, long PeakBytes)> StartAsync(Farm farm, int cores)
    {
        using var folder = new ScratchFolder();
        string instance = folder.Write("instance.yaml", InstanceWriter.ToText(farm));
        var clock = Stopwatch.StartNew();
        using var client = new ChildProcess(
            Cli.ClientPath,
            ["solve", instance, "--model", "M3", "--iterations", "1", "--out", folder.PathTo("layout.json")],
            new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" });
        using var process = Process.GetProcessById(client.Id);
        Task<Finished> end = client.WaitAsync();
        long peakBytes = 0;
        while (await Task.WhenAny(end, Task.Delay(20)) != end)
        {
            peakBytes = Math.Max(peakBytes, PeakBytesOf(process));
        }

        (await end).Expect(0);
        return (clock.Elapsed.TotalSeconds, peakBytes);
    }

    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
