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
        (PolicyGrid grid, Measure measure) = (PolicyGrid.Of(group), group.Contest.Measure);
        return HeatMap.Draw(
            new HeatMapSide("Selection method", grid.Selections),
            new HeatMapSide("Move acceptance", grid.Acceptances),
            grid.Means,
            measure.WithUnit($"Mean {measure.Name.ToLowerInvariant()}"));
    }

    /// <summary>The mean curves of the <see cref="Featured"/> algorithms.</summary>
    public static Figure Convergence(IReadOnlyList<CellResult> ranking, double width = 520) =>
        AnytimeChart.Draw([.. Featured(ranking).Select(result => result.Curve)], ranking[0].Measure, width);

    /// <summary>Each model's best, the last for scale, and as many leaders as fit, in the ranking's order.</summary>
    public static IReadOnlyList<CellResult> Featured(IReadOnlyList<CellResult> ranking) => [.. ranking.Intersect(
        ranking.DistinctBy(result => result.Cell.Spec.Model.Name).Append(ranking[^1]).Union(ranking).Take(MostCurves))];

    public static Figure BestLayout(CellResult result) => LayoutMap.Draw(result.Cell.Spec.Farm, result.BestLayout);
}
