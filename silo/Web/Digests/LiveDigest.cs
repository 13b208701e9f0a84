using WindSweep.Analysis.Responses;
using WindSweep.Analysis.Sweeps;
using WindSweep.Formats.Text;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Silo.Backends.Folder;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Reading;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Silo.Web.Digests;

/// <summary>
/// One revision of a sweep, shared by all requests. They can use it while its batches are being read.
/// </summary>
internal sealed class LiveDigest(SweepStore store, StoredSweep stored, Sweep sweep, FolderCopy? copy = null)
{
    /// <summary>Batch numbers may have gaps. Beyond this many, listing them is quicker than trying each.</summary>
    private const int MostBatchesUnlisted = 100;

    /// <summary>How long after a reading starts a caller that takes partial results stops waiting for it.</summary>
    private static readonly TimeSpan PartialWait = TimeSpan.FromMilliseconds(200);

    /// <summary>After a failed reading the wait is longer, or such callers would never be told of the fault.</summary>
    private static readonly TimeSpan PartialWaitAfterFault = TimeSpan.FromSeconds(5);

    private readonly DigestFiles _files = new(store);

    // Writers hold both locks. Short reads take only _lock, and long reads take only _turns. So a report holds up new
    // results, but no page.
    private readonly Lock _lock = new();
    private readonly Turns _turns = new();

    private volatile SweepDigest _digest = new(stored, sweep);
    private int _batchesSaved;
    private Task _catchingUp = Task.CompletedTask;
    private Task _partialWait = Task.CompletedTask;
    private IReadOnlyList<SweepGroup>? _groupsOfResponses;
    private Response[] _responses = [];
    private volatile int _batchesRead;
    private volatile Fetched? _lastFetched;
    private volatile FolderCopy? _copy = copy;

    /// <summary>A smaller sweep's batches are read in a second, so its digest is not saved.</summary>
    public int FewestRunsSaved { get; init; } = 100_000;

    public StoredSweep Stored => stored;

    public Sweep Sweep => sweep;

    private bool IsLarge => Read(digest => digest.Progress.Runs) >= FewestRunsSaved;

    /// <summary>Kept until the results change, since a page asks for each response's figure on its own.</summary>
    public IReadOnlyList<Response> Responses => Read(digest =>
    {
        if (!ReferenceEquals(digest.Groups, _groupsOfResponses))
        {
            _responses = [.. ResponseFinder.PanelsOf(digest).SelectMany(panel => panel)];
            _groupsOfResponses = digest.Groups;
        }

        return _responses;
    });

    public static async Task<LiveDigest> OpenAsync(SweepStore store, SweepReader reader, int revision)
    {
        StoredSweep stored = await store.ReadRevisionAsync(revision);
        return new LiveDigest(store, stored, await reader.OpenAsync(stored.Source));
    }

    /// <summary>
    /// Returns the share of the batches that is read, which is 1 unless the caller takes partial results.
    /// </summary>
    public async Task<double> CatchUpAsync(int lastBatch, bool takesPartial)
    {
        while (_batchesRead < lastBatch)
        {
            (Task catchingUp, Task partialWait) = StartCatchingUp(lastBatch);
            if (takesPartial && await Task.WhenAny(catchingUp, partialWait) != catchingUp)
            {
                return Math.Min(1, (double)_batchesRead / lastBatch);
            }

            await catchingUp;
        }

        return 1;
    }

