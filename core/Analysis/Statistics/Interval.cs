namespace WindSweep.Analysis.Statistics;

/// <summary>A 95 % confidence interval.</summary>
internal sealed record Interval(double Low, double High);

/// <summary>An effect size. It has no interval when the values are too few for one.</summary>
internal sealed record Estimate(double Value, Interval? Interval);
