using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Grains.Coordination;

/// <summary>
/// One revision of a sweep in a coordinator's memory. All of it is rebuilt from the store. For use within one grain.
/// </summary>
internal sealed class LiveSweep
{
    private static readonly TimeSpan BatchIntervalPerSilo = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestBatchInterval = TimeSpan.FromMilliseconds(250);

    private readonly SweepStore _store;
    private readonly TimeProvider _clock;
    private readonly SweepLedger _ledger;
    private readonly CrashCounts _crashes;
    private readonly Dispatcher _dispatcher;
    private readonly SiloTracker _silos;
    private readonly RequirementGate _gate;
    private readonly ResultLog _results;
    private readonly RunReuse _reuse;
    private readonly RateMeter _runRate;
    private readonly long _reusedBefore;

    private LiveSweep(
        SweepStore store,
        StoredSweep stored,
        Sweep sweep,
        RunId[] checkpointed,
        StoredState state,
        CoordinatorServices services)
    {
        _store = store;
        _clock = services.Clock;
        Stored = stored;
        _ledger = new SweepLedger(stored, sweep);
        _gate = new RequirementGate(sweep, services.Clock);
        _runRate = new RateMeter(TimeSpan.FromSeconds(30), services.Clock);
        _results = new ResultLog(store, _ledger, state.LastBatch, services.Clock);
        _reuse = new RunReuse(stored, _ledger, _results, services);
        _reusedBefore = state.Reused;
        _crashes = new CrashCounts(_ledger);
        _dispatcher = new Dispatcher(_ledger, _crashes, checkpointed);
        _silos = new SiloTracker(store, stored.Revision, _dispatcher, _crashes, services);
    }

    public StoredSweep Stored { get; }

    public SweepProgress Progress => _ledger.Progress;

    public int LastBatch => _results.LastBatch;

    /// <summary>Ends when no results of other sweeps are being written.</summary>
    public Task Copying => _reuse.Step;

    public static Task<LiveSweep> LoadAsync(
        SweepStore store, StoredSweep stored, StoredState state, bool listsBatches, CoordinatorServices services) =>
        Task.Run(async () =>
        {
            Sweep sweep = await services.Reader.OpenAsync(stored.Source);
            var live = new LiveSweep(store, stored, sweep, await store.ListCheckpointsAsync(), state, services);
            Task search = sweep.Definition.ReusesRuns && state.State.WantsWork
                ? live._reuse.SearchAsync(leasesWait: state.State == SweepState.Queued)
                : Task.CompletedTask;
            await live._results.LoadAsync(listsBatches);
            await live._silos.LoadAsync();
            await search;
            live.ObserveRate();
            return live;
        });

    public LeaseReply Lease(LeaseRequest request, bool wantsWork)
    {
        string silo = request.Silo.ToParsableString();
        RunId[] held = [.. request.Held.Select(run => run.Run)];
        _silos.NoteRequest(silo, request);
        RunId[] withdrawn = _dispatcher.Reconcile(silo, held);
        string? refusal = wantsWork ? _gate.RefusalOf(request) : null;
        bool mayGrant = wantsWork && refusal is null && _reuse.Advance();
        Grant[] granted = mayGrant ? _dispatcher.Grant(silo, request.LeaseSize) : [];
        bool needsText = granted.Length > 0 && request.Revision != Stored.Revision;
        return new LeaseReply(
            wantsWork, Stored.Revision, needsText ? Stored.Source : null, granted, wantsWork ? withdrawn : held,
            _silos.CoordinatorOutlives(request.Silo), refusal);
    }

    public async Task RecordAsync(IEnumerable<RunResult> results)
    {
        TimeSpan interval = BatchIntervalPerSilo * (_silos.Count - 1);
        _results.MinBatchInterval = interval < LongestBatchInterval ? interval : LongestBatchInterval;
        await _results.AppendAsync(results);
        ObserveRate();
    }

    /// <summary>
    /// Takes back the runs of lost silos, and records as failed those that were on too many crashed silos.
    /// </summary>
    public async Task MaintainAsync()
    {
        ObserveRate();
        _reuse.Advance();
        await _silos.DropLostSilosAsync();
        RunResult[] givenUp = [.. _crashes.GivenUp.Where(IsPending).SelectMany(FailureOf)];
        if (givenUp.Length > 0)
        {
            await RecordAsync(givenUp);
        }
    }

    public Task<bool> HasAllBatchesAsync() => _results.HasAllBatchesAsync();

    /// <summary>Removes the checkpoints of runs that have a result, and all leases.</summary>
    public async Task CleanUpAsync()
    {
        RunId[] checkpointed = await _store.ListCheckpointsAsync();
        foreach (RunId run in checkpointed.Where(run => _ledger.StatusOf(run) == RunStatus.Done))
        {
            await _store.DeleteCheckpointAsync(run);
        }

        await _store.DeleteAllLeasesAsync();
    }

    public StoredState WithCounts(StoredState state)
    {
        SweepProgress now = Progress;
        return state with
        {
            Runs = now.Runs,
            Done = now.Done,
            Failed = now.Failed,
            Reused = _reusedBefore + _reuse.Count,
            Progress = now.IsComplete ? 1 : now.WorkSettled / now.Work,
            LastBatch = LastBatch,
        };
    }

    public SweepStatus StatusIn(StoredState state)
    {
        SweepStatus status = SweepStatus.Of(_store.Name, WithCounts(state)) with
        {
            RunsAreEstimated = Progress.IsEstimated && !state.State.HasEnded,
        };
        if (state.State.WantsWork)
        {
            status = status with { Notice = status.Notice ?? _gate.Notice };
        }

        if (state.State != SweepState.Running)
        {
            return status;
        }

        SweepProgress now = Progress;
        double workInFlight = _silos.Held.Where(held => IsPending(held.Run)).Sum(held => (double)held.Iteration);
        double workDone = now.WorkSettled + workInFlight;
        return status with
        {
            InFlight = _dispatcher.InFlight,
            Progress = Math.Min(1, workDone / now.Work),
            RunsPerSecond = _runRate.PerSecond,
            SecondsLeft = _silos.WorkPerSecond > 0 ? Math.Max(0, now.Work - workDone) / _silos.WorkPerSecond : null,
        };
    }

    private bool IsPending(RunId run) => _ledger.StatusOf(run) == RunStatus.Pending;

    private void ObserveRate() => _runRate.Observe(Progress.Done + Progress.Failed - _reuse.Count);

    private IEnumerable<RunResult> FailureOf(RunId run)
    {
        if (_ledger.CellOf(run) is Cell cell)
        {
            var record = RunRecord.Of(cell, run.Repeat, Stored.Solver, Stored.Revision, _clock.GetUtcNow());
            yield return RunResult.Of(record with
            {
                Error = $"its silo died {_crashes.DeathsOf(run)} times in a row while making it",
            });
        }
    }
}
