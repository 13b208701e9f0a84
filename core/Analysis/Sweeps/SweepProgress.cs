namespace WindSweep.Analysis.Sweeps;

/// <summary>
/// How far a sweep has come. Until the finalists are known, the totals allow for as many as there can be.
/// Work is in iterations, plus an allowance for each run's start, so that time left holds where budgets differ.
/// </summary>
internal sealed record SweepProgress(long Runs, long Done, long Failed, double Work, double WorkSettled, bool IsComplete)
{
    public const long StartCostInIterations = 1000;

    public static double WorkOf(long iterations) => iterations + StartCostInIterations;
}
