using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Sizes the cables from the endpoints down, checking C2, C3 and the feeder limit on the way.
/// Costs and losses are rounded to whole tiny units, so their sums do not depend on the turbines' order.
/// </summary>
internal sealed class CablePricer
{
    private const double UnitsPerEur = 1 << 14;

    // Keeps a substation out of the queue of turbines that are ready to be sized.
    private const int NeverReady = 1;

    private readonly Choice[] _choices;
    private readonly bool _sizesOnLoad;
    private readonly int _maxFeeders;
    private readonly double _unitsPerMw, _ratedUnits;
    private readonly Flow[] _flows;
    private readonly int[] _queue;

    public CablePricer(Farm farm, int unitsPerRating)
    {
        _sizesOnLoad = farm.Electrical == ElectricalKind.Paper;
        _maxFeeders = farm.MaxFeeders ?? int.MaxValue;
        _ratedUnits = unitsPerRating;
        _unitsPerMw = unitsPerRating / farm.Turbine.RatedMw;
        _flows = new Flow[farm.Substations.Length + farm.TurbineCount.Max];
        _queue = new int[farm.TurbineCount.Max + 1];

        // A type that carries no more than a preferred one is never chosen; the rest rise in capacity.
        var choices = new List<Choice>();
        foreach (CableType cable in farm.CablesByPreference())
        {
            double capacity = cable.CapacityMw(farm.Electrical) * _unitsPerMw;
            double lossAtOneMw = cable.LossMwPerMetre(farm.Electrical, loadMw: 1);
            if (choices.Count == 0 || capacity > choices[^1].Capacity)
            {
                double loss = _sizesOnLoad ? lossAtOneMw * _unitsPerMw : lossAtOneMw / _unitsPerMw;
                choices.Add(new Choice(capacity, cable.EurPerMetre * UnitsPerEur, loss, farm.Cables.IndexOf(cable)));
            }
        }

        _choices = [.. choices];
    }

    public double CableCostEur { get; private set; }

    public double NetPowerMw { get; private set; }

    /// <summary>The catalogue index of a turbine's cable in the layout last priced.</summary>
    public int CableOf(Layout layout, int turbine) => _choices[_flows[turbine - layout.FirstTarget].Choice].CatalogueIndex;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPrice(Layout layout, WakeState wakes, ReadOnlySpan<double> lengthsMetres)
    {
        int substations = -layout.FirstTarget;
        ReadOnlySpan<int> sites = layout.Sites, targets = layout.Targets;
        Span<Flow> flows = _flows.AsSpan(0, substations + sites.Length), turbines = flows[substations..];
        (Choice[] choices, int[] queue) = (_choices, _queue);
        for (int k = 0; k < substations; k++)
        {
            flows[k] = new Flow { Waiting = NeverReady };
        }

        for (int t = 0; t < turbines.Length; t++)
        {
            (turbines[t].Load, turbines[t].Nameplate, turbines[t].Waiting) = (wakes.PowerUnitsAt(sites[t]), _ratedUnits, 0);
        }

        foreach (int target in targets)
        {
            flows[substations + target].Waiting++;
        }

        foreach (ref Flow substation in flows[..substations])
        {
            if (substation.Waiting - NeverReady > _maxFeeders)
            {
                return false;
            }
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
            int t = queue[next], choice = 0;
            ref Flow flow = ref turbines[t];
            double need = _sizesOnLoad ? flow.Load : flow.Nameplate;
            while (choices[choice].Capacity < need)
            {
                if (++choice == choices.Length)
                {
                    return false;
                }
            }

            flow.Choice = choice;
            double lossPerMetre = _sizesOnLoad ? choices[choice].Loss : choices[choice].Loss * flow.Load * flow.Load;
            cost += Math.Round(choices[choice].Price * lengthsMetres[t]);
            ref Flow onward = ref flows[substations + targets[t]];
            onward.Load += flow.Load - Math.Round(lossPerMetre * lengthsMetres[t]);
            onward.Nameplate += flow.Nameplate;
            queue[queued] = targets[t];
            queued += --onward.Waiting == 0 ? 1 : 0;
        }

        double delivered = 0;
        foreach (ref Flow substation in flows[..substations])
        {
            delivered += substation.Load;
        }

        (CableCostEur, NetPowerMw) = (cost / UnitsPerEur, delivered / _unitsPerMw);

        // Turbines on a cycle never become ready.
        return queued == turbines.Length && delivered > 0;
    }

    // Price and loss are for one metre; a three-phase loss is also for one squared unit of load.
    private readonly record struct Choice(double Capacity, double Price, double Loss, int CatalogueIndex);

    private struct Flow
    {
        public double Load, Nameplate;
        public int Waiting, Choice;
    }
}
