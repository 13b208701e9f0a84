using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Heuristics;

/// <summary>
/// LLH15 and LLH18, ruin and rebuild: takes a turbine and its nearest few out of the network, and joins them again in
/// random order, each where it adds the least length to a branch that has room. Given a site chooser, it moves them
/// too.
/// </summary>
internal sealed class RebuildRegion(Farm farm, SiteChooser? chooser = null) : ILowLevelHeuristic
{
    private const int MostTurbines = 6, MostMovedTurbines = 3;

    // Without noise the same region would be rebuilt in the same few ways.
    private const double Noise = 0.3;

    private readonly int _perCable = farm.TurbinesPerCable(), _maxFeeders = farm.MaxFeeders ?? int.MaxValue;

    // Each turbine's branch, and each branch's size. A branch goes by the index of one of its turbines.
    private readonly int[] _branches = new int[farm.TurbineCount.Max], _sizes = new int[farm.TurbineCount.Max];

    private readonly int[] _hosts = new int[Neighbours.ListLength + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(Layout layout, Rng random)
    {
        int centre = random.Below(layout.Count);
        ReadOnlySpan<int> near = layout.Neighbours.Of(centre);
        Span<int> region = stackalloc int[1 + Math.Min(near.Length, 1 + random.Below(MostTurbines - 1))];
        region[0] = centre;
        for (int at = 1; at < region.Length; at++)
        {
            int other = random.Below(at + 1);
            region[at] = region[other];
            region[other] = near[at - 1];
        }

        foreach (int turbine in region)
        {
            layout.Bypass(turbine);
            layout.Targets[turbine] = Layout.None;
        }

        Array.Clear(_sizes);
        layout.Topology.Roots().CopyTo(_branches);
        foreach (int branch in _branches.AsSpan(0, layout.Count))
        {
            _sizes[branch]++;
        }

        for (int at = 0; at < region.Length; at++)
        {
            if (at < MostMovedTurbines)
            {
                chooser?.Move(layout, region[at], random);
            }

            Join(layout, region[at], random);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Layout layout, int turbine, Rng random)
    {
        Span<int> targets = layout.Targets;
        ReadOnlySpan<int> hosts = HostsFor(layout, turbine);
        Layout.Reader nodes = layout.Read();
        Point position = nodes.PositionOf(turbine);
        int substation = layout.NearestSubstation(layout.NodeOf(turbine));
        bool hasFeeder = _maxFeeders > targets.Length || IntLanes.CountOf(targets, substation) < _maxFeeders;
        double leastMetres = hasFeeder ? position.DistanceTo(nodes.PositionOf(substation)) : double.MaxValue;

        // Twice the best host, and 1 more to splice. A mask keeps it, since a branch on noise could not be predicted.
        int best = 2 * substation;
        foreach (int other in hosts)
        {
            Point from = nodes.PositionOf(other), to = nodes.PositionOf(targets[other]);
            Point onward = position - to, cable = from - to;
            Vector128<double> lengths = Vector128.Sqrt(Vector128.Create(onward.Dot(onward), cable.Dot(cable)));
            double hung = position.DistanceTo(from), spliced = hung + lengths[0] - lengths[1];
            double metres = double.MinNative(hung, spliced) + Noise * hung * random.Fraction();
            best ^= (best ^ (2 * other + (spliced < hung ? 1 : 0))) & -(metres < leastMetres ? 1 : 0);
            leastMetres = double.MinNative(metres, leastMetres);
        }

        int host = best >> 1;
        targets[turbine] = host;
        if ((best & 1) == 1)
        {
            layout.Splice(turbine, host);
        }

        if (host >= 0)
        {
            _branches[turbine] = _branches[host];
            _sizes[_branches[host]]++;
        }
    }

    /// <summary>The turbine's neighbours that are in the network, on a branch that has room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> HostsFor(Layout layout, int turbine)
    {
        ReadOnlySpan<int> targets = layout.Targets;
        int[] hosts = _hosts, sizes = _sizes, branches = _branches;
        int found = 0;
        foreach (int other in layout.Neighbours.Of(turbine))
        {
            At(hosts, found) = other;
            found += (At(targets, other) != Layout.None) & (At(sizes, At(branches, other)) < _perCable) ? 1 : 0;
        }

        return hosts.AsSpan(0, found);
    }
}
