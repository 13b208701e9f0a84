using WindSweep.Core.Cabling;
using WindSweep.Core.Search;

namespace WindSweep.Core.Heuristics;

/// <summary>LLH10: makes a branch leave from its turbine nearest the substation, reversing the cables between.</summary>
internal sealed class RerootBranch : ILowLevelHeuristic
{
    public bool TryApply(Layout layout, Rng random)
    {
        int root = random.Pick(layout.TurbinesCabled(toSubstation: true));
        Span<int> targets = layout.Targets;
        var nearest = new NearestTarget(layout, layout.NodeOf(targets[root]));
        for (int turbine = 0; turbine < layout.Count; turbine++)
        {
            if (layout.FlowsThrough(turbine, root))
            {
                nearest.Offer(turbine);
            }
        }

        for (int turbine = nearest.Target, onto = targets[root]; turbine >= 0;)
        {
            int next = targets[turbine];
            targets[turbine] = onto;
            (onto, turbine) = (turbine, next);
        }

        return true;
    }
}
