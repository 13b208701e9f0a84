using System.Diagnostics;
using WindSweep.Benchmarks.Scale;
using WindSweep.Core.Search;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>What the cluster, the store and the report add to runs of 10 ms, on two threads.</summary>
internal sealed class TenMillisecondRuns : IBenchmark
{
    private const int Threads = 2, Repeats = 1000, TrialRepeats = 100, Rounds = 3;
    private const double RunSeconds = 0.010;

    public string Name => "10-ms-runs";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        await Published.PathToAsync("windsweep");
        using var folder = new ScratchFolder();
        string Write(int repeats, long iterations) => folder.Write("ten.yaml", $$"""
            repeats: {{repeats}}
            factors: {instance: borssele-4, model: M2, sm: [SR, SS], ma: [IE, SA], iterations: {{iterations}}}
            """);

        // The trials find the budget that takes 10 ms here, and leave the loop compiled.
        long iterations = 10_000;
        long Calibrated((double Seconds, int Runs) loop) => (long)(iterations * RunSeconds * loop.Runs / Threads / loop.Seconds);
        for (int trial = 0; trial < 4; trial++)
        {
            iterations = Calibrated(Loop(Write(TrialRepeats, iterations)));
        }

        // A machine's speed drifts, so the loop comes between the two sweeps, and each round's budget follows the last.
        for (int round = 1; round <= Rounds; round++)
        {
            string sweep = Write(Repeats, iterations);
            Task<Usage> RunAsync(string output, params string[] options) =>
                Published.TimeAsync(["run", sweep, "--out", folder.PathTo($"{output}-{round}"), .. options]);

            Usage embedded = await RunAsync("here", "--threads", $"{Threads}");
            (double Seconds, int Runs) loop = Loop(sweep);
            Measurement Row(string where, Usage ours, string target) => new(
                $"{loop.Runs:N0} runs of {1000 * loop.Seconds * Threads / loop.Runs:F1} ms, {where}", $"{ours.Seconds:F1} s",
                $"a bare loop, {loop.Seconds:F1} s", $"{ours.Seconds / loop.Seconds:F2}x the time", target);
            yield return Row("embedded", embedded, "1.15x at most");

            using var cluster = new PublishedCluster();
            await cluster.StartAsync(silos: Threads, threads: 1);
            double[] CpuSeconds() =>
            [
                cluster.Silos.Sum(silo => ProcessCounters.CpuSeconds(silo.Id)),
                ProcessCounters.FamilyCpuSeconds(cluster.Azurite.Id),
            ];
            double[] before = CpuSeconds();
            Usage clustered = await RunAsync("there", "--cluster", cluster.Azurite.Connection);
            double[] used = [.. CpuSeconds().Zip(before, (now, then) => (now - then) / Threads / loop.Seconds)];
            yield return Row("two one-thread silos on Azurite", clustered, "1.2x at most");
            double rest = clustered.Seconds / loop.Seconds - used.Sum();
            yield return new("That ratio is the sum of the CPU time", $"of the silos, {used[0]:F2}",
                $"of Azurite, {used[1]:F2}", $"and of the client, with idle time, {rest:F2}");
            iterations = Calibrated(loop);
        }
    }

    private static (double Seconds, int Runs) Loop(string sweep)
    {
        (Cell Cell, int Repeat)[] runs =
            [.. from cell in TestProblems.BuiltIn.Load(sweep).Sweep.Cells from n in Enumerable.Range(1, cell.Repeats) select (cell, n)];
        int next = -1;
        var clock = Stopwatch.StartNew();
        Parallel.For(0, Threads, _ =>
        {
            for (int run; (run = Interlocked.Increment(ref next)) < runs.Length;)
            {
                HyperHeuristic.Run(runs[run].Cell.Spec, runs[run].Cell.SeedOf(runs[run].Repeat));
            }
        });
        return (clock.Elapsed.TotalSeconds, runs.Length);
    }
}
