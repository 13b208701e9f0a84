using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Studies;
using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Sweeps;

/// <summary>The figures of a group that the report and the dashboard share. None of them needs a test.</summary>
internal static class GroupFigures
{
    /// <summary>As many as the palette has colours that are easy to tell apart.</summary>
    public const int MostCurves = 6;

    /// <summary>SM by MA. Where further factors give a pair several variants, it shows the best one's mean.</summary>
    public static Figure SelectionByAcceptance(SweepGroup group)
    {
        ILookup<string, CellResult> bySelection = group.Results.ToLookup(result => result.Cell.Levels[Factor.Selection]);
        string[] rules = [.. group.Results.Select(result => result.Cell.Levels[Factor.Acceptance]).Distinct()];
        double?[][] means = [.. bySelection.Select(row => Array.ConvertAll(rules, rule => row
            .Where(result => result.Cell.Levels[Factor.Acceptance] == rule).Min(result => (double?)result.Entrant.Sample.Mean)))];
        return HeatMap.Draw(
            new HeatMapSide("Selection method", [.. bySelection.Select(row => row.Key)]),
            new HeatMapSide("Move acceptance", rules),
            means,
            Measure.Objective.WithUnit("Mean objective"));
    }

    /// <summary>The mean curves of the <see cref="Featured"/> algorithms.</summary>
    public static Figure Convergence(IReadOnlyList<CellResult> ranking) =>
        AnytimeChart.Draw([.. Featured(ranking).Select(result => result.Curve)]);

    /// <summary>Each model's best, the last for scale, and as many leaders as fit, in the ranking's order.</summary>
    public static IReadOnlyList<CellResult> Featured(IReadOnlyList<CellResult> ranking) => [.. ranking.Intersect(
        ranking.DistinctBy(result => result.Cell.Spec.Model.Name).Append(ranking[^1]).Union(ranking).Take(MostCurves))];

    public static Figure BestLayout(CellResult result) => LayoutMap.Draw(result.Cell.Spec.Farm, result.BestLayout);
}
