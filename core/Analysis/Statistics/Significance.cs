namespace WindSweep.Analysis.Statistics;

/// <summary>The level of every test, and of every interval.</summary>
internal static class Significance
{
    public const double Alpha = 0.05;

    /// <summary>The standard normal quantile at 1 - Alpha / 2.</summary>
    public const double Z = 1.959963984540054;
}
