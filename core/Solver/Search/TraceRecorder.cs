namespace WindSweep.Core.Search;

/// <summary>
/// Samples a run at a fixed number of iterations, more densely at the start, where most of the gain is.
/// </summary>
internal sealed class TraceRecorder
{
    private const int Steps = 40;

    private readonly List<(long Iteration, float Best, float Current)> _samples = new(Steps + 1);

    /// <summary>The first iteration after the last sample at which another is due.</summary>
    public long NextIteration(long iterations)
    {
        if (_samples.Count == 0)
        {
            return 0;
        }

        long due = 0;
        for (long step = _samples.Count; step <= Steps && due <= _samples[^1].Iteration; step++)
        {
            due = (iterations * step * step + Steps * Steps - 1) / (Steps * Steps);
        }

        return due > _samples[^1].Iteration ? due : long.MaxValue;
    }

    public void Add(long iteration, double best, double current) =>
        _samples.Add((iteration, (float)best, (float)current));

    /// <summary>Takes every sample that is due by an iteration, of which one step may have passed several.</summary>
    public void AddDue(long iteration, long iterations, double best, double current)
    {
        for (long due = NextIteration(iterations); due <= iteration; due = NextIteration(iterations))
        {
            Add(due, best, current);
        }
    }

    public Trace ToTrace(string? controlName, Func<long, double> controlAt)
    {
        int count = _samples.Count;
        float[]? controls = controlName is null ? null : new float[count];
        var trace = new Trace(new long[count], new float[count], new float[count], controlName, controls);
        for (int at = 0; at < count; at++)
        {
            (trace.Iteration[at], trace.Best[at], trace.Current[at]) = _samples[at];
            controls?[at] = (float)controlAt(trace.Iteration[at]);
        }

        return trace;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_samples.Count);
        foreach ((long iteration, float best, float current) in _samples)
        {
            writer.Write(iteration);
            writer.Write(best);
            writer.Write(current);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _samples.Clear();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            _samples.Add((reader.ReadInt64(), reader.ReadSingle(), reader.ReadSingle()));
        }
    }
}
