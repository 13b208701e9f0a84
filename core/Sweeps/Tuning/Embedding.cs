using System.Collections.Immutable;

namespace WindSweep.Sweeps.Tuning;

/// <summary>Gives each setting a point, so that settings that should do alike lie near each other.</summary>
/// <param name="isAlwaysRead">For each dimension.</param>
internal sealed class Embedding(ImmutableArray<Dimension> dimensions, bool[] isAlwaysRead)
{
    // Before any run, a number is expected to matter about as much over its range as a choice does.
    private const double WeightOfChoice = 2, WeightOfNumber = 10;

    private readonly Axis[] _axes =
    [
        .. dimensions.SelectMany((dimension, index) => AxesOf(dimension, index, isAlwaysRead[index])),
        .. dimensions.Index().Where(each => each.Item.Member is not null)
            .GroupBy(each => each.Item.Factor.Name, each => each.Index, (_, switches) => SizeOf([.. switches])),
    ];

    /// <summary>For each coordinate, the inverse square of the length scale that is expected of it.</summary>
    public double[] Weights => Array.ConvertAll(_axes, axis => axis.Weight / (dimensions.Length + 2));

    public double[] PointOf(int[] levels) => Array.ConvertAll(_axes, axis => axis.CoordinateOf(levels));

    private static Axis[] AxesOf(Dimension dimension, int index, bool isAlwaysRead)
    {
        if (dimension.Positions is not double[] positions)
        {
            return [new Axis(WeightOfChoice, levels => levels[index])];
        }

        // On a line, the settings that do not read a number would speak for whichever level they stood at. So its
        // levels lie on an arch, and those settings under it, about equally far from all.
        Axis OfArch(Func<double, double> shape) => new(WeightOfNumber, levels =>
            levels[index] == Setting.Unread ? 0 : shape(2 * positions[levels[index]] - 1));
        return isAlwaysRead
            ? [new Axis(WeightOfNumber, levels => levels[index] == Setting.Unread ? 0.5 : positions[levels[index]])]
            : [OfArch(along => along / 3), OfArch(along => (1 - along * along) / 3.5)];
    }

    // The share of a set's members that are on shows what they do together, where each alone is lost in the noise.
    private static Axis SizeOf(int[] switches) =>
        new(WeightOfNumber, levels => switches.Average(index => levels[index]));

    private sealed record Axis(double Weight, Func<int[], double> CoordinateOf);
}
