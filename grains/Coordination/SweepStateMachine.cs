using WindSweep.Formats.Text;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Results;

namespace WindSweep.Grains.Coordination;

/// <summary>
/// Takes a sweep from state to state. A new state takes effect once it is stored. For use within one grain.
/// </summary>
internal sealed class SweepStateMachine(SweepStore store, CoordinatorServices services)
{
    /// <summary>
    /// Time for silos to hear that their runs are withdrawn, and to save them. A lost silo never does.
    /// </summary>
    private static readonly TimeSpan LongestRelease = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan ReleasePollPeriod = TimeSpan.FromMilliseconds(200);

    /// <summary>Reading millions of results can outlast a call, so the stored state then answers.</summary>
    private static readonly TimeSpan LongestAwaitedLoad = TimeSpan.FromSeconds(5);

    private readonly SweepEraser _eraser = new(services.Blobs, store);
    private Task _lastChange = Task.CompletedTask;
    private StoredState? _state;
    private Task<LiveSweep>? _live;
    private int _lastBatch;

    // A coordinator that takes over trusts the index. After a submission, or a loss, it looks at what is there.
    private bool _listsBatches;
    private bool _isDeleting;

    /// <summary>Null until a call has read it, and for a deleted sweep.</summary>
    public SweepState? State => _state is { DeletedAt: null } ? _state.State : null;

    private LiveSweep? Loaded => _live is { IsCompletedSuccessfully: true } ? _live.Result : null;

    /// <summary>The results are read only for a sweep that wants work; any other has its counts in its state.</summary>
    public async Task<SweepStatus> GetStatusAsync()
    {
        if ((await StateAsync()).State.WantsWork && LiveAsync() is { IsCompletedSuccessfully: false } loading)
        {
            await await Task.WhenAny(loading, Task.Delay(LongestAwaitedLoad, services.Clock));
        }

        StoredState state = await StateAsync();
        return Loaded?.StatusIn(state) ?? SweepStatus.Of(store.Name, state);
    }

    public Task SubmitAsync(SweepSource source, string? submitter) => ChangeAsync(async () =>
    {
        if (source.Name != store.Name)
        {
            throw new InputException(
                $"sweep {Spelling.Quote(source.Name)} was sent to the coordinator of '{store.Name}'");
        }

        // A sweep that cannot be read must not replace one that can.
        await services.Reader.OpenAsync(source);
        _state ??= await store.ReadLastStateAsync();
        if (_state?.DeletedAt is not null)
        {
            // The deletion may have been cut short, or a frozen silo may have written after it.
            await _eraser.EraseAllButAsync(_state);
        }

        StoredSweep? stored = _state is not { DeletedAt: null }
            ? null
            : Loaded?.Stored ?? await store.ReadRevisionAsync(_state.Revision);
        bool isSame = stored?.Solver == services.Reader.SolverVersion && stored.Source.Says(source);
        if (isSame && (_state?.State.WantsWork == true || await LacksNothingAsync(stored)))
        {
            return;
        }

        // Failures count within a revision, so a new one is also how they are tried again.
        if (stored is null || !isSame || _state?.Failed > 0)
        {
            var revision = new StoredSweep
            {
                Revision = 0,
                Solver = services.Reader.SolverVersion,
                Version = Product.Version,
                SubmittedAt = services.Clock.GetUtcNow(),
                SubmittedBy = submitter,
                Source = source,
            };
            stored = await store.AddRevisionAsync(revision, lastUsed: _state?.Revision ?? 0);
        }

        var queued = new StoredState
        {
            Number = 0,
            Revision = stored.Revision,
            State = SweepState.Queued,
            SubmittedAt = stored.SubmittedAt,
            SubmittedBy = stored.SubmittedBy,
            ChangedAt = default,
            LastBatch = _state?.LastBatch ?? 0,
        };
        await EnterAsync(queued);
        Unload();
        _listsBatches = true;
        _live = LoadAsync(stored with { Source = source }, queued);
    });

    /// <summary>Pauses, cancels, or with <see cref="SweepState.Queued"/> resumes.</summary>
    public Task SteerAsync(SweepState wanted) => ChangeAsync(async () =>
    {
        StoredState state = await StateAsync();
        if (state.State == wanted || (wanted.WantsWork && state.State.WantsWork))
        {
            return;
        }

        if (state.State.HasEnded)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"sweep '{store.Name}' has ended as {state.State.Word}. Submit it again to make any runs it lacks.");
        }

