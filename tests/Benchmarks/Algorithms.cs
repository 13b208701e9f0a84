using System.Collections.Immutable;
using System.Diagnostics;
using WindSweep.Core.Randomness;
using WindSweep.Core.Search;
using WindSweep.Core.Selection;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Benchmarks;

/// <summary>
/// The search alone, on one thread and beside the baseline: each of the paper's 72 algorithms on each of its four
/// instances, at a short and at a long budget. The two programs take turns case by case, since a machine's
/// speed drifts. Every case's times go to a CSV file.
/// </summary>
internal sealed class Algorithms : IBenchmark
{
    private const double LeastRatio = 1.5;

    // With fewer of their tries in common, the two programs do different work.
    private const double LeastSharedTries = 0.98;

    private const string Headings = "instance,model,algorithm,iterations,repeats,seconds,tries,"
        + "baseline_seconds,baseline_tries,baseline_seconds_at_equal_work";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    private static readonly (int Iterations, int Repeats, int Rounds, double Aim)[] Budgets =
        [(1000, 30, 3, 2), (100_000, 2, 1, 3)];

    public string Name => "algorithms";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        List<string> lines = [Headings];
        foreach ((int iterations, int repeats, int rounds, double aim) in Budgets)
        {
            List<Case> cases = [.. CellsOf(iterations, repeats).GroupBy(cell => cell.Plan.Subject)
                .SelectMany(cells => CasesOf([.. cells], rounds))];
            lines.AddRange(cases.Select(each => $"{each.Cell.Plan.Subject},{each.Cell.Family},{each.Cell.Algorithm},"
                + $"{iterations},{repeats},{each.Ours.ToCsv()},{each.Baseline.ToCsv()},{each.EqualWorkSeconds}"));
            string budget = $"{iterations:N0} iterations";
            yield return RowOf($"{budget}, all", cases, each => each.Baseline.Seconds) with
            {
                Target = $"{aim}x, and none under {LeastRatio}x",
            };
            yield return RowOf($"{budget}, all, at equal work", cases, each => each.EqualWorkSeconds);
            foreach (IGrouping<string, Case> part in cases.GroupBy(each => each.Cell.Family)
                .Concat(cases.GroupBy(each => each.Cell.Spec.Acceptance.Name)))
            {
                yield return RowOf($"{budget}, {part.Key}", [.. part], each => each.Baseline.Seconds);
                yield return RowOf($"{budget}, {part.Key}, at equal work", [.. part], each => each.EqualWorkSeconds);
            }
        }

        await File.WriteAllLinesAsync(Repository.PathTo("artifacts/algorithms.csv"), lines);
    }

    private static ImmutableArray<Cell> CellsOf(int iterations, int repeats) =>
        TestProblems.BuiltIn.FromUpload(new TextFile("algorithms", $"""
            repeats: {repeats}
            factors:
              instance: [borssele-1, borssele-2, borssele-3, borssele-4]
              model: [M1, M2, M3]
              sm: [SR, SS, BC1, BC2, BC3, BC4]
              ma: [OI, IE, GD, SA]
              iterations: {iterations}
            """), []).Sweep.Cells;

    /// <summary>Each case is the round with the median ratio.</summary>
    private static Case[] CasesOf(Cell[] cells, int rounds)
    {
        // The baseline's clock starts with its code compiled and its tables built, so ours does too.
        using var baseline = new Baseline(cells[0].Spec.Farm);
        baseline.Run(cells[0]);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Array.ForEach(cells, cell => HyperHeuristic.Run(cell.Spec with { Iterations = 1000 }, seed: 0));
        }

        return Array.ConvertAll(cells, cell => Enumerable.Range(0, rounds).Select(_ => CaseOf(cell, baseline))
            .OrderBy(each => each.Baseline.Seconds / each.Ours.Seconds).ElementAt(rounds / 2));
    }

    private static Case CaseOf(Cell cell, Baseline baseline)
    {
        SearchWork theirs = baseline.Run(cell), ours = WorkOf(cell);
        bool isAlike = ours.Tries.Zip(theirs.Tries, Math.Min).Sum() >= LeastSharedTries * ours.Tries.Sum();
        SearchWork equal = isAlike ? theirs : baseline.Replay(cell, repeat => HeuristicsOf(cell, repeat));
        return new Case(cell, ours, theirs, equal.Seconds);
    }

    private static SearchWork WorkOf(Cell cell)
    {
        var work = new SearchWork();
        var clock = Stopwatch.StartNew();
        for (int repeat = 1; repeat <= cell.Repeats; repeat++)
        {
            foreach (HeuristicUse use in HyperHeuristic.Run(cell.Spec, cell.SeedOf(repeat)).Heuristics)
            {
                work.Tries[use.Number] += use.Tries;
            }
        }

        work.Seconds = clock.Elapsed.TotalSeconds;
        return work;
    }

    /// <summary>The numbers of the heuristics that one of our runs tries, in their order.</summary>
    private static IEnumerable<int> HeuristicsOf(Cell cell, int repeat)
    {
        RunSpec spec = cell.Spec;
        var recorder = new PickRecorder(spec.Selection.Create(spec));
        RunSpec recorded = spec with { Selection = spec.Selection with { Create = _ => recorder } };
        HyperHeuristic.Run(recorded, cell.SeedOf(repeat));
        return recorder.Picks.Select(place => spec.Pool[place].Number);
    }

    private static Measurement RowOf(string name, List<Case> cases, Func<Case, double> baselineSeconds)
    {
        double RatioOf(Case each) => baselineSeconds(each) / each.Ours.Seconds;
        double MeanOf(Func<Case, double> value) => Math.Exp(cases.Average(each => Math.Log(value(each))));
        string PaceOf(Func<Case, double> seconds) =>
            $"{MeanOf(each => each.Cell.Repeats * each.Cell.Spec.Iterations / seconds(each)):N0} iterations/s";
        Case worst = cases.MinBy(RatioOf)!;
        return new Measurement(
            name,
            PaceOf(each => each.Ours.Seconds),
            PaceOf(baselineSeconds),
            $"{MeanOf(RatioOf):F2}x as fast; {cases.Count(each => RatioOf(each) < LeastRatio)} of {cases.Count} "
                + $"under {LeastRatio}x; worst {RatioOf(worst):F2}x ({worst.Cell.Group} {worst.Cell.Algorithm})");
    }

    /// <param name="EqualWorkSeconds">The baseline's time when it tries the heuristics that we tried.</param>
    private sealed record Case(Cell Cell, SearchWork Ours, SearchWork Baseline, double EqualWorkSeconds);

    private sealed class PickRecorder(ISelectionMethod method) : ISelectionMethod
    {
        public List<int> Picks { get; } = [];

        public Span<double> Memory => method.Memory;

        public int Pick(Rng random) => method.Pick(random);

        public void Learn(int heuristic, Feedback feedback)
        {
            Picks.Add(heuristic);
            method.Learn(heuristic, feedback);
        }
    }
}
