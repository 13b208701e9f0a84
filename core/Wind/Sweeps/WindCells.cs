using WindSweep.Analysis.Sweeps;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Sweeps.Definitions;

namespace WindSweep.Wind.Sweeps;

/// <summary>The wind problem's view of the engine's cells and results.</summary>
internal static class WindCells
{
    extension(Cell cell)
    {
        /// <summary>
        /// False where a user's program makes the runs. Its spec then gives only the farm, model and budget.
        /// </summary>
        public bool IsSearch => cell.Plan is SearchPlan;

        /// <summary>The instance's name, with the levels of any factors that are paths in it.</summary>
        public string SiteName => CellNames.Join(cell.Levels
            .Where(level => cell.Plan.As<SearchPlan>()?.Variant.Levels.GetValueOrDefault(level.Key) is not (null or ""))
            .Select(level => CellNames.Setting(level.Key, level.Value))
            .Prepend(cell.Plan.Subject));

        public RunSpec Spec =>
            cell.Plan.As<SearchPlan>()?.Spec ?? throw new InvalidOperationException("The cell has no farm.");
    }

    extension(CellResult result)
    {
        /// <summary>False where a fixed layout is only cabled.</summary>
        public bool HasPower => result.Cell.Spec.Farm.HasPower;

        public Costs BestCosts => WindOutcome.CostsOf(result.BestOutcome.Best);

        public FarmLayout BestLayout => WindOutcome.LayoutOf(result.BestOutcome, result.Cell.Spec.Farm);

        public Point[] BestPositions => [.. result.BestLayout.Turbines.Select(turbine => turbine.Position)];

        public double MeanTurbines => result.FinalMeans(Quantity.Stored(WindOutcome.Turbines))[0] ?? 0;
    }
}
