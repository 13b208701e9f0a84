using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Heuristics;

/// <summary>
/// LLH12: two turbines near each other exchange their places in the network. No cable's load changes.
/// </summary>
internal sealed class ExchangeTurbines : ILowLevelHeuristic
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(Layout layout, Rng random)
    {
        int first = random.Below(layout.Count), second = layout.Neighbours.PickTurbine(first, random);
        if (second == Layout.None)
        {
            return false;
        }

        Span<int> targets = layout.Targets;
        (targets[first], targets[second]) = (targets[second], targets[first]);
        IntLanes.Replace(targets, first, Layout.None);
        IntLanes.Replace(targets, second, first);
        IntLanes.Replace(targets, Layout.None, second);
        return true;
    }
}