        await EnterAsync((Loaded?.WithCounts(state) ?? state) with { State = wanted });

        // Other sweeps may have made some of its runs meanwhile, and it looks for those when it is loaded.
        if (wanted.WantsWork)
        {
            Unload();
        }
    });

    /// <summary>Returns the number of the state that marks the deletion. Deleting again changes nothing.</summary>
    public async Task<int> DeleteAsync()
    {
        int markNumber = 0;
        await ChangeAsync(async () =>
        {
            _isDeleting = true;
            try
            {
                _state = await MarkAsDeletedAsync();
                markNumber = _state.Number;
                await _eraser.EraseAllButAsync(_state);
            }
            finally
            {
                _isDeleting = false;
                Unload();
            }
        });
        return markNumber;
    }

    public async Task<LeaseReply> LeaseAsync(LeaseRequest request)
    {
        if (await IsGoneAsync())
        {
            return WithdrawAll(request);
        }

        LiveSweep? live = (await StateAsync()).State.WantsWork ? await LoadOrFailAsync() : Loaded;
        LeaseReply reply = live?.Lease(request, State?.WantsWork == true && live == Loaded)
            ?? WithdrawAll(request);
        if (State == SweepState.Queued && live is not null)
        {
            bool hasBegun = reply.Granted.Length + request.Held.Length > 0;
            await ChangeAsync(async () =>
            {
                if (_state?.State == SweepState.Queued && live == Loaded && hasBegun)
                {
                    await EnterAsync(live.WithCounts(_state) with { State = SweepState.Running });
                }
            });
            await UpdateStateAsync(live);
        }

        return reply;
    }

    public async Task RecordAsync(RunResult[] results)
    {
        if (await IsGoneAsync())
        {
            return;
        }

        LiveSweep live = await LiveAsync();
        await live.RecordAsync(results);
        await UpdateStateAsync(live);
    }

    public async Task MaintainAsync()
    {
        if (State?.WantsWork == true && await LoadOrFailAsync() is LiveSweep live)
        {
            await live.MaintainAsync();
            await UpdateStateAsync(live);
        }
    }

    private static LeaseReply WithdrawAll(LeaseRequest request) =>
        new(WantsWork: false, Revision: 0, Source: null, Granted: [], [.. request.Held.Select(held => held.Run)]);

    // Silos that still hold runs of a deleted sweep must get an answer, or they would ask for ever.
    private async Task<bool> IsGoneAsync() => _isDeleting || (await LastStateAsync())?.DeletedAt is not null;

    // The results go first and the mark after them, so that a deletion that is cut short leaves a sweep that shows.
    private async Task<StoredState> MarkAsDeletedAsync()
    {
        StoredState? last = await LastStateUnlessDamagedAsync();
        if (last?.DeletedAt is not null)
        {
            return last;
        }

        if (last is { State.HasEnded: false })
        {
            await EnterAsync((Loaded?.WithCounts(last) ?? last) with { State = SweepState.Cancelled });
        }

        long start = services.Clock.GetTimestamp();
        while ((await store.ReadAllLeasesAsync()).Length > 0 && services.Clock.GetElapsedTime(start) < LongestRelease)
        {
            await Task.Delay(ReleasePollPeriod, services.Clock);
        }

        await (Loaded?.Copying ?? Task.CompletedTask);
        Unload();
        StoredState mark = await _eraser.PrepareMarkAsync(LastBatch(), services.Clock.GetUtcNow())
            ?? throw NoSuchSweep();
        await _eraser.EraseResultsAsync();
        if (!await store.AddStateAsync(mark))
        {
            _state = null;
            throw new OrleansException($"sweep '{store.Name}' changed meanwhile");
        }

        services.Log.Deleted(store.Name);
        return mark;
    }

    private async Task<StoredState?> LastStateUnlessDamagedAsync()
    {
        try
        {
            return await LastStateAsync();
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Ends a sweep that is complete, and corrects the stored counts of a stopped one when late results come in.
    private Task UpdateStateAsync(LiveSweep live)
    {
        if (State?.WantsWork == true && !live.Progress.IsComplete)
        {
            return Task.CompletedTask;
        }

        return ChangeAsync(() => StoreCountsAsync(live));
    }

    private async Task StoreCountsAsync(LiveSweep live)
    {
        StoredState state = await StateAsync();
        StoredState counted = live.WithCounts(state);
        if (live != Loaded)
        {
            return;
        }

        if (state.State.HasEnded || !live.Progress.IsComplete)
        {
            if (counted != state && !state.State.WantsWork)
            {
                await EnterAsync(counted);
            }
        }
        else if (await live.HasAllBatchesAsync())
        {
            await live.CleanUpAsync();
            await EnterAsync(counted with { State = counted.Failed > 0 ? SweepState.Failed : SweepState.Done });
        }
        else
        {
            services.Log.BatchesLost(store.Name);
            _listsBatches = true;
            Unload();
        }
    }

    // Fails a sweep that these silos cannot go on with, so that it does not wait for ever.
    private async Task<LiveSweep?> LoadOrFailAsync()
    {
        string reason;
        try
        {
            LiveSweep live = await LiveAsync();
            if (live.Stored.Solver == services.Reader.SolverVersion)
            {
                return live;
            }

            reason = $"it was submitted under solver version {live.Stored.Solver}, and the cluster now runs version "
                + $"{services.Reader.SolverVersion}. Submit it again to start over; the old results are kept apart.";
        }
        catch (InputException error)
        {
            reason = error.Message;
        }

        int? revision = _state?.Revision;
        await ChangeAsync(async () =>
        {
            if (_state is { State.WantsWork: true } && _state.Revision == revision)
            {
                await EnterAsync(_state with { State = SweepState.Failed, Reason = reason });
            }
        });
        return null;
    }

    private async Task<StoredState> StateAsync() =>
        await LastStateAsync() is { DeletedAt: null } state ? state : throw NoSuchSweep();

    private RefusedException NoSuchSweep() => new(Refusal.NoSuchSweep, $"there is no sweep '{store.Name}'");

    private async Task<StoredState?> LastStateAsync()
    {
        if (_state is null && await store.ReadLastStateAsync() is StoredState read)
        {
            _state ??= read;
        }

        return _state;
    }

    private async Task<LiveSweep> LiveAsync()
    {
        StoredState state = await StateAsync();
        if (_live is null or { IsFaulted: true })
        {
            _live = LoadAsync(state);
        }

        return await _live;
    }

    private async Task<LiveSweep> LoadAsync(StoredState state) =>
        await LoadAsync(await store.ReadRevisionAsync(state.Revision), state);

    private Task<LiveSweep> LoadAsync(StoredSweep stored, StoredState state) =>
        LiveSweep.LoadAsync(store, stored, state with { LastBatch = LastBatch() }, _listsBatches, services);

    // This spares reading millions of results only to find that all are there. Another release may decide otherwise.
    private async Task<bool> LacksNothingAsync(StoredSweep? stored) =>
        _state is { State: SweepState.Done } done && done.Done == done.Runs && stored?.Version == Product.Version
        && (await store.ListBatchesAsync()).SequenceEqual(Enumerable.Range(1, done.LastBatch));

    // A batch's number is never used again, even if its file is gone, because readers remember which they have read.
    private int LastBatch() => Math.Max(_lastBatch, _state?.LastBatch ?? 0);

    private void Unload()
    {
        _lastBatch = Math.Max(_lastBatch, Loaded?.LastBatch ?? 0);
        _live = null;
    }

    private async Task EnterAsync(StoredState state)
    {
        DateTimeOffset changedAt = state.State == _state?.State ? _state.ChangedAt : services.Clock.GetUtcNow();
        state = state with { Number = (_state?.Number ?? 0) + 1, ChangedAt = changedAt };
        if (!await store.AddStateAsync(state))
        {
            _state = null;
            Unload();
            throw new OrleansException($"sweep '{store.Name}' changed meanwhile");
        }

        _state = state;
        if (state is { State: SweepState.Queued, Runs: 0 })
        {
            services.Log.Submitted(store.Name, state.Revision);
        }
        else
        {
            services.Log.StateChanged(store.Name, state.State, state.Done, state.Runs, state.Failed);
        }
    }

    // Calls interleave, but changes of state go one at a time.
    private Task ChangeAsync(Func<Task> change)
    {
        _lastChange = AfterAsync(_lastChange, change);
        return _lastChange;
    }

    private static async Task AfterAsync(Task earlier, Func<Task> change)
    {
        await earlier.ConfigureAwait(
            ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
        await change();
    }
}
