using System.CommandLine;
using System.Diagnostics;
using WindSweep.Core.Farms;
using WindSweep.Core.Runs;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Wind.Algorithms;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Client.Commands;

/// <summary>
/// The options that <c>solve</c> and <c>route</c> share, and the search in this process that they ask for.
/// </summary>
/// <param name="defaultSeconds">The budget where none is given; null for a number of iterations.</param>
internal sealed class SearchOptions(Catalogue parts, IEnumerable<string> factors, double? defaultSeconds)
{
    private const long DefaultSeed = 1;
    private const double MaxSeconds = 30 * 24 * 3600;
    private const int IterationsPerSlice = 5000;
    private const int MaxThreads = 1024;

    public static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly SolveOptions _factors = new(parts, factors, isRouting: defaultSeconds is not null);

    private readonly Option<string> _seconds = new("--seconds")
    {
        HelpName = "S",
        Description = "Search for this long, in place of --iterations"
            + (defaultSeconds is null ? "" : $" [default: {defaultSeconds}]"),
    };

    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description =
            "How many threads share --seconds or a population [default: one for each core, or 1 with --sm or --ma]",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = $"The run's seed; one from runs.csv repeats that run [default: {DefaultSeed}]",
    };

    public Option<string> Out { get; } = new("--out")
    {
        HelpName = "LAYOUT.json",
        Description = "Where to write the best layout",
        Required = true,
    };

    public IEnumerable<Option> Options => [.. _factors.Options, _seconds, _threads, _seed, Out];

    public SearchBudget BudgetOf(ParseResult parsed)
    {
        long seed = SolveOptions.FieldOf(parsed, _seed)?.Whole(0, long.MaxValue) ?? DefaultSeed;
        double? seconds = SolveOptions.FieldOf(parsed, _seconds)?.Positive(MaxSeconds);
        long? threads = SolveOptions.FieldOf(parsed, _threads)?.Whole(1, MaxThreads);
        Dictionary<string, string> named = _factors.Read(parsed);
        if (named.ContainsKey(WindFactor.Iterations) && seconds is not null)
        {
            throw new InputException("give --iterations or --seconds, not both");
        }

        if (!named.ContainsKey(WindFactor.Iterations))
        {
            seconds ??= defaultSeconds;
        }

        return new SearchBudget(seed, seconds, (int?)threads, named);
    }

    /// <param name="placeOf">Where the instance sets a key, for faults that show only once a search starts.</param>
    public async Task<SearchResult> SearchAsync(
        ParseResult parsed, Farm farm, Func<string, Place> placeOf, CancellationToken cancellation)
    {
        (long seed, double? seconds, int? threads, Dictionary<string, string> named) = BudgetOf(parsed);
        RunSpec spec = ReadSpec(farm, named);
        IEnumerable<string> unread =
            named.Keys.Where(factor => Levels.Of(spec, factor) == "").Select(SolveCommandLine.OptionFor);
        foreach (string option in unread)
        {
            Console.Error.WriteLine($"{option} has no effect: no part of this run reads it.");
        }

        bool hasPopulation = spec[Registry.Population] != 1;
        if (threads > 1 && seconds is null && !hasPopulation)
        {
            Console.Error.WriteLine(
                $"{_threads.Name} has no effect: a number of iterations is one run, on one thread.");
        }

        // Large wake tables take a while, and Ctrl-C should not wait for them.
        bool breeds = named.ContainsKey(Registry.Population.Name) ? hasPopulation : Recommended.AppliesTo(named);
        int workers = threads ?? (breeds || Recommended.AppliesTo(named) ? Environment.ProcessorCount : 1);
        SeededSearch Begin() => seconds is null ? Searches.Start(spec, seed, workers) : Searches.StartOne(spec, seed);
        var clock = Stopwatch.StartNew();
        SeededSearch first = await Task.Run(() => Start(Begin, named, placeOf), cancellation).WaitAsync(cancellation);
        var timed = new TimedSearch(spec, seed, workers, breeds);
        (long Iterations, double Best) Progress() =>
            timed.Runs == 0 ? (first.Iteration, first.BestObjective) : timed.Progress;
        using var progress = new Timer(_ => Report(Progress(), farm), state: null, ProgressInterval, ProgressInterval);

        // The time for the tables and the first layout counts, but leaves the search at least half.
        TimeSpan Left(double budget) => TimeSpan.FromSeconds(Math.Max(budget / 2, budget - clock.Elapsed.TotalSeconds));
        SearchOutcome Search() =>
            seconds is double budget ? timed.Run(first, Left(budget), cancellation) : Run(first, cancellation);
        SearchOutcome outcome = await Task.Run(Search, CancellationToken.None);
        int runs = Math.Max((first as PopulationSearch)?.Runs ?? 1, timed.Runs);
        return new SearchResult(
            spec, seed, outcome, Progress().Iterations, runs, clock.Elapsed.TotalSeconds,
            cancellation.IsCancellationRequested);
    }

    private RunSpec ReadSpec(Farm farm, Dictionary<string, string> named)
    {
        var levels = new Dictionary<string, string>(named);
        levels.TryAdd(WindFactor.Iterations, SolveOptions.DefaultIterations);
        if (Recommended.AppliesTo(named))
        {
            foreach ((string factor, string level) in Recommended.For(farm))
            {
                levels.TryAdd(factor, level);
            }
        }

        RunSpec spec = Levels.ToSpec(Levels.Apply(farm, levels), levels, parts);
        if (spec.Pool.IsEmpty)
        {
            throw new Place(SolveCommandLine.OptionFor(WindFactor.Heuristics)).Error(LevelReader.EmptyPool(spec.Model));
        }

        return spec;
    }

    private static SeededSearch Start(
        Func<SeededSearch> begin, Dictionary<string, string> named, Func<string, Place> placeOf)
    {
        try
        {
            return begin();
        }
        catch (InfeasibleFarmException error)
        {
            Place place = named.ContainsKey(error.Key)
                ? new Place(SolveCommandLine.OptionFor(error.Key))
                : placeOf(error.Key);
            throw place.Error(error.Message);
        }
    }

    private static SearchOutcome Run(SeededSearch search, CancellationToken cancellation)
    {
        while (!search.IsDone && !cancellation.IsCancellationRequested)
        {
            search.Advance(IterationsPerSlice);
        }

        return search.Finish();
    }

    private static void Report((long Iterations, double Best) progress, Farm farm) =>
        Console.Error.WriteLine($"{progress.Iterations:N0} iterations, best {farm.Objective.Amount(progress.Best)}");
}
