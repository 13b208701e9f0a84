using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Heuristics;

/// <summary>
/// LLH10: makes a branch leave from its turbine nearest the substation, reversing the cables between.
/// </summary>
internal sealed class RerootBranch : ILowLevelHeuristic
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(Layout layout, Rng random)
    {
        int root = random.Pick(layout.Topology.TurbinesCabled(toSubstation: true));
        Span<int> targets = layout.Targets;
        var nearest = new NearestTarget(layout, layout.NodeOf(targets[root]));
        ReadOnlySpan<int> roots = layout.Topology.Roots();
        for (int first = 0; first < roots.Length; first += IntLanes.Count)
        {
            for (uint members = IntLanes.Matches(roots, root, first); members != 0; members &= members - 1)
            {
                nearest.Offer(first + (int)uint.TrailingZeroCount(members));
            }
        }

        layout.Rehang(nearest.Target, root, targets[root]);
        return true;
    }
}
