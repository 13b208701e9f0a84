using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>Whether time grows with the runs and no faster, and memory stays within bounds.</summary>
internal sealed class MillionRuns : IBenchmark
{
    private const int Cells = 8;
    private const string MemoryTarget = "under 1,024 MiB";

    public string Name => "million-runs";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        using var folder = new ScratchFolder();
        Task<Usage> RunAsync(int runs) => Published.TimeAsync("run", folder.Write("short.yaml", $$"""
            repeats: {{runs / Cells}}
            factors: {instance: borssele-1, model: M2, sm: [SR, SS], ma: [OI, IE, GD, SA], iterations: 20}
            """), "--out", folder.PathTo($"{runs}"));

        Usage tenth = await RunAsync(100_000), whole = await RunAsync(1_000_000);
        yield return new(
            "1,000,000 short runs", $"{whole}", $"100,000: {tenth}", $"{whole.Seconds / tenth.Seconds:F1}x the time",
            $"12x at most, {MemoryTarget}");
        yield return new("The same command again", $"{await RunAsync(1_000_000)}", "", "", MemoryTarget);
        yield return new("Their report", $"{await Published.TimeAsync("report", folder.PathTo("1000000"))}", "", "", MemoryTarget);
    }
}
