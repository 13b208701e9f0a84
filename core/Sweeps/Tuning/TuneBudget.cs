using WindSweep.Sweeps.Definitions;

namespace WindSweep.Sweeps.Tuning;

/// <summary>How a tuning's runs are shared between its search and its confirmation.</summary>
/// <param name="Confirm">The runs of each contender on each problem, if the file says.</param>
internal sealed record TuneBudget(int Runs, int? Confirm, int Problems)
{
    public const int MostRuns = 100_000;

    private const int RunsPerConfirmingRun = 30, FewestConfirmingRuns = 6, MostConfirmingRuns = 100;

    /// <summary>Of each contender on each problem.</summary>
    public int ConfirmationRepeats => Confirm ?? (UsualConfirmingRuns + Problems - 1) / Problems;

    public long ConfirmationRuns => (long)Choice.MostContenders * Problems * ConfirmationRepeats;

    public int SearchRuns => (int)Math.Max(0, Runs - ConfirmationRuns);

    private int UsualConfirmingRuns =>
        Math.Clamp(Runs / RunsPerConfirmingRun, FewestConfirmingRuns, MostConfirmingRuns);

    /// <summary>
    /// With fewer, the model has too little to tell each dimension's effect, or each problem's scale.
    /// </summary>
    public long RunsNeeded(int dimensions)
    {
        int search = Math.Max(10 + 2 * dimensions, 5 * Problems);
        TuneBudget least = this with { Runs = search };
        while (least.SearchRuns < search && least.Runs < MostRuns)
        {
            least = least with { Runs = least.Runs + 1 };
        }

        return search + least.ConfirmationRuns;
    }
}
