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
    private const int MostTurbines = 6, MostMovedTurbines = 3, Lanes = FourPoints.Count;

    // Without noise the same region would be rebuilt in the same few ways.
    private const double Noise = 0.3;

    private readonly int _perCable = farm.TurbinesPerCable(), _maxFeeders = farm.MaxFeeders ?? int.MaxValue;

    // Each turbine's branch, and each branch's size. A branch goes by the index of one of its turbines.
    private readonly int[] _branches = new int[farm.TurbineCount.Max], _sizes = new int[farm.TurbineCount.Max];

    private readonly int[] _hosts = new int[Neighbours.ListLength + Lanes];
    private readonly Vector256<double>[] _metres = new Vector256<double>[Neighbours.ListLength / Lanes];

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
        ReadOnlySpan<int> hosts = HostsAmong(layout.Neighbours.Of(turbine), targets);
        Layout.Reader nodes = layout.Read();
        Point position = nodes.PositionOf(turbine);
        int substation = layout.NearestSubstation(layout.NodeOf(turbine));
        bool hasFeeder = _maxFeeders > targets.Length || IntLanes.CountOf(targets, substation) < _maxFeeders;
        double leastMetres = hasFeeder ? position.DistanceTo(nodes.PositionOf(substation)) : double.MaxValue;

        (int host, bool splices) = CheapestHost(layout, position, hosts, random, leastMetres);
        host = host == Layout.None ? substation : host;
        targets[turbine] = host;
        if (splices)
        {
            layout.Splice(turbine, host);
        }

        if (host >= 0)
        {
            _branches[turbine] = _branches[host];
            _sizes[_branches[host]]++;
        }
    }

    /// <summary>
    /// The first host that adds the least length with its noise, if that is under a limit; and whether the turbine goes
    /// into its cable. Hosts are priced four at a time, and each draws one number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Host, bool Splices) CheapestHost(
        Layout layout, Point position, ReadOnlySpan<int> hosts, Rng random, double limitMetres)
    {
        Layout.Reader nodes = layout.Read();
        ReadOnlySpan<int> targets = layout.Targets;
        var here = new FourPoints(position);
        Vector256<double> least = Vector256.Create(limitMetres);
        uint splices = 0;
        for (int first = 0; first < hosts.Length; first += Lanes)
        {
            int a = At(hosts, first), b = At(hosts, first + 1), c = At(hosts, first + 2), d = At(hosts, first + 3);
            FourPoints from = nodes.PositionsOf(a, b, c, d);
            FourPoints to = nodes.PositionsOf(At(targets, a), At(targets, b), At(targets, c), At(targets, d));
            Vector256<double> hung = here.DistancesTo(from);
            Vector256<double> spliced = hung + here.DistancesTo(to) - from.DistancesTo(to);
            Vector256<double> metres = Vector256.ConditionalSelect(
                Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)(hosts.Length - first))).AsDouble(),
                Vector256.MinNative(hung, spliced) + Noise * hung * random.PeekFractions(first),
                Vector256.Create(double.PositiveInfinity));
            splices |= Vector256.LessThan(spliced, hung).ExtractMostSignificantBits() << first;
            least = Vector256.MinNative(least, metres);
            _metres[first / Lanes] = metres;
        }

        random.Skip(hosts.Length);
        double leastMetres = FourPoints.Least(least);
        if (!(leastMetres < limitMetres))
        {
            return (Layout.None, false);
        }

        // Any match left over from an earlier call comes after the true one.
        uint cheapest = 0;
        for (int at = 0; at < _metres.Length; at++)
        {
            cheapest |= Vector256.Equals(_metres[at], Vector256.Create(leastMetres)).ExtractMostSignificantBits()
                << (at * Lanes);
        }

        int best = (int)uint.TrailingZeroCount(cheapest);
        return (hosts[best], ((splices >> best) & 1) == 1);
    }

    /// <summary>The turbines that are in the network, on a branch that has room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> HostsAmong(ReadOnlySpan<int> near, ReadOnlySpan<int> targets)
    {
        ReadOnlySpan<int> sizes = _sizes, branches = _branches;
        Span<int> hosts = _hosts;
        int found = 0;
        foreach (int other in near)
        {
            At<int>(hosts, found) = other;
            found += OneIf(At(targets, other) != Layout.None) & OneIf(At(sizes, At(branches, other)) < _perCable);
        }

        // A vector's worth of copies follows the list, so that whole vectors of hosts can be read.
        Vector128.Create(hosts[0]).CopyTo(hosts[found..]);
        return hosts[..found];
    }
}
