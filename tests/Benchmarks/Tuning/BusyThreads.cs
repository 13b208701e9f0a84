using WindSweep.Formats.Text;
using WindSweep.Silo.Backends.Folder;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Results;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Tuning;

/// <summary>
/// How busy a race and a tuning keep 64 threads, from the first run's start to the last one's end, when run times vary
/// tenfold. The client runs a program that sleeps. Beside it stands simulated time, in which only the waits for results
/// count, and no decision or message takes any. A factorial of as many runs shows what any sweep loses at its end.
/// </summary>
internal sealed class BusyThreads : IBenchmark
{
    private const int Threads = 64, Simulations = 3;
    private const string Program =
        "program: {command: [awk, -f, nap.awk, '{x}', '{y}', '{seed31}'], files: [nap.awk], objective: cost}\n";

    private const string Nap = """
        BEGIN {
            srand(ARGV[3] + 0)
            system("exec sleep " (0.2 + 1.8 * rand()))
            print "{\"cost\": " (ARGV[1] + ARGV[2] + rand() + rand() + rand()) "}"
        }
        """;

    private const string Ranges = "\nfactors: {x: {from: 0, to: 1}, y: {from: 0, to: 1}}";

    private static readonly string[] Sweeps =
    [
        "race: true\nrepeats: 100\nfactors: {x: {from: 0, to: 1, count: 8}, y: {from: 0, to: 1, count: 8}}",
        "tune: {runs: 600}" + Ranges,
        "tune: {runs: 1500}" + Ranges,
    ];

    public string Name => "busy-threads";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        foreach (string text in Sweeps)
        {
            RunRecord[] runs = await RunAsync(Program + text);
            DateTimeOffset start = runs.Min(run => run.FinishedAt.AddSeconds(-run.Seconds));
            double seconds = (runs.Max(run => run.FinishedAt) - start).TotalSeconds;
            Sweep sweep = Read(text);
            Sweep factorial = Read($"repeats: {runs.Length}\nfactors: {{x: 0, y: 0}}");
            string Beside(Func<double, double> secondsAt) =>
                $"{Simulated(sweep, secondsAt):P1} (a factorial {Simulated(factorial, secondsAt):P1})";
            yield return new Measurement(
                $"{sweep.Strategy.Name}, {runs.Length:N0} runs",
                $"{runs.Sum(run => run.Seconds) / seconds / Threads:P0} busy",
                $"in simulated time, {Beside(share => 1 + 9 * share)}",
                $"there, if the times' logarithms are even, {Beside(share => Math.Pow(10, share))}",
                "85 %");
        }
    }

    private static Sweep Read(string text) => TestProblems.BuiltIn
        .FromUpload(new TextFile("busy.yaml", Program + text), [new TextFile("nap.awk", Nap)]).Sweep;

    private static async Task<RunRecord[]> RunAsync(string text)
    {
        using var folder = new ScratchFolder();
        folder.Write("nap.awk", Nap);
        string output = folder.PathTo("out");
        (await Cli.RunAsync(
            "run", folder.Write("busy.yaml", text), "--out", output, "--threads", $"{Threads}", "--allow-programs"))
            .Expect(0);
        using ResultsFolder results = await ResultsFolder.OpenAsync(output);
        return await results.Sweep.ReadBatchesAsync(await results.Sweep.ListBatchesAsync())
            .SelectMany(batch => batch.Records).ToArrayAsync();
    }

    private static double Simulated(Sweep sweep, Func<double, double> secondsAt)
    {
        static double? Cost(Cell cell, long seed) =>
            double.Parse(cell.Levels["x"]) + double.Parse(cell.Levels["y"]) + new SplitMix((ulong)seed).Normal() / 2;
        var random = new SplitMix(1);
        double NextSeconds() => secondsAt(random.Uniform());
        return Enumerable.Range(0, Simulations).Average(_ =>
            new SimulatedCluster(sweep, Cost) { Threads = Threads, NextSeconds = NextSeconds }.Run().BusyShare);
    }
}
