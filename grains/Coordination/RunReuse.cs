using System.Collections.Immutable;
using WindSweep.Formats.Text;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Grains.Coordination;

/// <summary>
/// Copies the results that other sweeps in the store have of this sweep's runs, whenever its strategy decides on more
/// cells. What cannot be read is passed over, and those runs are made. For use within one grain.
/// </summary>
internal sealed class RunReuse(StoredSweep stored, SweepLedger ledger, ResultLog results, CoordinatorServices services)
{
    // Copying goes in short steps, each begun by a call, so that it ends soon after the sweep is paused or deleted.
    private const int MostBatchesInStep = 256, MostRunsInStep = 20_000, RunsPerBatch = 2000, SweepsAtOnce = 8;

    /// <summary>A longer search of the other sweeps goes on in the background, so that calls are answered.</summary>
    private static readonly TimeSpan LongestAwaitedSearch = TimeSpan.FromSeconds(1);

    private readonly List<CellDirectory> _others = [];
    private readonly Dictionary<ulong, Cell> _cells = [];
    private readonly Queue<(SweepStore Store, int Batch)> _unread = [];

    /// <summary>Copied runs that the strategy has not asked for yet.</summary>
    private readonly List<RunId> _spare = [];

    private ImmutableArray<Cell> _schedule = [];
    private Task _search = Task.CompletedTask;
    private bool _leasesWaitForSearch;

    /// <summary>The runs of the schedule that were copied.</summary>
    public long Count { get; private set; }

    /// <summary>The copying that is under way.</summary>
    public Task Step { get; private set; } = Task.CompletedTask;

    /// <summary>Finds out which cells the other sweeps have.</summary>
    /// <param name="leasesWait">False for a coordinator that takes over, which must lease again at once.</param>
    public async Task SearchAsync(bool leasesWait)
    {
        _leasesWaitForSearch = leasesWait;
        _search = ReadOthersAsync();
        await _search.WaitAsync(leasesWait ? LongestAwaitedSearch : TimeSpan.Zero, services.Clock)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Copies some more. Returns whether runs may be leased, since none is still to be copied.</summary>
    public bool Advance()
    {
        if (!_search.IsCompleted)
        {
            return !_leasesWaitForSearch;
        }

        if (Step.IsCompleted && HasUnread())
        {
            Step = CopySomeAsync();
        }

        return Step.IsCompleted && _unread.Count == 0;
    }

    private async Task ReadOthersAsync()
    {
        string[] names = await TryAsync("the other sweeps", () => SweepStore.ListNamesAsync(services.Blobs)) ?? [];
        foreach (string[] some in names.Where(name => name != stored.Source.Name).Chunk(SweepsAtOnce))
        {
            CellDirectory?[] directories = await Task.WhenAll(some.Select(name =>
                TryAsync($"sweep {name}", () => CellDirectory.ReadAsync(new SweepStore(services.Blobs, name)))));
            _others.AddRange(directories.OfType<CellDirectory>());
        }
    }

    private bool HasUnread()
    {
        if (_others.Count > 0 && ledger.Cells != _schedule)
        {
            CountSpareOfNewSchedule();
            _schedule = ledger.Cells;
            Cell[] added = [.. _schedule.Where(cell => !ledger.IsSettled(cell) && _cells.TryAdd(cell.Id, cell))];
            foreach (CellDirectory other in _others)
            {
                foreach (int batch in BatchesWith(added.Select(cell => other.Find(cell.Id)).OfType<CellBatches>()))
                {
                    _unread.Enqueue((other.Store, batch));
                }
            }
        }

        return _unread.Count > 0;
    }

    private static IEnumerable<int> BatchesWith(IEnumerable<CellBatches> cells)
    {
        int next = 0;
        foreach (CellBatches cell in cells.OrderBy(cell => cell.First))
        {
            for (next = Math.Max(next, cell.First); next <= cell.Last; next++)
            {
                yield return next;
            }
        }
    }

    private async Task CopySomeAsync()
    {
        List<RunResult> copies = [];
        int batches = 0, runs = 0;
        while (batches < MostBatchesInStep && runs < MostRunsInStep && HasUnread())
        {
            (SweepStore other, int batch) = _unread.Dequeue();
            List<RunRecord> records = await TryAsync($"sweep {other.Name}", () => other.ReadBatchAsync(batch)) ?? [];
            RunRecord[] wanted = [.. records.Where(IsWanted).Select(AsOwn)];
            copies.AddRange(await Task.Run(() => Array.ConvertAll(wanted, RunResult.Of)));
            batches++;
            runs += records.Count;
            if (copies.Count >= RunsPerBatch || _unread.Count == 0)
            {
                await StoreAsync(copies);
            }
        }

        await StoreAsync(copies);
    }

    private bool IsWanted(RunRecord record) => record.Outcome is not null
        && _cells.ContainsKey(record.Run.Cell)
        && ledger.WouldCount(record.Run, record.Solver, stored.Revision, failed: false);

    // The other sweep may have columns for other factors.
    private RunRecord AsOwn(RunRecord record) =>
        record with { Revision = stored.Revision, Factors = _cells[record.Run.Cell].Levels };

    private async Task StoreAsync(List<RunResult> copies)
    {
        RunResult[] fresh = [.. copies.DistinctBy(copy => copy.Run)];
        copies.Clear();
        try
        {
            await results.AppendAsync(fresh);
            RunId[] spare = [.. fresh.Select(copy => copy.Run).Where(run => !IsScheduled(run))];
            _spare.AddRange(spare);
            Count += fresh.Length - spare.Length;
            CountSpareOfNewSchedule();
        }
        catch (IOException error)
        {
            services.Log.NotReused(stored.Source.Name, "other sweeps", error.Message);
        }
    }

    private bool IsScheduled(RunId run) => ledger.CellOf(run) is not null;

    private void CountSpareOfNewSchedule() => Count += ledger.Cells == _schedule ? 0 : _spare.RemoveAll(IsScheduled);

    private async Task<T?> TryAsync<T>(string source, Func<Task<T>> read)
        where T : class
    {
        try
        {
            return await Task.Run(read);
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            services.Log.NotReused(stored.Source.Name, source, error.Message);
            return null;
        }
    }
}
