using System.Text.Json;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Tuning;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Tuning;

/// <summary>
/// <c>tune</c> beside Optuna's TPE, irace and random search. It counts runs and not time. Each scored choice is kept in
/// artifacts/tuning, so the benchmark can be stopped and started again; delete a file to have it made anew.
/// </summary>
internal sealed class TunerContest : IBenchmark
{
    private const int Runs = 600, Seeds = 10;
    private const long FirstFreshSeed = 1L << 50;

    // Optuna is also asked for 20 runs at once.
    private const string HalfBudget = "runs: 300, parallel: 20";

    public string Name => "tuning";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        if (Peer.Folder is null || !Directory.Exists(Repository.DataFolder))
        {
            Console.Error.WriteLine(
                $"{Name} is left out: it needs {Peer.FolderVariable} and {Repository.DataVariable}.");
            yield break;
        }

        TuningProblem[] problems =
        [
            DifferentialEvolution.Problem, AntColony.Problem, SearchTuning.SmallFarm, SearchTuning.Routing,
            SearchTuning.LargeFarm,
        ];
        foreach (TuningProblem problem in problems)
        {
            foreach (Measurement row in await Task.Run(() => RowsOf(problem)))
            {
                yield return row;
            }
        }
    }

    private static Measurement[] RowsOf(TuningProblem problem)
    {
        Dictionary<string, Sample> peers = Peer.Names.ToDictionary(
            peer => peer, peer => ScoresOf(problem, peer, seed => Peer.Tune(peer, problem, Runs, seed)));

        Sample ours = ScoresOf(problem, "tune", seed => Tune(problem, $"runs: {Runs}", seed));
        Sample withHalf = ScoresOf(problem, "half", seed => Tune(problem, HalfBudget, seed));
        double start = ScoreOf(problem, "start", () => problem.Start);
        return
        [
            new Measurement($"{problem.Name}, {Runs} runs", Words(ours), $"the start, {start:G7}", ""),
            .. peers.Select(peer => RowOf($"{problem.Name}, {Runs} runs", ours, peer.Key, peer.Value) with
            {
                Target = "better on three problems, worse on none",
            }),
            .. peers.Select(peer => RowOf($"{problem.Name}, {Runs / 2} runs", withHalf, peer.Key, peer.Value)),
        ];
    }

    private static Measurement RowOf(string name, Sample ours, string peer, Sample theirs)
    {
        MannWhitneyResult test = MannWhitney.Test(ours, theirs);
        string direction = test.U < Seeds * Seeds / 2.0 ? "better" : "worse";
        string verdict = test.P <= Significance.Alpha ? direction : "no significant difference";
        return new Measurement(name, Words(ours), $"{peer}, {Words(theirs)}", $"{verdict}, p = {test.P:G2}");
    }

    private static string Words(Sample scores) => $"{scores.Mean:G7} (SD {scores.StandardDeviation:0.###})";

    private static Dictionary<string, string> Tune(TuningProblem problem, string budget, int seed)
    {
        double? Run(Cell cell, long runSeed) => problem.Run(cell.NamedLevels, runSeed);
        SweepLedger ledger = new SimulatedCluster(problem.SweepFor(budget, seed), Run).Run().Ledger;
        var tuning = (TuningState)ledger.Selection!;
        return tuning.Space.LevelsReadBy(tuning.Choices[0].Chosen.Cells[0]);
    }

    private static Sample ScoresOf(TuningProblem problem, string tuner, Func<int, Dictionary<string, string>> tune) =>
        new(Enumerable.Range(1, Seeds).Select(seed => ScoreOf(problem, $"{tuner}-{seed}", () => tune(seed))));

    private static double ScoreOf(TuningProblem problem, string name, Func<Dictionary<string, string>> choose)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Repository.Root, "artifacts", "tuning")).FullName;
        string path = Path.Combine(folder, $"{problem.Name}-{name}.json");
        Scored scored = File.Exists(path)
            ? JsonSerializer.Deserialize<Scored>(File.ReadAllText(path))!
            : new Scored(Score: 0, FreshRuns: 0, choose());
        if (scored.FreshRuns < problem.FreshRuns)
        {
            double total = scored.Score * scored.FreshRuns + Enumerable.Range(0, problem.FreshRuns)
                .Skip(scored.FreshRuns).Sum(run => problem.Run(scored.Choice, FirstFreshSeed + run));
            scored = scored with { Score = total / problem.FreshRuns, FreshRuns = problem.FreshRuns };
            File.WriteAllText(path, JsonSerializer.Serialize(scored));
        }

        return scored.Score;
    }

    private sealed record Scored(double Score, int FreshRuns, Dictionary<string, string> Choice);
}
