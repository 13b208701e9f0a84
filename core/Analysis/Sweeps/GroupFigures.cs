using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Studies;

namespace WindSweep.Analysis.Sweeps;

/// <summary>The figures of a group that the report and the dashboard share. None of them needs a test.</summary>
internal static class GroupFigures
{
    /// <summary>As many as the palette has colours that are easy to tell apart.</summary>
    public const int MostCurves = 6;

    public static Figure SelectionByAcceptance(SweepGroup group)
    {
        var grid = PolicyGrid.Of(group);
        return HeatMap.Draw(
            new HeatMapSide("Selection method", grid.Selections),
            new HeatMapSide("Move acceptance", grid.Acceptances),
            grid.Means,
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
