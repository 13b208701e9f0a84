using System.Diagnostics;

namespace WindSweep.Tests.Support;

internal static class Eventually
{
    /// <summary>Only a bound against hanging: tests never measure by it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(180);

    public static Task HoldsAsync(string what, Func<bool> condition, Func<string> evidence = null) =>
        HoldsAsync(what, () => Task.FromResult(condition()), evidence);

    public static async Task HoldsAsync(string what, Func<Task<bool>> condition, Func<string> evidence = null)
    {
        long start = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new TimeoutException($"Waited in vain until {what}.\n{evidence?.Invoke()}");
            }

            await Task.Delay(150);
        }
    }
}
