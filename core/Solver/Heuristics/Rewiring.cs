using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Heuristics;

/// <summary>The edits that several heuristics share. Each keeps the cables a forest.</summary>
internal static class Rewiring
{
    /// <summary>Lets what fed into a turbine feed its target, which leaves it an endpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Bypass(this Layout layout, int turbine) =>
        IntLanes.Replace(layout.Targets, turbine, layout.Targets[turbine]);

    /// <summary>Puts an endpoint into the cable that leaves the host.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Splice(this Layout layout, int endpoint, int host)
    {
        layout.Targets[endpoint] = layout.Targets[host];
        layout.Targets[host] = endpoint;
    }

    /// <summary>
    /// Removes the cable of a subtree's top, and cables one of the subtree's turbines to the target instead. The cables
    /// between the two are reversed.
    /// </summary>
    public static void Rehang(this Layout layout, int turbine, int top, int target)
    {
        Span<int> targets = layout.Targets;
        while (target != top)
        {
            int next = targets[turbine];
            targets[turbine] = target;
            target = turbine;
            turbine = next;
        }
    }

    /// <summary>
    /// The turbine, or one on its way to the substation, that the other node's power does not pass through; or
    /// <see cref="Layout.None"/>. Half the picks are the turbine itself.
    /// </summary>
    public static int PickDownstream(this Layout layout, int turbine, int notServing, Rng random)
    {
        ReadOnlySpan<int> targets = layout.Targets;
        int top = turbine;
        if (random.Below(2) == 0)
        {
            int depth = 0;
            for (int at = turbine; at >= 0; at = targets[at])
            {
                depth++;
            }

            for (int steps = Math.Min(depth - 1, 1 + random.Below(depth)); steps > 0; steps--)
            {
                top = targets[top];
            }
        }

        return layout.FlowsThrough(notServing, top) ? Layout.None : top;
    }

    /// <summary>Hangs an endpoint on a node, or splices it into a cable, whichever adds the least length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void JoinCheaply(this Layout layout, int endpoint)
    {
        Point position = layout.PositionOf(endpoint);
        Span<int> targets = layout.Targets;
        int nearest = layout.Nearest(layout.NodeOf(endpoint), layout.FirstTarget, layout.Count, except: endpoint);
        double leastMetres = position.DistanceTo(layout.PositionOf(nearest));
        int host = Layout.None;
        for (int first = 0; first < targets.Length; first += IntLanes.Count)
        {
            // Only the cables that end at the nearest node are tried.
            uint cables = IntLanes.Matches(targets, nearest, first) | IntLanes.BitOf(nearest, first);
            for (cables &= ~IntLanes.BitOf(endpoint, first); cables != 0; cables &= cables - 1)
            {
                int other = first + (int)uint.TrailingZeroCount(cables);
                Point from = layout.PositionOf(other), to = layout.PositionOf(targets[other]);
                double metres = from.DistanceTo(position) + position.DistanceTo(to) - from.DistanceTo(to);
                if (metres < leastMetres)
                {
                    leastMetres = metres;
                    host = other;
                }
            }
        }

        targets[endpoint] = nearest;
        if (host != Layout.None)
        {
            layout.Splice(endpoint, host);
        }
    }
}
