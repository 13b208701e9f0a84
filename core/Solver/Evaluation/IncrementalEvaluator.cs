using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Objectives;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Evaluation;

/// <summary>Prices straight, branched networks. <see cref="PlainEvaluator"/> is its reference.</summary>
internal sealed class IncrementalEvaluator(Farm farm, FarmTables tables) : CablingEvaluator(farm, tables)
{
    // Farms are compared by reference here, and a sweep's runs share theirs.
    private static readonly ConditionalWeakTable<Farm, CableChoices> Catalogues = [];

    private readonly CableGeometry _geometry = new(tables.Map, farm.ClearanceMetres, farm.TurbineCount.Max);
    private readonly CablePricer _pricer = new(farm, ChoicesOf(farm, tables));
    private readonly RefusedMoves _refused = new();

    // The turbines whose cables differ between the two layouts. The geometry has the first _laidCount of them as the
    // candidate has them.
    private readonly int[] _changed = new int[farm.TurbineCount.Max + 1];
    private int _laidCount;
    private Payoff _geometryFirst = new(oneIn: 6);
    private int _crossings, _candidateCrossings;

    // Many moves leave the layout as it was, and then there is nothing to accept or to undo.
    private bool _isUnchanged;

    public override double Reset(Layout layout)
    {
        _isUnchanged = false;
        bool isValid = TryPlace(layout);
        for (int cable = 0; cable < Farm.TurbineCount.Max; cable++)
        {
            _changed[cable] = cable;
        }

        _geometry.Lay(Current, _changed.AsSpan(0, Farm.TurbineCount.Max));
        int conflicts = 0, enough = PenaltyPerFault == Infeasible ? 1 : CableGeometry.Forbidden;
        for (int t = 0; isValid && t < layout.Count; t++)
        {
            conflicts += _geometry.Conflicts(layout, t, enough);
            isValid = conflicts < enough;
        }

        _laidCount = 0;
        _candidateCrossings = conflicts / 2;
        double cost = CostIf(isValid && TryPrice(CandidatePowerUnits()));
        Accept();
        CurrentCost = cost < Infeasible ? CandidateCost : Infeasible;
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(double ceiling = Infeasible)
    {
        _candidateCrossings = _crossings;
        if (!Farm.TurbineCount.Contains(Candidate.Count))
        {
            return Infeasible;
        }

        // A move that crosses a cable is infeasible only while there is no penalty.
        ulong firstHash = PenaltyPerFault < Infeasible ? ~_refused.FirstHash : _refused.FirstHash;
        (int edits, bool keepsSites, ulong move) = Candidate.EditsSince(Current, _changed, firstHash);
        if (edits == 0 && keepsSites)
        {
            _isUnchanged = true;
            CandidateCost = CurrentCost;
            CandidateFaults = CurrentFaults;
            return Penalised(CurrentCost, CurrentFaults);
        }

        if (_refused.TryFind(move, out double leastCost, out int leastFaults)
            && Penalised(leastCost, leastFaults) is double least && (least > ceiling || least == Infeasible))
        {
            return Infeasible;
        }

        CandidateCost = Infeasible;
        CandidateFaults = 0;
        double cost = keepsSites ? PriceNewTargets(_changed.AsSpan(0, edits), ceiling) : PriceNewSites(edits, ceiling);
        _refused.Note(move, CandidateCost, CandidateFaults);
        return cost;
    }

    public override void Reserve(bool movesTurbines)
    {
        _refused.Reserve();
        base.Reserve(movesTurbines);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept()
    {
        if (_isUnchanged)
        {
            _isUnchanged = false;
            return;
        }

        _refused.Forget();
        _pricer.Commit();
        _laidCount = 0;
        _crossings = _candidateCrossings;
        base.Accept();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reject()
    {
        if (_isUnchanged)
        {
            _isUnchanged = false;
            return;
        }

        _pricer.Undo();
        if (_laidCount > 0)
        {
            _geometry.Lay(Current, _changed.AsSpan(0, _laidCount));
            _laidCount = 0;
        }

        base.Reject();
    }

    public override (Costs Costs, int[] Cables) Itemise()
    {
        TryPrice(CandidatePowerUnits());
        _pricer.Commit();
        var cables = new int[Current.Count];
        for (int turbine = 0; turbine < cables.Length; turbine++)
        {
            cables[turbine] = _pricer.CableOf(turbine);
        }

        LayoutTotals totals = CandidateTotals(_pricer.CableCostEur, _pricer.NetPowerMw);
        return (Costs.Of(totals, Farm.Objective.FromCost(CostOf(totals))), cables);
    }

    public static CableChoices ChoicesOf(Farm farm, FarmTables tables) => Catalogues.GetOrAdd(
        farm,
        static (farm, tables) => farm is WindFarm wind
            ? new CableChoices(wind, tables.Wakes!.Loss.UnitsPerRating)
            : new CableChoices((RoutingFarm)farm),
        tables);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LeastCost(ReadOnlySpan<double> powerUnits, PowerEstimate estimate)
    {
        // Each cable's loss is rounded, and the energy objectives weigh losses more than powers.
        const int RoundingUnitsPerCable = 32;
        double errorUnits = estimate.ErrorUnits + RoundingUnitsPerCable * powerUnits.Length;
        if (!TryPrice(powerUnits, errorUnits) || !(_pricer.NetPowerMw > _pricer.DoubtUnits * MwPerUnit))
        {
            return double.NegativeInfinity;
        }

        double mostMw = _pricer.NetPowerMw + _pricer.DoubtUnits * MwPerUnit;
        CandidateCost = CostOf(CandidateTotals(_pricer.CableCostEur, mostMw), estimate.TotalUnits + errorUnits);
        CandidateFaults = _pricer.Faults;
        return Penalised(CandidateCost, CandidateFaults);
    }

    // The test that most moves fail comes first: their price if there is a ceiling, and else their geometry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PriceNewTargets(ReadOnlySpan<int> changed, double ceiling)
    {
        if (ceiling == Infeasible)
        {
            return CostIf(TryLay(changed) && _pricer.TryRecable(Candidate, changed));
        }

        // Crossings only add to the cost, so a move that is too expensive without any is refused at once.
        _candidateCrossings = 0;
        double leastCost = CostIf(_pricer.TryRecable(Candidate, changed));
        _candidateCrossings = _crossings;
        if (!(leastCost <= ceiling))
        {
            return Infeasible;
        }

        CandidateCost = Infeasible;
        return CostIf(TryLay(changed));
    }

    // The geometry takes a sixth of the time of an estimate, so it comes first only where it often fails.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PriceNewSites(int edits, double ceiling)
    {
        ReadOnlySpan<int> changed = _changed.AsSpan(0, Candidate.NewCablesSince(Current, _changed, edits));
        Lay(changed);
        bool checksFirst = ceiling == Infeasible || _geometryFirst.IsWorthTrying();
        if (checksFirst && _geometryFirst.Note(hasWorked: !AreClear(changed)))
        {
            return Infeasible;
        }

        ListMoves(changed);
        if (IsRefusedByEstimate(ceiling))
        {
            return Infeasible;
        }

        CandidateCost = Infeasible;
        CandidateFaults = 0;
        if (!checksFirst && !AreClear(changed))
        {
            return Infeasible;
        }

        MoveWakes();
        return CostIf(TryPrice(CandidatePowerUnits()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPrice(ReadOnlySpan<double> powerUnits, double errorUnits = 0) =>
        _pricer.TryPrice(Candidate.Targets, powerUnits, _geometry.LengthsMetres, errorUnits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryLay(ReadOnlySpan<int> changed)
    {
        if (PenaltyPerFault < Infeasible)
        {
            return TryLayWithCrossings(changed);
        }

        Lay(changed);
        return AreClear(changed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lay(ReadOnlySpan<int> changed)
    {
        _geometry.Lay(Candidate, changed);
        _laidCount = changed.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreClear(ReadOnlySpan<int> changed)
    {
        Layout candidate = Candidate;
        foreach (int t in changed)
        {
            if (t < candidate.Count && !(_geometry.IsClear(candidate, t)
                && (HasSameSite(t) || (HasRoom(t) && !_geometry.IsGrazed(t, candidate.Count)))))
            {
                return false;
            }
        }

        // Turbines move only between layouts that have no crossings.
        return _crossings == 0;
    }

    // One cable at a time, so that two new cables that cross count once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLayWithCrossings(ReadOnlySpan<int> changed)
    {
        foreach (int cable in changed)
        {
            if (_candidateCrossings != 0)
            {
                _candidateCrossings -= _geometry.Conflicts(Current, cable);
            }

            _geometry.Lay(Candidate, [cable]);
            _laidCount++;
            _candidateCrossings += _geometry.Conflicts(Candidate, cable);
            if (_candidateCrossings >= CableGeometry.Forbidden)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostIf(bool isPriced)
    {
        if (!isPriced || (Wakes is not null && !(_pricer.NetPowerMw > 0)))
        {
            return Infeasible;
        }

        CandidateCost = CostOf(CandidateTotals(_pricer.CableCostEur, _pricer.NetPowerMw));
        CandidateFaults = _pricer.Faults + _candidateCrossings;
        return Penalised(CandidateCost, CandidateFaults);
    }
}
