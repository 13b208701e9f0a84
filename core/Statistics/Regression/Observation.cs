namespace WindSweep.Statistics.Regression;

/// <summary>The measurements at one point.</summary>
/// <param name="Squares">The sum of their squared deviations from their mean.</param>
internal sealed record Observation(double[] Point, int Count, double Mean, double Squares)
{
    /// <summary>How far the function is thought to lie above its least noisy values here.</summary>
    public double Excess { get; init; }

    /// <summary>The variance that each measurement is known to have beyond the kernel's.</summary>
    public double FurtherNoise { get; init; }

    public Observation JoinedWith(Observation other)
    {
        double gap = other.Mean - Mean;
        double share = (double)other.Count / (Count + other.Count);
        return this with
        {
            Count = Count + other.Count,
            Mean = Mean + share * gap,
            Squares = Squares + other.Squares + Count * share * gap * gap,
        };
    }
}
