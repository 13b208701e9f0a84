using WindSweep.Grains.Contracts;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Grains.Work;

/// <summary>
/// The runs of one sweep that are on this silo: unfinished, or finished and not yet known to be stored.
/// </summary>
internal sealed class HeldRuns(Capacity capacity)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<RunId, RunTicket> _unfinished = [];
    private readonly List<(HeldRun Held, RunResult Result)> _unstored = [];
    private double _workGranted;
    private double _workOfEnded;

    public RunTicket[] Unfinished => Locked(() => _unfinished.Values.ToArray());

    public int UnfinishedCount => Locked(() => _unfinished.Count);

    public int UnstoredCount => Locked(() => _unstored.Count);

    public bool IsEmpty => Locked(() => _unfinished.Count + _unstored.Count == 0);

    public bool IsShortOfWork => Locked(() => capacity.IsShortOfWork(_unfinished.Count, _workGranted));

    public double WorkDone =>
        Locked(() => _workOfEnded + _unfinished.Values.Sum(ticket => (double)ticket.WorkDone));

    public HeldRun[] Held =>
        Locked(() => _unfinished.Values.Select(AsHeld).Concat(_unstored.Select(entry => entry.Held)).ToArray());

    public LeaseSize LeaseSize =>
        Locked(() => capacity.LeaseSizeFor(_unfinished.Count, _unfinished.Values.Sum(ticket => ticket.WorkLeft)));

    public bool TryAdd(RunTicket ticket) => Locked(() =>
    {
        if (!_unfinished.TryAdd(ticket.Run, ticket))
        {
            return false;
        }

        _workGranted += ticket.WorkGranted;
        capacity.CountRuns(+1);
        return true;
    });

    public void End(RunTicket ticket, RunResult? result)
    {
        lock (_lock)
        {
            _unfinished.Remove(ticket.Run);
            _workGranted -= ticket.WorkGranted;
            _workOfEnded += ticket.WorkDone;
            capacity.CountRuns(-1);
            if (result is not null)
            {
                _unstored.Add((AsHeld(ticket), result));
            }
        }
    }

    public void Stop(IEnumerable<RunId> runs)
    {
        lock (_lock)
        {
            foreach (RunId run in runs)
            {
                _unfinished.GetValueOrDefault(run)?.Stop();
            }
        }
    }

    public (HeldRun Held, RunResult Result)[] OldestUnstored(int most) =>
        Locked(() => _unstored.Take(most).ToArray());

    public void ForgetOldestUnstored(int count)
    {
        lock (_lock)
        {
            _unstored.RemoveRange(0, count);
        }
    }

    private static HeldRun AsHeld(RunTicket ticket) => new(ticket.Run, ticket.Iteration, ticket.Advanced);

    private T Locked<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }
}