    /// <summary>Saves a large sweep's digest for the next reader, if it has changed and the store allows.</summary>
    public async Task SaveAsync()
    {
        if (!IsLarge || _batchesSaved == _batchesRead)
        {
            return;
        }

        try
        {
            await ReadSlowlyAsync(Save, CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or InputException or RefusedException)
        {
            // The next reader has the batches.
        }
    }

    /// <summary>Once this ends, the copy is offered no more batches.</summary>
    public async Task StopCopyingAsync()
    {
        _copy = null;
        await Read(_ => _catchingUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>For what takes milliseconds. Nothing that it returns may look at the digest later.</summary>
    public T Read<T>(Func<SweepDigest, T> read)
    {
        lock (_lock)
        {
            return read(_digest);
        }
    }

    /// <summary>For what may take seconds, such as testing every pair.</summary>
    public Task<T> ReadSlowlyAsync<T>(Func<SweepDigest, T> read, CancellationToken cancellation)
    {
        T ReadWithoutLock()
        {
            // Once these caches are filled, reading changes nothing, and may go on beside the quick reads.
            Read(digest => (digest.Progress, digest.Groups, digest.Quantities));
            return read(_digest);
        }

        return _turns.TakeAsync(ReadWithoutLock, cancellation);
    }

    /// <summary>A digest keeps only the best outcome of each cell. Any other is fetched from its batch.</summary>
    public async Task<Outcome?> OutcomeOfAsync(RunRow run)
    {
        if (run.Status == RunStatus.Failed)
        {
            return null;
        }

        Outcome? best = Read(digest =>
            digest.ResultOf(run.Cell) is CellResult cell && cell.BestRun == run.Id ? cell.BestOutcome : null);
        if (best is not null)
        {
            return best;
        }

        // A run's page asks several times at once.
        Fetched? fetched = _lastFetched;
        if (fetched is null || fetched.Run != run.Id || fetched.Outcome.IsFaulted)
        {
            fetched = new Fetched(run.Id, FetchAsync(run));
            _lastFetched = fetched;
        }

        return await fetched.Outcome;
    }

    // Returns whether there was anything new. Requests that wait for the same turn thus save only once.
    private bool Save(SweepDigest digest)
    {
        int lastBatch = _batchesRead;
        bool isNew = Interlocked.Exchange(ref _batchesSaved, lastBatch) != lastBatch;
        if (isNew)
        {
            _files.SaveAsync(digest, lastBatch).GetAwaiter().GetResult();
        }

        return isNew;
    }

    private static RunRecord WithoutSecrets(RunRecord record) =>
        record.Error is string error ? record with { Error = Secrets.Hide(error) } : record;

    private async Task<Outcome> FetchAsync(RunRow run)
    {
        int batch = run.Facts.Batch;
        List<RunRecord> records = await store.ReadBatchAsync(batch);
        RunRecord? found =
            records.Find(record =>
                record.Run == run.Id && record.Solver == Stored.Solver && record.Outcome is not null);
        return found?.Outcome
            ?? throw new InputException($"batch {batch}, which held run {run.Id}, is no longer in the store");
    }

    private (Task CatchingUp, Task PartialWait) StartCatchingUp(int lastBatch)
    {
        lock (_lock)
        {
            if (_catchingUp.IsCompleted)
            {
                _partialWait = Task.Delay(_catchingUp.IsFaulted ? PartialWaitAfterFault : PartialWait);
                _catchingUp = Task.Run(() => ReadBatchesAsync(lastBatch));
            }

            return (_catchingUp, _partialWait);
        }
    }

    private async Task ReadBatchesAsync(int lastBatch)
    {
        if (_batchesRead == 0 && IsLarge)
        {
            await RestoreAsync();
        }

        IEnumerable<int> numbers = lastBatch - _batchesRead > MostBatchesUnlisted
            ? [.. (await store.ListBatchesAsync()).Where(number => number > _batchesRead && number <= lastBatch)]
            : Enumerable.Range(_batchesRead + 1, Math.Max(0, lastBatch - _batchesRead));
        await foreach ((int number, List<RunRecord> records) in store.ReadBatchesAsync(numbers))
        {
            if (_copy is FolderCopy folder)
            {
                await folder.OfferAsync(number, records);
            }

            await _turns.TakeAsync(() => Add(records, number), CancellationToken.None);
        }

        _batchesRead = Math.Max(_batchesRead, lastBatch);
    }

    private async Task RestoreAsync()
    {
        var saved = new SweepDigest(stored, sweep);
        if (await _files.TryRestoreAsync(saved) is int lastBatch)
        {
            await _turns.TakeAsync(() => Read(_ => _digest = saved), CancellationToken.None);
            _batchesSaved = lastBatch;
            _batchesRead = lastBatch;
        }
    }

    /// <summary>Returns how many of the records now stand for their runs.</summary>
    private int Add(List<RunRecord> records, int batch)
    {
        int added = 0;
        lock (_lock)
        {
            foreach (RunRecord record in records)
            {
                added += _digest.Add(WithoutSecrets(record), batch) ? 1 : 0;
            }

            _batchesRead = batch;
        }

        return added;
    }

    private sealed record Fetched(RunId Run, Task<Outcome> Outcome);
}
