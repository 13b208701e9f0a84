using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Studies;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Analysis.Sweeps;

/// <summary>The finished runs of a cell, of which there is at least one. Read it under the digest's lock.</summary>
internal sealed class CellResult(Cell cell, RunTable runs, OutcomeSum sum)
{
    public Cell Cell => cell;

    public Measure Measure => cell.Plan.Measure;

    /// <summary>Each run's best solution.</summary>
    public IEnumerable<Scores> Solutions => runs.BestsOf(cell);

    public Entrant Entrant { get; } =
        new(cell.Algorithm, cell.Levels, new Sample(runs.BestsOf(cell).Select(best => best.Objective)))
        {
            FailedRuns = runs.FailedRunsOf(cell),
        };

    /// <summary>The run with the best objective, and of equals the first.</summary>
    public RunId BestRun => new(cell.Id, sum.BestOf(Measure).Repeat);

    public Outcome BestOutcome => sum.BestOf(Measure).Outcome;

    public double BestObjective => BestOutcome.Best.Objective;

    /// <summary>Null if the runs have no traces.</summary>
    public AnytimeCurve? Curve => sum.Traces?.ToCurve(cell.Algorithm);

    public IArtefactSum? Artefacts => sum.Artefacts;

    /// <summary>Of results with one measure, the one with the best run, and of equals the first.</summary>
    public static CellResult BestOf(IEnumerable<CellResult> results) =>
        results.MinBy(result => result.Measure.Cost(result.BestObjective))
        ?? throw new ArgumentException("There is no result.");

    /// <summary>A mean is null if the runs have no initial solutions, or those have no such number.</summary>
    public double?[] InitialMeans(Quantity[] quantities) => MeansOf(runs.InitialsOf(cell), quantities);

    public double?[] FinalMeans(params Quantity[] quantities) => MeansOf(Solutions, quantities);

    // All in one pass, since the runs of a large sweep fill more than any cache.
    private double?[] MeansOf(IEnumerable<Scores> solutions, Quantity[] quantities)
    {
        var totals = new (double Sum, int Count)[quantities.Length];
        string[]? names = null;
        int[] places = [];
        foreach (Scores solution in solutions)
        {
            if (solution.Names != names)
            {
                names = solution.Names;
                string[] stored = [.. names, Scores.ObjectiveName];
                places = Array.ConvertAll(quantities, each => each.IsStored ? Array.IndexOf(stored, each.Column) : -1);
            }

            ReadOnlySpan<double> numbers = solution.AsSpan();
            for (int index = 0; index < quantities.Length; index++)
            {
                int place = places[index];
                if ((place < 0 ? quantities[index].ValueOf(solution, cell) : numbers[place]) is double value)
                {
                    totals[index] = (totals[index].Sum + value, totals[index].Count + 1);
                }
            }
        }

        return Array.ConvertAll(totals, total => total.Count > 0 ? total.Sum / total.Count : (double?)null);
    }
}
