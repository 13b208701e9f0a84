using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Networks;
using WindSweep.Core.Objectives;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// Prices layouts on a farm that has <see cref="CableRules"/>. Each cable is first priced as if it were the only one,
/// which refuses most moves. The rest have their cables laid, and are priced at their true lengths.
/// <see cref="PlainEvaluator"/> is its reference.
/// </summary>
internal sealed class RuledEvaluator(Farm farm, FarmTables tables) : CablingEvaluator(farm, tables)
{
    private readonly NetworkPlan _plan = new(farm);
    private readonly CablePricer _pricer = new(farm, IncrementalEvaluator.ChoicesOf(farm, tables));
    private readonly CableStock? _stock = farm is RoutingFarm routing ? new CableStock(routing) : null;

    // The candidate with its rings run open.
    private readonly Layout _open = new(tables.Map, farm.TurbineCount.Max);
    private readonly Point[] _positions = new Point[farm.TurbineCount.Max];
    private readonly int[] _moved = new int[farm.TurbineCount.Max + 1];
    private readonly int[] _loads = new int[2 * farm.TurbineCount.Max];
    private readonly int[] _types = new int[2 * farm.TurbineCount.Max];
    private LayoutTotals _totals;

    public override double Reset(Layout layout)
    {
        double cost = TryPlace(layout) && TryPlan() ? LayWithin(Infeasible) : Infeasible;
        Accept();
        CurrentCost = cost < Infeasible ? CandidateCost : Infeasible;
        return cost;
    }

    public override double Evaluate(double ceiling = Infeasible)
    {
        if (Current.Sites.SequenceEqual(Candidate.Sites) && Current.Targets.SequenceEqual(Candidate.Targets))
        {
            CandidateCost = CurrentCost;
            CandidateFaults = CurrentFaults;
            return Penalised(CurrentCost, CurrentFaults);
        }

        if (!Farm.TurbineCount.Contains(Candidate.Count) || !TryListMoved(out int moved) || !TryPlan())
        {
            return Infeasible;
        }

        ListMoves(_moved.AsSpan(0, moved));
        MoveWakes();
        return LayWithin(ceiling);
    }

    public override (Costs Costs, int[] Cables) Itemise()
    {
        TryPlan();
        LayWithin(Infeasible);
        int cheapest = Farm.Cables.Index().MinBy(cable => cable.Item.EurPerMetre).Index;
        for (int cable = 0; _stock is null && cable < _plan.Cables.Length; cable++)
        {
            _types[cable] = cable < Current.Count ? _pricer.CableOf(cable) : cheapest;
        }

        return (Costs.Of(_totals, Farm.Objective.FromCost(CandidateCost)), _types[.._plan.Cables.Length]);
    }

    /// <summary>Turbines that were only cabled come in the order of the instance's sites.</summary>
    public override FarmLayout Laid(int[] cables)
    {
        PlacedTurbine[] turbines = _plan.ToTurbines(cable => Farm.Cables[cables[cable]].Name);
        var layout = new FarmLayout([.. turbines], HasPower: Farm.HasPower);
        return Farm is RoutingFarm ? layout.Renumbered([.. Current.Sites]) : layout;
    }

    private bool TryListMoved(out int count)
    {
        count = 0;
        for (int turbine = 0; turbine < Math.Max(Current.Count, Candidate.Count); turbine++)
        {
            if (!HasSameSite(turbine))
            {
                _moved[count++] = turbine;
                if (turbine < Candidate.Count && !HasRoom(turbine))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool TryPlan()
    {
        for (int turbine = 0; turbine < Candidate.Count; turbine++)
        {
            _positions[turbine] = Farm.Sites[Candidate.Sites[turbine]];
        }

        return _plan.TryPlan(_positions.AsSpan(0, Candidate.Count), Farm.Substations.AsSpan(), Candidate.Targets)
            && (_plan.Faults == 0 || PenaltyPerFault < Infeasible);
    }

    private double LayWithin(double ceiling)
    {
        _open.CopyFrom(Candidate);
        _plan.Targets.CopyTo(_open.Targets);
        double leastCost = Price();
        if (leastCost > ceiling || leastCost == Infeasible)
        {
            return Infeasible;
        }

        // Detours that would cost more than the ceiling leaves are not looked for.
        const double SomeMetres = 1000;
        double dearerEur = _totals.CableCostEur + SomeMetres * _plan.LeastEurPerMetre;
        double costPerMetre = (CostOf(_totals with { CableCostEur = dearerEur }) - CandidateCost) / SomeMetres;
        double spareMetres = costPerMetre > 0 ? (ceiling - leastCost) / costPerMetre : double.MaxValue;
        return _plan.TryLay(spareMetres) ? Price() : Infeasible;
    }

    private double Price()
    {
        if (!_pricer.TryPrice(_open.Targets, CandidatePowerUnits(), _plan.Metres)
            || (Wakes is not null && !(_pricer.NetPowerMw > 0)))
        {
            return Infeasible;
        }

        int lacking = 0;
        double eur = _stock is null ? _pricer.CableCostEur + _plan.LinksEur : PriceFromStock(_stock, out lacking);
        _totals = CandidateTotals(eur + _plan.CrossingsEur, _pricer.NetPowerMw);
        CandidateCost = CostOf(_totals);
        CandidateFaults = _pricer.Faults + _plan.Faults + lacking;
        return Penalised(CandidateCost, CandidateFaults);
    }

    private double PriceFromStock(CableStock stock, out int lacking)
    {
        Span<int> loads = _loads.AsSpan(0, _plan.Cables.Length);
        loads.Clear();
        _plan.Loads.CopyTo(loads);
        double eur = stock.Assign(loads, _plan.Metres, _types, out lacking);

        // The largest type may be one of which there are none.
        lacking += loads.ContainsAnyExceptInRange(0, stock.Capacity) ? 1 : 0;
        return eur;
    }
}
