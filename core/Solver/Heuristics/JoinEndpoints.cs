using WindSweep.Core.Cabling;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Heuristics;

/// <summary>LLH5: re-cables an endpoint to the nearest other endpoint.</summary>
internal sealed class JoinEndpoints : ILowLevelHeuristic
{
    public bool TryApply(Layout layout, Rng random)
    {
        ReadOnlySpan<int> endpoints = layout.Endpoints();
        if (endpoints.Length < 2)
        {
            return false;
        }

        int turbine = random.Pick(endpoints);
        var nearest = new NearestTarget(layout, layout.NodeOf(turbine));
        foreach (int other in endpoints)
        {
            nearest.Offer(other, isAllowed: other != turbine);
        }

        layout.Targets[turbine] = nearest.Target;
        return true;
    }
}
