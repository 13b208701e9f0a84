using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// Prices a candidate by what sets it apart from the current layout, without allocating. It works that out
/// itself, so a heuristic may edit the candidate in any way. <see cref="PlainEvaluator"/> is its reference.
/// </summary>
internal sealed class IncrementalEvaluator
{
    public const double Infeasible = double.PositiveInfinity;

    private readonly Farm _farm;
    private readonly SiteMap _map;
    private readonly WakeState _wakes;
    private readonly CableGeometry _geometry;
    private readonly CablePricer _pricer;

    // The turbine indices whose cables differ between the two layouts.
    private readonly int[] _changed;
    private int _changedCount;
    private bool _wakesChanged;
    private double _candidateObjective;

    public IncrementalEvaluator(Farm farm, FarmTables tables)
    {
        int maxTurbines = farm.TurbineCount.Max;
        _farm = farm;
        _map = tables.Map;
        _wakes = new WakeState(tables.Wakes, maxTurbines);
        _geometry = new CableGeometry(_map, farm.ClearanceMetres, maxTurbines);
        _pricer = new CablePricer(farm, tables.Wakes.Loss.UnitsPerRating);
        _changed = new int[maxTurbines + 1];
        Current = new Layout(_map, maxTurbines);
        Candidate = new Layout(_map, maxTurbines);
    }

    public Layout Current { get; }

    /// <summary>Equal to <see cref="Current"/> after every Reset, Accept and Reject.</summary>
    public Layout Candidate { get; }

    public double CurrentObjective { get; private set; }

    /// <summary>Makes a layout the current one, and returns its objective or <see cref="Infeasible"/>.</summary>
    public double Reset(Layout layout)
    {
        Current.CopyFrom(layout);
        Candidate.CopyFrom(layout);
        for (int cable = 0; cable < _farm.TurbineCount.Max; cable++)
        {
            Relay(Current, cable);
        }

        _wakes.Reset(layout.Sites);
        (_changedCount, _wakesChanged) = (0, false);
        bool isClear = _farm.TurbineCount.Contains(layout.Count);
        for (int t = 0; isClear && t < layout.Count; t++)
        {
            isClear = IsClear(t) && HasRoom(t);
        }

        CurrentObjective = isClear ? Price() : Infeasible;
        _pricer.Commit();
        return CurrentObjective;
    }

    /// <summary>The candidate's objective, or <see cref="Infeasible"/>. Follow it with Accept or Reject.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate()
    {
        Layout current = Current, candidate = Candidate;
        if (!_farm.TurbineCount.Contains(candidate.Count))
        {
            return Infeasible;
        }

        bool keepsSites = current.Sites.SequenceEqual(candidate.Sites);
        ReadOnlySpan<int> changed = keepsSites ? FindNewTargets() : FindNewCables();
        if (changed.IsEmpty)
        {
            return _candidateObjective = CurrentObjective;
        }

        foreach (int cable in changed)
        {
            Relay(candidate, cable);
        }

        // Most bad moves fail on geometry, which is far cheaper to test than wakes are to update.
        foreach (int t in changed)
        {
            if (t < candidate.Count && !(IsClear(t) && (HasSameSite(t) || HasRoom(t))))
            {
                return Infeasible;
            }
        }

        if (keepsSites)
        {
            return _candidateObjective = ObjectiveIf(_pricer.TryRecable(candidate, changed, _geometry.LengthsMetres));
        }

        foreach (int t in changed)
        {
            if (t < current.Count && !HasSameSite(t) && !candidate.Holds(current.NodeOf(t)))
            {
                _wakes.Remove(current.NodeOf(t));
                _wakesChanged = true;
            }
        }

        foreach (int t in changed)
        {
            if (t < candidate.Count && !HasSameSite(t) && !current.Holds(candidate.NodeOf(t)))
            {
                _wakes.Add(candidate.NodeOf(t));
                _wakesChanged = true;
            }
        }

        return _candidateObjective = Price();
    }

