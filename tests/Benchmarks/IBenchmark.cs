namespace WindSweep.Benchmarks;

/// <summary>The same iterations, timed in WindSweep and in the baseline; NaN where the baseline is absent.</summary>
internal sealed record Measurement(string Case, double Iterations, double Seconds, double BaselineSeconds);

internal interface IBenchmark
{
    /// <summary>What selects it on the command line.</summary>
    string Name { get; }

    IAsyncEnumerable<Measurement> MeasureAsync();
}
