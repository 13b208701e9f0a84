using Microsoft.Extensions.Logging;
using Orleans.GrainDirectory;
using WindSweep.Formats.Text;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Reading;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Grains.Work;

/// <summary>One run, keyed "sweep/cell-repeat". It lives on the silo that leased it, for as long as it takes.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>Takes up the ticket that waits under its key, and returns at once.</summary>
    [Alias("start")]
    Task StartAsync();
}

/// <summary>
/// What a run grain needs of its silo. Orleans looks up each of a grain's services for every run, so they come as one.
/// </summary>
internal sealed record RunServices(
    WaitingTickets Tickets,
    SolverPool Solvers,
    WorkOptions Options,
    IBlobStore Blobs,
    SweepReader Reader,
    TimeProvider Clock,
    ILocalSiloDetails Silo,
    SweepMetrics Metrics,
    ILogger<RunGrain> Log);

/// <summary>
/// Owns a run: it resumes it from its checkpoint, has it solved, saves it as it goes, and writes its record.
/// </summary>
[GrainType("run"), ThisSiloPlacement, GrainDirectory(ThisSiloDirectory.Name)]
internal sealed class RunGrain(RunServices services) : Grain, IRunGrain
{
    /// <summary>A stopped run with less unsaved work than this is cheaper to redo than to store.</summary>
    private const double WorthSavingSeconds = 0.25;

    private static readonly TimeSpan LongestRun = TimeSpan.FromDays(3650);

    private RunTicket? _ticket;

    public Task StartAsync()
    {
        if (services.Tickets.TryRemove(this.GetPrimaryKeyString(), out RunTicket? ticket))
        {
            _ticket = ticket;
            RunAsync(ticket).Ignore();
        }

        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        _ticket?.Stop();
        return _ticket?.Ended.Task.WaitAsync(cancellationToken) ?? Task.CompletedTask;
    }

    private async Task RunAsync(RunTicket ticket)
    {
        RunResult? result = null;
        try
        {
            // A run makes no calls while it is solved, so Orleans would take it for idle.
            DelayDeactivation(LongestRun);
            StoredCheckpoint? checkpoint = ticket.MayHaveCheckpoint ? await ReadCheckpointAsync(ticket) : null;
            using var run = new SlicedRun(ticket, services.Options, checkpoint);
            result = await SolveAsync(ticket, run);
        }
        catch (IOException error)
        {
            // Starting over could throw away hours, so the run is handed back until its checkpoint can be read.
            services.Log.WillRetry($"Reading the checkpoint of run {ticket.GrainKey}", error.Message);
        }
        finally
        {
            DeactivateOnIdle();
            ticket.Ended.SetResult(result);
        }
    }

    private async Task<RunResult?> SolveAsync(RunTicket ticket, SlicedRun run)
    {
        try
        {
            while (!ticket.MustStop)
            {
                await services.Solvers.RunAsync(ticket.Sweep, run.Slice);
                if (run.Outcome is not null)
                {
                    return ResultOf(ticket, run, error: null);
                }

                bool isWorthSaving = !ticket.MustStop || run.UnsavedSeconds >= WorthSavingSeconds;
                if (isWorthSaving && run.Save(services.Reader.SolverVersion) is StoredCheckpoint checkpoint)
                {
                    await SaveAsync(ticket, checkpoint);
                }
            }

            return null;
        }
        catch (RunFailedException) when (ticket.MustStop)
        {
            // The signal that stops a silo may have reached its programs too, which is no fault of theirs.
            return null;
        }
        catch (Exception error)
        {
            services.Log.RunFailed(error, ticket.Run, ticket.Sweep);
            string kind = error is RunFailedException ? "" : $"{error.GetType().Name}: ";
            return ResultOf(ticket, run, kind + error.Message);
        }
    }

    private async Task<StoredCheckpoint?> ReadCheckpointAsync(RunTicket ticket)
    {
        try
        {
            if (await StoreOf(ticket).ReadCheckpointAsync(ticket.Run) is StoredCheckpoint checkpoint
                && checkpoint.Solver == services.Reader.SolverVersion
                && checkpoint.Run == ticket.Run)
            {
                services.Log.RunResumed(ticket.Run, ticket.Sweep, checkpoint.Iteration);
                return checkpoint;
            }
        }
        catch (InputException error)
        {
            services.Log.CheckpointUnusable(ticket.Run, ticket.Sweep, error.Message);
        }

        return null;
    }

    private async Task SaveAsync(RunTicket ticket, StoredCheckpoint checkpoint)
    {
        try
        {
            await StoreOf(ticket).WriteCheckpointAsync(checkpoint);
            ticket.NoteCheckpoint();
        }
        catch (IOException error)
        {
            services.Log.WillRetry($"Saving run {ticket.GrainKey}", error.Message);
            services.Metrics.CountRetriedCall();
        }
    }

    private SweepStore StoreOf(RunTicket ticket) => new(services.Blobs, ticket.Sweep);

    private RunResult ResultOf(RunTicket ticket, SlicedRun run, string? error)
    {
        var record = RunRecord.Of(
            ticket.Cell, ticket.Run.Repeat, services.Reader.SolverVersion, ticket.Revision, services.Clock.GetUtcNow());
        var result = RunResult.Of(record with
        {
            Outcome = error is null ? run.Outcome : null,
            Error = error,
            Seconds = Math.Round(run.Seconds, 6),
            Silo = services.Silo.Name,
        });
        services.Metrics.CountRun(failed: error is not null);
        return result;
    }
}
