using WindSweep.Client.Terminal;
using WindSweep.Formats.Results;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;

namespace WindSweep.Client.Sweeps;

internal static class SweepWatch
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    /// <summary>Shows progress until the sweep ends, through any outage, and reads its results meanwhile.</summary>
    public static Task<SweepStatus> UntilEndAsync(
        ICoordinatorGrain coordinator, SweepStatus status, DigestReader results, CancellationToken cancellation) =>
        ProgressDisplay.ShowAsync(async show =>
        {
            async Task<SweepStatus> NextAsync()
            {
                await results.CatchUpAsync(status.Revision, status.LastBatch);
                return await coordinator.WatchAsync(Period);
            }

            void ShowFault(Exception error) =>
                show(status with { SecondsLeft = null, RunsPerSecond = 0, Notice = $"waiting: {Plainly(error)}" });

            show(status);
            while (!status.State.HasEnded)
            {
                status = await Retry.ForAsync(TimeSpan.MaxValue, NextAsync, cancellation, ShowFault);
                show(status);
            }

            return status;
        });

    private static string Plainly(Exception error) => error is IOException ? error.Message : "the sweep's silo does not answer";
}
