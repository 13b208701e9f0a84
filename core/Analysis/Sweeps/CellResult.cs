using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Statistics;
using WindSweep.Analysis.Studies;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Sweeps;

/// <summary>The finished runs of a cell, of which there is at least one. Read it under the digest's lock.</summary>
internal sealed class CellResult(Cell cell, RunFacts[] runs, OutcomeSum sum)
{
    public Cell Cell => cell;

    public Entrant Entrant { get; } = new(cell.Algorithm, cell.Levels, new Sample(runs.Select(run => run.Best!.Objective)));

    /// <summary>The run with the lowest objective, and of equals the first.</summary>
    public RunId BestRun => new(cell.Id, sum.BestRepeat);

    public SearchOutcome BestOutcome => sum.Best;

    public double BestObjective => sum.Best.Best.Objective;

    public FarmLayout BestLayout => sum.Best.BestLayoutOn(cell.Spec.Farm);

    public AnytimeCurve Curve => sum.Traces.ToCurve(cell.Algorithm);

    public HeuristicRow Heuristics => new(cell.Algorithm, sum.Heuristics, cell.Spec.Pool);

    public double InitialMean(Func<Costs, double> term) => runs.Average(run => term(run.Initial!));

    public double FinalMean(Func<Costs, double> term) => runs.Average(run => term(run.Best!));
}
