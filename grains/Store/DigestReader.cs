using WindSweep.Analysis.Sweeps;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Results;
using WindSweep.Formats.Sweeps;

namespace WindSweep.Grains.Store;

/// <summary>
/// Follows a sweep's store, and reads each batch once. One call at a time; each changes the digest of the last.
/// </summary>
internal sealed class DigestReader(SweepStore store, LoadedSweep? known = null)
{
    private readonly HashSet<int> _batchesRead = [];
    private SweepDigest? _digest;

    /// <summary>Takes in the batches up to a number that a status gave, or else all that the store lists.</summary>
    public async Task<SweepDigest> CatchUpAsync(int revision, int? lastBatch = null)
    {
        if (_digest?.Stored.Revision != revision)
        {
            StoredSweep stored = await store.ReadRevisionAsync(revision);
            SweepSource source = known is not null && stored.Source.Says(known.Source) ? known.Source : stored.Source;
            _digest = new SweepDigest(stored, await OpenSweeps.OpenAsync(source));
            _batchesRead.Clear();
        }

        IEnumerable<int> numbers = lastBatch is int last ? Enumerable.Range(1, last) : await store.ListBatchesAsync();
        int[] unread = [.. numbers.Except(_batchesRead)];
        await foreach ((int number, List<RunRecord> records) in store.ReadBatchesAsync<RunRecord>(unread))
        {
            records.ForEach(record => _digest.Add(record, number));
            _batchesRead.Add(number);
        }

        return _digest;
    }
}
