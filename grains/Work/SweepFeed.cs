using Microsoft.Extensions.Logging;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Reading;

namespace WindSweep.Grains.Work;

/// <summary>What a feed needs of the silo that it is on.</summary>
internal sealed record FeedServices(
    IGrainFactory Grains,
    IRunGrains Runs,
    IBlobStore Blobs,
    SweepReader Reader,
    ILocalSiloDetails Silo,
    Capacity Capacity,
    WaitingTickets Tickets,
    SweepMetrics Metrics,
    TimeProvider Clock,
    ILogger<SweepFeed> Log);

/// <summary>
/// Keeps this silo supplied with one sweep's runs, and sends their results to the coordinator. One loop leases and
/// another records, so the solvers never wait for storage. A result is held until the coordinator says it is stored.
/// </summary>
internal sealed class SweepFeed
{
    private const int MostResultsPerCall = 2000;
    private const int MostUnstoredResults = 20_000;
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly FeedServices _services;
    private readonly SweepStore _store;
    private readonly ICoordinatorGrain _coordinator;
    private readonly HeldRuns _held;
    private readonly LeaseFile _leaseFile;
    private readonly WakeSignal _leaseNow;
    private readonly WakeSignal _recordNow;
    private readonly RateMeter _workRate;
    private readonly UntimedRuns _untimed = new();
    private (int Revision, Sweep Sweep, Dictionary<ulong, Cell> Cells)? _known;
    private volatile bool _isHandingBack;
    private volatile bool _leasingHasEnded;
    private string? _storageFault;
    private string? _refusal;

    public SweepFeed(string sweep, FeedServices services)
    {
        _services = services;
        _store = new SweepStore(services.Blobs, sweep);
        _coordinator = services.Grains.Coordinator(sweep);
        _held = new HeldRuns(services.Capacity);
        _leaseFile = new LeaseFile(_store, services.Silo.SiloAddress.ToParsableString(), services.Clock);
        _leaseNow = new WakeSignal(services.Clock);
        _recordNow = new WakeSignal(services.Clock);
        _workRate = new RateMeter(TimeSpan.FromSeconds(20), services.Clock);
        Ended = Task.WhenAll(Task.Run(LeaseUntilEndAsync), Task.Run(RecordUntilEndAsync));
    }

    /// <summary>Completes when the sweep wants no more from this silo, and the silo holds nothing of it.</summary>
    public Task Ended { get; }

    public bool IsFailing { get; private set; }

    /// <summary>Whether the sweep needs a plug-in that this silo lacks.</summary>
    public bool IsRefused => _refusal is not null;

    public RunTicket[] Unfinished => _held.Unfinished;

    /// <summary>Saves and stops the runs, stores the results, and tells the coordinator.</summary>
    public Task HandBackAsync()
    {
        _isHandingBack = true;
        Array.ForEach(_held.Unfinished, ticket => ticket.Stop());
        _leaseNow.Set();
        _recordNow.Set();
        return Ended;
    }

    private async Task LeaseUntilEndAsync()
    {
        while (!_leasingHasEnded)
        {
            IsFailing = !await TryAsync("Leasing runs", LeaseAsync);
            if (!_held.Unfinished.Any(ticket => ticket.IsSuspect))
            {
                _services.Capacity.ReleaseSuspect(this);
            }

            // The coordinator takes back the runs of a silo that is gone, so leaving need not wait to tell it.
            _leasingHasEnded |= IsFailing && _isHandingBack && _held.IsEmpty;
            if (_leasingHasEnded)
            {
                break;
            }

            if (IsFailing)
            {
                await Task.Delay(RetryDelay, _services.Clock);
            }
            else
            {
                await _leaseNow.WaitAsync(Period);
            }
        }

        _recordNow.Set();
        if (_leaseFile.MayExist)
        {
            await TryAsync("Removing the leases", _leaseFile.DeleteAsync);
        }
    }

