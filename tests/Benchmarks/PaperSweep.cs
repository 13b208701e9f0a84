using System.Diagnostics;
using WindSweep.Core.Sweeps;
using WindSweep.Grains.Store;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks;

/// <summary>The published client from its start to its exit, on all cores, beside the baseline's solver alone on one.</summary>
internal sealed class PaperSweep : IBenchmark
{
    private const int Tries = 3;

    public string Name => "paper-sweep";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        using var folder = new ScratchFolder();
        string[] publishing = ["publish", Repository.PathTo("client"), "-c", "Release", "--disable-build-servers"];
        using var publish = new ChildProcess("dotnet", [.. publishing, "-o", folder.PathTo("bin")]);
        (await publish.WaitAsync(seconds: 900)).Expect(0);
        for (int attempt = 1; attempt <= Tries; attempt++)
        {
            string output = folder.PathTo($"out-{attempt}");
            var clock = Stopwatch.StartNew();
            using var client = new ChildProcess(folder.PathTo("bin/windsweep"), ["run", "paper", "--out", output]);
            (await client.WaitAsync()).Expect(0);
            double seconds = clock.Elapsed.TotalSeconds;

            using ResultsFolder results = await ResultsFolder.OpenAsync(output);
            Cell[] cells = [.. (await new DigestReader(results.Sweep).CatchUpAsync(revision: 1)).Ledger.Cells];
            yield return new Measurement(
                $"`run paper`, {cells.Sum(cell => cell.Repeats)} runs, try {attempt}",
                cells.Sum(cell => (double)cell.Repeats * cell.Spec.Iterations),
                seconds,
                await Baseline.SecondsAsync(cells));
        }
    }
}
