using WindSweep.Sweeps.Definitions;

namespace WindSweep.Benchmarks.Tuning;

/// <summary>Something to tune. Every tuner gets the same space and the same start, and lower is better.</summary>
internal abstract class TuningProblem(string name, TunedParameter[] space)
{
    public string Name => name;

    public TunedParameter[] Space => space;

    /// <summary>How many runs score a choice. All choices get the same seeds.</summary>
    public int FreshRuns { get; init; } = 1000;

    public Dictionary<string, string> Start => space.ToDictionary(parameter => parameter.Name, each => each.Start);

    /// <summary>The sweep with which WindSweep tunes it.</summary>
    /// <param name="budget">Keys of <c>tune</c>, such as "runs: 600".</param>
    public abstract Sweep SweepFor(string budget, int seed);

    /// <param name="levels">By the names of the space, or of the sweep's factors.</param>
    public abstract double Run(IReadOnlyDictionary<string, string> levels, long seed);
}