    private async Task LeaseAsync()
    {
        bool isHandingBack = _isHandingBack;
        LeaseSize size = isHandingBack || _held.UnstoredCount >= MostUnstoredResults
            ? default
            : _held.LeaseSize with
            {
                TakesSuspect = _services.Capacity.TryClaimSuspect(this),
                UntimedWork = _untimed.Work,
            };
        HeldRun[] held = _held.Held;
        _workRate.Observe(_held.WorkDone);
        LeaseReply reply = await _coordinator.LeaseAsync(new LeaseRequest(
            _services.Silo.SiloAddress, _services.Reader.SolverVersion, _known?.Revision ?? 0, held, size,
            _workRate.PerSecond, _storageFault, _services.Reader.Abilities, _services.Silo.Name));
        if (reply.Refusal is not null && reply.Refusal != _refusal)
        {
            _services.Log.RunsRefused(_store.Name, reply.Refusal);
        }

        _refusal = reply.Refusal;
        _held.Stop(reply.Withdrawn);
        if (reply.Source is not null)
        {
            Sweep sweep = await _services.Reader.OpenAsync(reply.Source);
            _known = (reply.Revision, sweep, sweep.Cells.ToDictionary(cell => cell.Id));
        }

        RunTicket[] granted = TicketsFor(reply);
        try
        {
            _storageFault = null;
            await _leaseFile.UpdateAsync(reply, _held.Unfinished, granted);
        }
        catch (IOException error)
        {
            _storageFault = error.Message;
            throw;
        }

        Array.ForEach(granted, ticket => ExecuteAsync(ticket).Ignore());

        // Where threads stay idle, a race or a tuning may be waiting for just these results to decide on more runs.
        if (granted.Length < size.Runs && _held.UnstoredCount > 0)
        {
            _recordNow.Set();
        }

        _leasingHasEnded = held.Length == 0 && (isHandingBack || !reply.WantsWork);
    }

    private RunTicket[] TicketsFor(LeaseReply reply)
    {
        if (_known is not (int revision, Sweep sweep, Dictionary<ulong, Cell> cells))
        {
            return [];
        }

        foreach (Grant grant in reply.Granted)
        {
            if (grant.Levels is not null && !cells.ContainsKey(grant.Run.Cell))
            {
                Cell cell = sweep.CellFor(grant.Levels);
                cells[cell.Id] = cell;
            }
        }

        return Array.ConvertAll(
            reply.Granted, grant => new RunTicket(_store.Name, revision, cells[grant.Run.Cell], grant, _untimed));
    }

    private async Task ExecuteAsync(RunTicket ticket)
    {
        if (!_held.TryAdd(ticket))
        {
            return;
        }

        if (_isHandingBack)
        {
            ticket.Stop();
        }

        _services.Tickets[ticket.GrainKey] = ticket;
        if (!await TryAsync("Starting a run", _services.Runs.Of(ticket).StartAsync)
            && _services.Tickets.TryRemove(ticket.GrainKey, out _))
        {
            ticket.Ended.SetResult(null);
        }

        RunResult? result = await ticket.Ended.Task;
        _held.End(ticket, result);

        // A run that could not start waits for the next period, so that it is not asked for again at once.
        if ((result is not null || ticket.MustStop) && _held.IsShortOfWork)
        {
            _leaseNow.Set();
        }

        if (_held.UnfinishedCount == 0 || _held.UnstoredCount >= MostResultsPerCall)
        {
            _recordNow.Set();
        }
    }

    private async Task RecordUntilEndAsync()
    {
        var retry = new Retry(_services.Clock, RetryDelay, _ => true, error => ReportFault("Storing results", error));
        while (!_leasingHasEnded)
        {
            await _recordNow.WaitAsync(Period);
            await retry.RunAsync(RecordAsync, CancellationToken.None);
        }
    }

    private async Task RecordAsync()
    {
        while (_held.OldestUnstored(MostResultsPerCall) is { Length: > 0 } finished)
        {
            await _coordinator.RecordAsync(new ResultBatch([.. finished.Select(run => run.Result)]));
            _held.ForgetOldestUnstored(finished.Length);
            if (_held.IsShortOfWork)
            {
                _leaseNow.Set();
            }

            foreach ((HeldRun saved, _) in finished.Where(run => run.Held.Advanced))
            {
                await _store.DeleteCheckpointAsync(saved.Run);
            }

            if (_held.UnstoredCount < MostResultsPerCall)
            {
                return;
            }
        }
    }

    private async Task<bool> TryAsync(string activity, Func<Task> call)
    {
        try
        {
            await call();
            return true;
        }
        catch (Exception error)
        {
            ReportFault(activity, error);
            return false;
        }
    }

    private void ReportFault(string activity, Exception error)
    {
        _services.Log.WillRetry($"{activity} for sweep {_store.Name}", Faults.Cause(error));
        _services.Metrics.CountRetriedCall();
    }
}
