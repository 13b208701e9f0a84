using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Heuristics;

/// <summary>LLH4: places a turbine on a random free site, and cables it to the nearest turbine.</summary>
internal sealed class AddTurbine(int maxTurbines) : ILowLevelHeuristic
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(Layout layout, Rng random)
    {
        if (layout.Count >= Math.Min(maxTurbines, layout.Map.SiteCount))
        {
            return false;
        }

        int site;
        do
        {
            site = random.Below(layout.Map.SiteCount);
        }
        while (layout.Holds(site));

        layout.Add(site, layout.Nearest(site, 0, layout.Count));
        return true;
    }
}
