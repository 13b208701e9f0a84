using System.Diagnostics;
using WindSweep.Core.Acceptance;
using WindSweep.Core.Search;

namespace WindSweep.Core.Runs;

/// <summary>
/// Spends a time on several runs, and keeps the best layout of any. Without breeding, each thread makes one run. With
/// it, a whole population cools together. Each run's acceptance rule steers by the share of the time that is spent.
/// </summary>
internal sealed class TimedSearch(RunSpec spec, long seed, int threads, bool breeds, TimeProvider? clock = null)
{
    private const int MostRunsPerThread = 200;
    private const double ShareForStarting = 0.06;
    private const double MostShareForFinishing = 0.5;

    private readonly TimeProvider _clock = clock ?? TimeProvider.System;
    private readonly Lock _lock = new();
    private readonly List<PopulationRun>[] _runsOfThread =
        [.. Enumerable.Range(0, threads).Select(_ => new List<PopulationRun>())];

    public int Runs => All.Length;

    public (long Iterations, double BestObjective) Progress =>
        (All.Sum(run => run.Iterations), spec.Farm.Objective.FromCost(All.Min(run => run.Search.BestCost)));

    private PopulationRun[] All
    {
        get
        {
            lock (_lock)
            {
                return [.. _runsOfThread.SelectMany(runs => runs)];
            }
        }
    }

    /// <param name="first">The seed's own run, which the caller has started to see that the farm is feasible.</param>
    public SearchOutcome Run(SeededSearch first, TimeSpan duration, CancellationToken cancellation)
    {
        long start = _clock.GetTimestamp();
        double searchedShare = 1;
        double Done() =>
            cancellation.IsCancellationRequested ? 1 : _clock.GetElapsedTime(start) / (searchedShare * duration);
        double finishShare = first.SampleFinish() * (_clock.GetElapsedTime(start) / duration);
        Add(thread: 0, first);
        int steps = breeds ? PopulationRun.Steps : 1;
        int runsPerThread = 1;
        for (int step = 1; step <= steps && (step == 1 || Done() < 1); step++)
        {
            double finishesPerThread = Math.Max(1, Math.Min(PopulationRun.Finalists / (double)threads, runsPerThread));
            searchedShare = 1 - Math.Min(MostShareForFinishing, finishesPerThread * finishShare);
            OnEveryThread(thread => Step(thread, runsPerThread, until: (double)step / steps, Done));
            if (breeds)
            {
                PopulationRun.Breed(All);
            }

            if (runsPerThread == 1)
            {
                runsPerThread = RunsPerThread(expectedIterations: Progress.Iterations / Done());
            }
        }

        return PopulationRun.BestOf(All, spec.Farm.Objective, threads);
    }

    /// <param name="done">The share of the search's time that is spent.</param>
    private static void Advance(PopulationRun run, Func<double> done, double until)
    {
        run.BeginStep();
        for (double share = done(); share < until && share < 1; share = done())
        {
            run.Make(search => search.AdvanceAt(share, PopulationRun.Slice));
        }
    }

    private void Step(int thread, int wantedRuns, double until, Func<double> done)
    {
        List<PopulationRun> runs = _runsOfThread[thread];

        // A first layout can be dear, and a run that starts once the others have cooled has no chance.
        while (runs.Count == 0 || (runs.Count < wantedRuns && done() < Math.Min(until, ShareForStarting)))
        {
            Add(thread, Searches.StartOne(spec, PopulationRun.SeedOf(seed, runs.Count * threads + thread)));
        }

        for (int at = 0; at < runs.Count; at++)
        {
            double now = done();
            Advance(runs[at], done, until: now + (until - now) / (runs.Count - at));
        }
    }

    private int RunsPerThread(double expectedIterations)
    {
        double runs = spec[Registry.Population] > 1
            ? Math.Ceiling(spec[Registry.Population] / threads) * threads
            : PopulationRun.CountFor(expectedIterations, spec.Farm);
        return (int)Math.Clamp(runs / threads, 1, MostRunsPerThread);
    }

    private void Add(int thread, SeededSearch search)
    {
        lock (_lock)
        {
            _runsOfThread[thread].Add(new PopulationRun(search));
        }
    }

    private void OnEveryThread(Action<int> work) =>
        Task.WhenAll(Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(
            () => work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)))
            .GetAwaiter().GetResult();
}
