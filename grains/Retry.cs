using System.Diagnostics;

namespace WindSweep.Grains;

internal static class Retry
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Repeats a call through transient faults, such as a grain's move to another silo, for up to the given time.
    /// </summary>
    public static async Task<T> ForAsync<T>(
        TimeSpan patience, Func<Task<T>> call, CancellationToken cancellation, Action<Exception>? onFault = null)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error) when (Faults.IsTransient(error) && Stopwatch.GetElapsedTime(start) < patience)
            {
                onFault?.Invoke(error);
                await Task.Delay(Pause, cancellation);
            }
        }
    }
}
