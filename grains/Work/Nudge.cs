namespace WindSweep.Grains.Work;

/// <summary>Ends one loop's wait early. A nudge that comes between waits is kept for the next.</summary>
internal sealed class Nudge
{
    private TaskCompletionSource _given = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Give() => Volatile.Read(ref _given).TrySetResult();

    public async Task WaitAsync(TimeSpan longest)
    {
        await _given.Task.WaitAsync(longest).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_given.Task.IsCompleted)
        {
            Volatile.Write(ref _given, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        }
    }
}
