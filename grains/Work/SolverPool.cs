using System.Diagnostics;

namespace WindSweep.Grains.Work;

/// <summary>
/// The silo's solver threads. They are not the thread pool's, which must stay free to answer calls and probes.
/// Work comes in short slices, and the sweep that has had the least time goes next, so a small one never waits for a big one.
/// </summary>
internal sealed class SolverPool : IDisposable
{
    private const int WaitingJobsPerUnannounced = 3;
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMilliseconds(60);

    private readonly List<Share> _shares = [];
    private readonly List<Job> _unannounced = [];
    private long _announcedAt;
    private int _busyThreads;
    private bool _disposed;

    public SolverPool(WorkOptions options)
    {
        Threads = options.Threads;
        for (int number = 1; number <= Threads; number++)
        {
            new Thread(Serve) { IsBackground = true, Name = $"solver-{number}" }.Start();
        }
    }

    public int Threads { get; }

    public int BusyThreads => Volatile.Read(ref _busyThreads);

    /// <summary>Calls <paramref name="slice"/> until it returns false. Within a sweep, work that has begun goes first.</summary>
    public Task RunAsync(string sweep, Func<bool> slice)
    {
        var job = new Job(slice, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (_shares)
        {
            Share? share = _shares.Find(known => known.Sweep == sweep);
            if (share is null)
            {
                share = new Share(sweep) { Ticks = _shares.Select(other => other.Ticks).DefaultIfEmpty().Min() };
                _shares.Add(share);
            }

            share.Jobs++;
            share.Ready.AddLast(job);
            Monitor.Pulse(_shares);
        }

        return job.Ended.Task;
    }

    public void Dispose()
    {
        lock (_shares)
        {
            _disposed = true;
            Monitor.PulseAll(_shares);
        }
    }

    private void Serve()
    {
        while (Take() is (Share share, Job job))
        {
            long start = Stopwatch.GetTimestamp();
            Exception? fault = null;
            bool goesOn = false;
            try
            {
                goesOn = job.Slice();
            }
            catch (Exception error)
            {
                fault = error;
            }

            PutBack(share, goesOn ? job : null, Stopwatch.GetTimestamp() - start);
            if (fault is not null)
            {
                job.Ended.SetException(fault);
            }

            Array.ForEach(DueForAnnouncing(goesOn || fault is not null ? null : job), ended => ended.Ended.SetResult());
        }
    }

    // Waking the thread pool for every short run costs more in cold caches than the run's bookkeeping does. So while much
    // work is waiting, jobs are announced a few at a time. The slice that leaves little waiting announces them all.
    private Job[] DueForAnnouncing(Job? ended)
    {
        lock (_shares)
        {
            if (ended is not null)
            {
                _unannounced.Add(ended);
            }

            if (_unannounced.Count == 0 || (Stopwatch.GetElapsedTime(_announcedAt) < LongestSilence
                && _shares.Sum(share => share.Ready.Count) > WaitingJobsPerUnannounced * _unannounced.Count))
            {
                return [];
            }

            Job[] due = [.. _unannounced];
            _unannounced.Clear();
            _announcedAt = Stopwatch.GetTimestamp();
            return due;
        }
    }

    private (Share, Job)? Take()
    {
        lock (_shares)
        {
            while (!_disposed)
            {
                Share? next = _shares is [Share only] ? only
                    : _shares.Where(share => share.Ready.Count > 0).MinBy(share => share.Ticks);
                if (next?.Ready.First?.Value is Job job)
                {
                    // A sweep that could not use its turns must not save them up.
                    _shares.ForEach(share => share.Ticks = Math.Max(share.Ticks, next.Ticks - Stopwatch.Frequency / 10));
                    next.Ready.RemoveFirst();
                    _busyThreads++;
                    return (next, job);
                }

                Monitor.Wait(_shares);
            }

            return null;
        }
    }

    private void PutBack(Share share, Job? unfinished, long ticks)
    {
        lock (_shares)
        {
            _busyThreads--;
            share.Ticks += ticks;
            if (unfinished is not null)
            {
                share.Ready.AddFirst(unfinished);
                Monitor.Pulse(_shares);
            }
            else if (--share.Jobs == 0)
            {
                _shares.Remove(share);
            }
        }
    }

    private sealed record Job(Func<bool> Slice, TaskCompletionSource Ended);

    private sealed class Share(string sweep)
    {
        public string Sweep => sweep;

        public LinkedList<Job> Ready { get; } = [];

        public int Jobs { get; set; }

        public long Ticks { get; set; }
    }
}
