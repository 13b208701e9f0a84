using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;

namespace WindSweep.Core.Starts;

/// <summary>Builds the feasible layout that a run starts from.</summary>
internal static class FirstLayout
{
    private const int Attempts = 300;
    private const int CablingsPerPlacement = 4;

    // Tight limits can rule out the larger counts, so the ceiling sinks to the minimum over these attempts.
    private const int AttemptsWhileSinking = 100;

    // Algorithm 1 spreads the turbines, which raises the loads. The last attempts go without it.
    private const int AttemptsWithAlgorithm1 = 150;

    /// <summary>Throws <see cref="InfeasibleFarmException"/> where a run could not start on this farm.</summary>
    public static void Try(Farm farm)
    {
        FarmTables tables = FarmTables.Of(farm);
        Build(farm, tables, usesAlgorithm1: false, new IncrementalEvaluator(farm, tables), new Rng(seed: 0));
    }

    /// <summary>Leaves the layout in <paramref name="evaluator"/> as its current one.</summary>
    public static void Build(Farm farm, FarmTables tables, bool usesAlgorithm1, IncrementalEvaluator evaluator, Rng random)
    {
        if (PlainLimits.Broken(farm) is (_, string cause))
        {
            throw new InfeasibleFarmException(cause);
        }

        var placement = new Placement(tables.Map, farm.MinSpacingMetres);
        var layout = new Layout(tables.Map, farm.TurbineCount.Max);
        int min = farm.TurbineCount.Min, max = Math.Min(farm.TurbineCount.Max, farm.Sites.Length);
        bool wasPlaced = false;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            int ceiling = Math.Max(min, max - (max - min) * attempt / AttemptsWhileSinking);
            if (!placement.TryScatter(min + random.Below(ceiling - min + 1), random))
            {
                continue;
            }

            wasPlaced = true;
            if (usesAlgorithm1 && attempt < AttemptsWithAlgorithm1)
            {
                InterferencePlacement.Improve(placement, tables.Wakes, new CountRange(min, ceiling), random);
            }

            layout.Clear();
            foreach (int site in placement.Used)
            {
                layout.Add(site, -1);
            }

            if (TryCable(farm, layout, evaluator, random))
            {
                return;
            }
        }

        throw new InfeasibleFarmException(wasPlaced
            ? $"no way was found to cable {min} turbines within the cables' capacity, max_feeders and clearance_m"
            : $"no way was found to place {min} turbines min_spacing_m = {farm.MinSpacingMetres} m apart");
    }

    private static bool TryCable(Farm farm, Layout layout, IncrementalEvaluator evaluator, Rng random)
    {
        StarCabling.Lay(layout, farm.ClearanceMetres);
        bool isFeasible = double.IsFinite(evaluator.Reset(layout));
        for (int cabling = 0; !isFeasible && cabling < CablingsPerPlacement; cabling++)
        {
            isFeasible = new WedgeCabling(farm, layout).TryLay(random) && double.IsFinite(evaluator.Reset(layout));
        }

        return isFeasible;
    }
}
