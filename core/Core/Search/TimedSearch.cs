using System.Diagnostics;

namespace WindSweep.Core.Search;

/// <summary>
/// Spends a time on several threads, and keeps the best of their runs. With restarts, a thread starts anew once a run has had
/// enough iterations for its farm: beyond that, the best of several runs beats one longer run.
/// </summary>
internal sealed class TimedSearch(RunSpec spec, long seed, int threads, bool restarts)
{
    private const long IterationsPerSquaredTurbine = 1500, LeastIterations = 300_000, Unlimited = 1L << 50;

    private readonly Lock _lock = new();
    private readonly List<HyperHeuristic> _running = [];
    private SearchOutcome? _best;
    private long _endedIterations;

    public int Runs { get; private set; }

    public (long Iterations, double BestObjective) Progress
    {
        get
        {
            lock (_lock)
            {
                return (
                    _endedIterations + _running.Sum(search => search.Iteration),
                    _running.Select(search => search.BestObjective).Append(_best?.Best.Objective ?? double.MaxValue).Min());
            }
        }
    }

    /// <param name="first">The run of the seed itself, which the caller has started to see that the farm is feasible.</param>
    public SearchOutcome Run(HyperHeuristic first, TimeSpan duration, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        long turbines = (spec.Farm.TurbineCount.Min + spec.Farm.TurbineCount.Max) / 2;
        long most = restarts ? Math.Max(LeastIterations, IterationsPerSquaredTurbine * turbines * turbines) : Unlimited;
        bool HasTime() => clock.Elapsed < duration && !cancellation.IsCancellationRequested;
        void Work(int thread)
        {
            for (long run = thread; run < threads || HasTime(); run += threads)
            {
                HyperHeuristic search = run == 0 ? first : new HyperHeuristic(spec, (long)Rng.Mix((ulong)seed) + run);
                Note(search);
                search.AdvanceFor(duration - clock.Elapsed, most, cancellation);
                Keep(search);
            }
        }

        Task.WaitAll(
            Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(
                () => Work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)),
            CancellationToken.None);
        return _best ?? throw new UnreachableException("The first run always ends.");
    }

    private void Note(HyperHeuristic search)
    {
        lock (_lock)
        {
            _running.Add(search);
        }
    }

    private void Keep(HyperHeuristic search)
    {
        SearchOutcome outcome = search.Finish();
        lock (_lock)
        {
            _running.Remove(search);
            _endedIterations += search.Iteration;
            Runs++;
            _best = _best is null || outcome.Best.Objective < _best.Best.Objective ? outcome : _best;
        }
    }
}
