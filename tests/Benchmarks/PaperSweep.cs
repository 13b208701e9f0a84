using WindSweep.Benchmarks.Sweeps;
using WindSweep.Client.Sweeps;
using WindSweep.Silo.Backends.Folder;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Benchmarks;

/// <summary>
/// The published client from its start to its exit, on all cores, beside the baseline's solver alone on one.
/// </summary>
internal sealed class PaperSweep : IBenchmark
{
    private const int Tries = 3;

    public string Name => "paper-sweep";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        using var folder = new ScratchFolder();
        for (int attempt = 1; attempt <= Tries; attempt++)
        {
            string output = folder.PathTo($"out-{attempt}");
            double seconds = (await Published.TimeAsync("run", "paper", "--out", output)).Seconds;

            using ResultsFolder results = await ResultsFolder.OpenAsync(output);
            var stored = new SweepResults(results.Sweep, TestProblems.BuiltIn.Reader);
            Cell[] cells = (await stored.CollectAsync()).Digest.Read(all => all.Ledger.Cells.ToArray());
            yield return new Measurement(
                $"`run paper`, {cells.Sum(cell => cell.Repeats)} runs, try {attempt}",
                cells.Sum(cell => (double)cell.Repeats * cell.Spec.Iterations),
                seconds,
                Baseline.Run(cells).Sum(work => work.Seconds));
        }
    }
}
