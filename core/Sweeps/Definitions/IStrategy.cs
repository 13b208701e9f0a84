using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Definitions;

/// <summary>
/// Decides which runs a sweep makes. It is a pure function of the sweep and its stored results, so any coordinator
/// and any reader of the store reaches the same decision, whatever the order in which the results came.
/// </summary>
internal interface IStrategy
{
    /// <summary>How the main stage spends its runs: "factorial", "race" or "tune".</summary>
    string Name => "factorial";

    /// <summary>
    /// Raised with any change to its decisions. They are not stored but made again, so another version would misread a
    /// stored sweep. Null for a strategy whose runs the sweep file itself lists.
    /// </summary>
    int? Version => null;

    /// <summary>The levels that the strategy itself names, beyond those of the sweep's factors.</summary>
    IEnumerable<Matrix> Matrices { get; }

    /// <summary>Called again whenever the runs that its last answer awaits are settled, until none follow.</summary>
    Schedule ScheduleOf(Sweep sweep, IResults results);

    /// <summary>
    /// Cells that stand in for the most that it can add to the sweep's own, with the same problems, budgets and
    /// repeats. Limits and instances are checked on them before any run.
    /// </summary>
    IEnumerable<Cell> StandIns(Sweep sweep);

    /// <summary>The repeats at which a cell's runs can end or begin, beside those of the stand-ins.</summary>
    IEnumerable<int> RepeatSteps(Sweep sweep) => [];

    /// <summary>Refuses a new sweep that it could not decide, and returns notes for the user.</summary>
    IEnumerable<string> Check(Sweep sweep) => [];
}

/// <summary>What a strategy may know of the stored results.</summary>
internal interface IResults
{
    /// <summary>Whether the run has finished or failed.</summary>
    bool IsSettled(RunId run);

    /// <summary>Null unless the run has finished.</summary>
    double? ObjectiveOf(RunId run);

    /// <summary>Whether each of the cell's repeats has finished or failed.</summary>
    bool IsSettled(Cell cell) => cell.Runs.All(IsSettled);

    /// <summary>The objectives of the cell's finished repeats, in order.</summary>
    double[] ObjectivesOf(Cell cell) => [.. cell.Runs.Select(ObjectiveOf).OfType<double>()];
}

internal static class RunCosts
{
    /// <summary>The objective with the sign that makes lower better. That of a failed run is infinite.</summary>
    public static double CostOf(this IResults results, Cell cell, int repeat) =>
        results.ObjectiveOf(new RunId(cell.Id, repeat)) is double objective
            ? cell.Plan.Measure.Cost(objective)
            : double.PositiveInfinity;
}
