using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Sizes a layout's cables, checking C2, C3 and the feeder limit: all of them, or only those downstream of a change.
/// Both ways give the same bits.
/// </summary>
internal sealed class CablePricer
{
    // Keeps a substation out of the queue of turbines that are ready to be sized.
    private const int NeverReady = 1;

    private readonly CableChoices _choices;
    private readonly int _substations;
    private readonly int? _maxFeeders;
    private readonly double _ratedUnits;
    private readonly int[] _queue;

    // Indexed by target, with the substations first.
    private Flow[] _flows, _committedFlows;
    private double _cost, _committedCost;
    private int _overloads;

    public CablePricer(Farm farm, int unitsPerRating)
    {
        _choices = new CableChoices(farm, unitsPerRating);
        _substations = farm.Substations.Length;
        _maxFeeders = farm.MaxFeeders;
        _ratedUnits = unitsPerRating;
        _flows = new Flow[_substations + farm.TurbineCount.Max];
        _committedFlows = new Flow[_flows.Length];
        _queue = new int[farm.TurbineCount.Max + 1];
    }

    public double CableCostEur { get; private set; }

    public double NetPowerMw { get; private set; }

    /// <summary>The catalogue index of a turbine's cable in the layout last priced.</summary>
    public int CableOf(int turbine) => _choices.CatalogueIndexOf(_flows[_substations + turbine]);

    /// <summary>Makes the layout last priced the one that <see cref="TryRecable"/> starts from.</summary>
    public void Commit() => (_committedFlows, _flows, _committedCost) = (_flows, _committedFlows, _cost);

    /// <summary>Sizes every cable, from the endpoints down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPrice(Layout layout, WakeState wakes, ReadOnlySpan<double> lengthsMetres)
    {
        (int substations, CableChoices choices, int[] queue) = (_substations, _choices, _queue);
        ReadOnlySpan<int> sites = layout.Sites, targets = layout.Targets;
        Span<Flow> flows = _flows.AsSpan(0, substations + sites.Length), turbines = flows[substations..];
        foreach (ref Flow substation in flows[..substations])
        {
            (substation.Load, substation.Nameplate, substation.Waiting) = (0, 0, NeverReady);
        }

        for (int t = 0; t < turbines.Length; t++)
        {
            ref Flow flow = ref turbines[t];
            (flow.Load, flow.Nameplate, flow.Target, flow.Waiting) = (wakes.PowerUnitsAt(sites[t]), _ratedUnits, targets[t], 0);
        }

        foreach (int target in targets)
        {
            flows[substations + target].Waiting++;
        }

        int queued = 0;
        for (int t = 0; t < turbines.Length; t++)
        {
            queue[queued] = t;
            queued += turbines[t].Waiting == 0 ? 1 : 0;
        }

        double cost = 0;
        for (int next = 0; next < queued; next++)
        {
            ref Flow flow = ref turbines[queue[next]];
            choices.Size(ref flow, lengthsMetres[queue[next]]);
            if (choices.IsOverloaded(flow))
            {
                return false;
            }

            cost += flow.Cost;
            ref Flow onward = ref flows[substations + flow.Target];
            onward.Load += flow.Delivered;
            onward.Nameplate += flow.Nameplate;
            queue[queued] = flow.Target;
            queued += --onward.Waiting == 0 ? 1 : 0;
        }

        // Turbines on a cycle never become ready.
        _cost = cost;
        return queued == turbines.Length && TryTotal(targets);
    }

    /// <summary>Prices a layout that differs from the committed one only in where these turbines' cables go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRecable(Layout layout, ReadOnlySpan<int> changed, ReadOnlySpan<double> lengthsMetres)
    {
        ReadOnlySpan<int> targets = layout.Targets;
        _committedFlows.AsSpan(0, _substations + targets.Length).CopyTo(_flows);
        (_cost, _overloads) = (_committedCost, 0);

        // All are cut loose first, so that a cycle on the way is also one in the result.
        foreach (int t in changed)
        {
            ref Flow flow = ref _flows[_substations + t];
            Send(flow.Target, -flow.Delivered, -flow.Nameplate, t, lengthsMetres);
            flow.Target = Layout.None;
        }

        foreach (int t in changed)
        {
            ref Flow flow = ref _flows[_substations + t];
            Resize(ref flow, lengthsMetres[t]);
            flow.Target = targets[t];
            if (!Send(flow.Target, flow.Delivered, flow.Nameplate, t, lengthsMetres))
            {
                return false;
            }
        }

        return _overloads == 0 && TryTotal(targets);
    }

    /// <summary>Adds power at a target and resizes the cables from there on. False if it comes back to its source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Send(int target, double load, double nameplate, int source, ReadOnlySpan<double> lengthsMetres)
    {
        while (target != Layout.None && target != source)
        {
            ref Flow flow = ref _flows[_substations + target];
            flow.Load += load;
            flow.Nameplate += nameplate;
            if (target < 0)
            {
                break;
            }

            double before = flow.Delivered;
            Resize(ref flow, lengthsMetres[target]);
            (load, target) = (flow.Delivered - before, flow.Target);
        }

        return target != source;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resize(ref Flow flow, double lengthMetres)
    {
        (double cost, bool wasOverloaded) = (flow.Cost, _choices.IsOverloaded(flow));
        _choices.Size(ref flow, lengthMetres);
        _cost += flow.Cost - cost;
        _overloads += (_choices.IsOverloaded(flow) ? 1 : 0) - (wasOverloaded ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTotal(ReadOnlySpan<int> targets)
    {
        double delivered = 0;
        for (int substation = -_substations; substation < 0; substation++)
        {
            delivered += _flows[_substations + substation].Load;
            if (_maxFeeders is int limit && targets.Count(substation) > limit)
            {
                return false;
            }
        }

        (CableCostEur, NetPowerMw) = (_cost / _choices.UnitsPerEur, delivered / _choices.UnitsPerMw);
        return delivered > 0;
    }
}
