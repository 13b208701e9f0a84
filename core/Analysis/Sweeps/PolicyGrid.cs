using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Sweeps;

/// <summary>A group's mean objectives, SM by MA. Of the variants that further factors give a pair, the best counts.</summary>
/// <param name="Means">By selection method, then acceptance rule; null where there is no result.</param>
internal sealed record PolicyGrid(string[] Selections, string[] Acceptances, double?[][] Means)
{
    public static PolicyGrid Of(SweepGroup group)
    {
        ILookup<string, CellResult> bySelection = group.Results.ToLookup(result => result.Cell.Levels[Factor.Selection]);
        string[] rules = [.. group.Results.Select(result => result.Cell.Levels[Factor.Acceptance]).Distinct()];
        double?[] MeansOf(IEnumerable<CellResult> row) => Array.ConvertAll(rules, rule => row
            .Where(result => result.Cell.Levels[Factor.Acceptance] == rule).Min(result => (double?)result.Entrant.Sample.Mean));
        return new PolicyGrid([.. bySelection.Select(row => row.Key)], rules, [.. bySelection.Select(MeansOf)]);
    }
}