    public void Accept()
    {
        if (_wakesChanged)
        {
            _wakes.Commit();
        }

        if (_changedCount > 0)
        {
            _pricer.Commit();
        }

        Current.CopyFrom(Candidate);
        (CurrentObjective, _changedCount, _wakesChanged) = (_candidateObjective, 0, false);
    }

    public void Reject()
    {
        if (_wakesChanged)
        {
            _wakes.Undo();
        }

        foreach (int cable in _changed.AsSpan(0, _changedCount))
        {
            Relay(Current, cable);
        }

        Candidate.CopyFrom(Current);
        (_changedCount, _wakesChanged) = (0, false);
    }

    /// <summary>The current layout's costs, and the catalogue index of each of its cables.</summary>
    public (Costs Costs, int[] Cables) Itemise()
    {
        Price();
        var costs = new Costs(Current.Count, TurbineCostEur(), _pricer.CableCostEur, _pricer.NetPowerMw);
        return (costs, [.. Enumerable.Range(0, Current.Count).Select(_pricer.CableOf)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> FindNewTargets()
    {
        ReadOnlySpan<int> oldTargets = Current.Targets, newTargets = Candidate.Targets;
        int found = 0;
        for (int t = 0; (t += oldTargets[t..].CommonPrefixLength(newTargets[t..])) < oldTargets.Length; t++)
        {
            _changed[found++] = t;
        }

        return _changed.AsSpan(0, _changedCount = found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> FindNewCables()
    {
        Layout current = Current, candidate = Candidate;
        ReadOnlySpan<int> oldTargets = current.Targets, newTargets = candidate.Targets;
        int shared = Math.Min(current.Count, candidate.Count), found = 0;
        for (int t = 0; t < Math.Max(current.Count, candidate.Count); t++)
        {
            if (t >= shared || current.NodeOf(t) != candidate.NodeOf(t)
                || current.NodeOf(oldTargets[t]) != candidate.NodeOf(newTargets[t]))
            {
                _changed[found++] = t;
            }
        }

        return _changed.AsSpan(0, _changedCount = found);
    }

    private bool IsClear(int cable) =>
        !_map.IsBlocked(Candidate.NodeOf(cable), Candidate.NodeOf(Candidate.Targets[cable]))
        && _geometry.IsClear(cable, Candidate.Count);

    // Whole cents, so that the sum is exact in any order.
    private double TurbineCostEur()
    {
        double cents = 0;
        if (!_farm.FoundationCostsEur.IsEmpty)
        {
            foreach (int site in Candidate.Sites)
            {
                cents += Math.Round(100 * _farm.FoundationCostsEur[site]);
            }
        }

        return Candidate.Count * _farm.Turbine.CostEur + cents / 100;
    }

    private bool HasSameSite(int t) => t < Current.Count && t < Candidate.Count && Current.NodeOf(t) == Candidate.NodeOf(t);

    private bool HasRoom(int turbine)
    {
        ReadOnlySpan<int> sites = Candidate.Sites;
        if (_farm.MinSpacingMetres == 0)
        {
            return sites.Count(sites[turbine]) == 1;
        }

        for (int other = 0; other < sites.Length; other++)
        {
            if (other != turbine && _map.Nodes[sites[turbine]].DistanceTo(_map.Nodes[sites[other]]) < _farm.MinSpacingMetres)
            {
                return false;
            }
        }

        return true;
    }

    private void Relay(Layout layout, int cable)
    {
        if (cable < layout.Count)
        {
            _geometry.Lay(cable, layout.NodeOf(cable), layout.NodeOf(layout.Targets[cable]));
        }
        else
        {
            _geometry.Lift(cable);
        }
    }

    private double Price() => ObjectiveIf(_pricer.TryPrice(Candidate, _wakes, _geometry.LengthsMetres));

    private double ObjectiveIf(bool isPriced) => isPriced
        ? Costs.ObjectiveOf(TurbineCostEur(), _pricer.CableCostEur, _pricer.NetPowerMw)
        : Infeasible;
}
