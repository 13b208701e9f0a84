using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// The objective without the cables, which it ignores. A designer's estimate may stand in for them: each turbine pays
/// its part of a full cable straight to the nearest substation, times <paramref name="cableProxy"/>.
/// </summary>
internal sealed class PlacementEvaluator(WindFarm farm, FarmTables tables, double cableProxy) : Evaluator(farm, tables)
{
    private readonly int[] _turbines = [.. Enumerable.Range(0, farm.TurbineCount.Max)];
    private readonly double _unitsPerMw = tables.Wakes!.Loss.UnitsPerRating / farm.Turbine.RatedMw;
    private readonly double[] _proxiesEur = ProxiesEur(farm, cableProxy);

    public override double Reset(Layout layout)
    {
        CurrentCost = TryPlace(layout) ? Cost() : Infeasible;
        return CurrentCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(double ceiling = Infeasible)
    {
        if (!Farm.TurbineCount.Contains(Candidate.Count))
        {
            return Infeasible;
        }

        for (int t = 0; t < Candidate.Count; t++)
        {
            // No cable could leave a site in an obstacle.
            if (!HasSameSite(t) && (!HasRoom(t) || Candidate.Map.IsBlocked(Candidate.NodeOf(t), Candidate.NodeOf(t))))
            {
                return Infeasible;
            }
        }

        ListMoves(_turbines.AsSpan(0, Math.Max(Current.Count, Candidate.Count)));
        if (IsRefusedByEstimate(ceiling))
        {
            return Infeasible;
        }

        MoveWakes();
        CandidateCost = Cost();
        return CandidateCost;
    }

    protected override double LeastCost(ReadOnlySpan<double> powerUnits, PowerEstimate estimate) =>
        Cost(estimate.TotalUnits + estimate.ErrorUnits);

    // Whole euros, so that the sum is exact in any order.
    private static double[] ProxiesEur(WindFarm farm, double cableProxy)
    {
        double eurPerMetre = cableProxy * farm.Cables
            .Select(cable => cable.EurPerMetre * farm.Turbine.RatedMw / cable.CapacityMw(farm.Electrical))
            .DefaultIfEmpty().Min();
        return [.. farm.Sites.Select(site => Math.Round(eurPerMetre * farm.Substations.Min(site.DistanceTo)))];
    }

    private double Cost() => Cost(Wakes!.TotalPowerUnits);

    private double Cost(double powerUnits)
    {
        double proxyEur = 0;
        foreach (int site in Candidate.Sites)
        {
            proxyEur += _proxiesEur[site];
        }

        return powerUnits > 0 ? CostOf(CandidateTotals(proxyEur, powerUnits / _unitsPerMw), powerUnits) : Infeasible;
    }
}
