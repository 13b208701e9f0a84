using WindSweep.Core.Plugins;

namespace ExamplePlugin;

/// <summary>Takes the turbines in turn, and lays each one's cable to a random neighbour that is nearer than its target.</summary>
[Part("Shorten", "shorten a cable")]
public sealed class ShortenCable() : LowLevelHeuristic(memoryLength: 1)
{
    public override bool TryApply(LayoutEditor layout, RunRandom random)
    {
        int turbine = (int)(Memory[0]++ % layout.TurbineCount);
        double metres = layout.DistanceMetres(turbine, layout.TargetOf(turbine));
        ReadOnlySpan<int> neighbours = layout.NeighboursOf(turbine);
        int nearer = 0;
        while (nearer < neighbours.Length && layout.DistanceMetres(turbine, neighbours[nearer]) < metres)
        {
            nearer++;
        }

        if (nearer == 0)
        {
            return false;
        }

        int target = neighbours[random.Below(nearer)];
        if (layout.FlowsThrough(target, turbine))
        {
            return false;
        }

        layout.Connect(turbine, target);
        return true;
    }
}
