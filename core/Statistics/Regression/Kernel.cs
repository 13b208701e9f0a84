namespace WindSweep.Statistics.Regression;

/// <summary>
/// The covariance Signal / (1 + r² / 4)² of a function's values at two points. This rational quadratic kernel mixes
/// long and short length scales, and needs no exponential.
/// </summary>
/// <param name="Weights">For each coordinate, the inverse square of its length scale.</param>
/// <param name="Roughness">The variance of what a point shares with no other, however near.</param>
/// <param name="Noise">The variance of a single measurement.</param>
/// <param name="NoiseGrowth">What that variance gains with the square of an observation's excess.</param>
internal sealed record Kernel(double[] Weights, double Signal, double Roughness, double Noise, double NoiseGrowth)
{
    /// <summary>The variance of the function's unknown mean. The values should be of about this size.</summary>
    public const double Offset = 4;

    public static double Closeness(double squaredDistance) => 1 / (1 + squaredDistance / 4);

    public double NoiseOf(Observation data) => Noise + NoiseGrowth * data.Excess * data.Excess + data.FurtherNoise;

    /// <summary>The covariances of a point with the first so many of a set.</summary>
    public double[] Row(double[] point, PointSet set, int count)
    {
        double[] row = set.DistancesFrom(point, Weights, count);
        for (int i = 0; i < row.Length; i++)
        {
            double closeness = Closeness(row[i]);
            row[i] = Offset + Signal * closeness * closeness;
        }

        return row;
    }
}
