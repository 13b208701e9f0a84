using WindSweep.Formats.Text;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Racing;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Tuning;

/// <summary>
/// The share of a factorial's runs that a race makes, and whether the whole factorial finds fault with its winners.
/// </summary>
internal sealed class RaceSaving : IBenchmark
{
    // The factorial of defaults.yaml takes most of an hour on one core, so this variable can give it fewer iterations.
    private const string IterationsVariable = "WINDSWEEP_RACE_ITERATIONS";

    public string Name => "race-saving";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        string race = File.ReadAllText(Repository.PathTo("examples/race.yaml"));
        string defaults = File.ReadAllText(Repository.PathTo("examples/defaults.yaml"))
            .Replace("repeats: 10\n", "repeats: 100\nrace: true\n")
            .Replace("300000", Environment.GetEnvironmentVariable(IterationsVariable) ?? "300000");
        foreach (string text in new[] { race, defaults })
        {
            yield return await Task.Run(() =>
                RowOf(TestProblems.BuiltIn.FromUpload(new TextFile("race.yaml", text), []).Sweep));
        }
    }

    private static Measurement RowOf(Sweep sweep)
    {
        static long[] SeedsOf(Cell cell) => [.. cell.Runs.Select(run => cell.SeedOf(run.Repeat))];
        Dictionary<long, double> objectives = sweep.Cells.AsParallel()
            .SelectMany(cell => SeedsOf(cell)
                .Select(seed => KeyValuePair.Create(seed, TestProblems.Solve(cell, seed).Best.Objective)))
            .ToDictionary();
        Dictionary<ulong, Sample> samples = sweep.Cells.ToDictionary(
            cell => cell.Id, cell => new Sample(SeedsOf(cell).Select(seed => objectives[seed])));
        SimulatedCluster race = new SimulatedCluster(sweep, (_, seed) => objectives[seed]).Run();
        int BetterThanWinner(GroupStanding group) =>
            new GroupComparison([.. group.Racers.Select(racer => samples[racer.Cell.Id])]).Standings[0].Worse;
        int better = ((RaceState)race.Ledger.Selection!).Groups.Sum(BetterThanWinner);
        return new Measurement(
            $"{sweep.Name}.yaml, {sweep.Cells[0].Plan.Iterations:N0} iterations",
            $"{race.Made.Count:N0} runs",
            $"the factorial, {objectives.Count:N0}",
            $"{(double)race.Made.Count / objectives.Count:P0}; {better} better than a winner at a raw p ≤ 0.05",
            "a third at most; none");
    }
}
