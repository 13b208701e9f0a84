using System.Diagnostics;

namespace WindSweep.Grains;

/// <summary>How fast a total has grown of late.</summary>
internal sealed class RateMeter(TimeSpan window)
{
    private readonly Queue<(long Time, double Total)> _samples = [];

    public double PerSecond { get; private set; }

    public void Observe(double total)
    {
        long now = Stopwatch.GetTimestamp();
        _samples.Enqueue((now, total));
        while (_samples.Count > 2 && Stopwatch.GetElapsedTime(_samples.Peek().Time, now) > window)
        {
            _samples.Dequeue();
        }

        (long then, double before) = _samples.Peek();
        PerSecond = now > then ? Math.Max(0, total - before) / Stopwatch.GetElapsedTime(then, now).TotalSeconds : 0;
    }
}
