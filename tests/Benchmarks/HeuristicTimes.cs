using System.Diagnostics;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Randomness;
using WindSweep.Core.Search;
using WindSweep.Core.Starts;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Benchmarks;

/// <summary>
/// The time of one try of each heuristic, beside the baseline, in runs that pick them at random. Both programs read
/// the clock twice for each try, and that time is not taken off.
/// </summary>
internal sealed class HeuristicTimes : IBenchmark
{
    private const string Cases = """
        repeats: 5
        factors: {instance: [borssele-1, borssele-4], model: M2, sm: SR, ma: [IE, SA], iterations: 100000}
        """;

    public string Name => "heuristics";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        Cell[] cells = [.. TestProblems.BuiltIn.FromUpload(new TextFile(Name, Cases), []).Sweep.Cells];

        // The first pass compiles the code.
        Array.ForEach(cells, cell => TimeTries(cell));
        foreach (Cell cell in cells)
        {
            SearchWork baseline = Baseline.Run([cell], timesEachTry: true)[0];
            SearchWork ours = TimeTries(cell);
            foreach (int number in cell.Spec.Pool.Select(heuristic => heuristic.Number))
            {
                double NanosecondsIn(SearchWork work) => 1e9 * work.HeuristicSeconds[number] / work.Tries[number];
                yield return new Measurement(
                    $"{cell.Group} {cell.Algorithm}, LLH{number}",
                    $"{NanosecondsIn(ours):N0} ns",
                    $"{NanosecondsIn(baseline):N0} ns",
                    $"{NanosecondsIn(baseline) / NanosecondsIn(ours):F2}x as fast");
            }
        }
    }

    private static SearchWork TimeTries(Cell cell)
    {
        var work = new SearchWork();
        RunSpec spec = cell.Spec;
        FarmTables tables = FarmTables.Of(spec.Farm);
        foreach (int repeat in Enumerable.Range(1, cell.Repeats))
        {
            var random = new Rng(cell.SeedOf(repeat));
            var evaluator = new IncrementalEvaluator(spec.Farm, tables);
            FirstLayout.Build(spec.Farm, tables, spec.Model.UsesAlgorithm1, evaluator, random);
            var loop = new SearchLoop(spec, evaluator, random);
            var peek = new Rng(seed: 0);
            for (long iteration = 0; iteration < spec.Iterations; iteration++)
            {
                // The next random number picks the heuristic.
                peek.State = random.State;
                int number = spec.Pool[peek.Below(spec.Pool.Length)].Number;
                long start = Stopwatch.GetTimestamp();
                loop.Iterate(iteration, iteration + 1, spec.Iterations);
                work.HeuristicSeconds[number] += (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
                work.Tries[number]++;
            }
        }

        return work;
    }
}
