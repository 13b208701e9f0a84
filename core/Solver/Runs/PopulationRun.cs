using WindSweep.Core.Farms;
using WindSweep.Core.Objectives;
using WindSweep.Core.Randomness;
using WindSweep.Core.Search;

namespace WindSweep.Core.Runs;

/// <summary>
/// One run of a population. After each step of the population's search, its worst runs go on from copies of its best
/// ones ("go with the winners", Aldous and Vazirani, 1994). That finds deep, narrow optima far more often than long
/// runs or restarts do.
/// </summary>
internal sealed class PopulationRun(SeededSearch search)
{
    public const int Steps = 50;

    /// <summary>How many iterations a run makes between two looks at its cost.</summary>
    public const int Slice = 200;

    /// <summary>The search's own estimate ranks the runs, and the flow model decides among so many.</summary>
    public const int Finalists = 3;

    private const double ReplacedShare = 0.15;

    // A larger budget goes half into more runs and half into longer ones: runs = this x sqrt(iterations) / turbines.
    private const double PopulationFactor = 0.45;

    // Free turbines have far more ways to go than sites give them, and gain more from longer runs.
    private const double FreePopulationFactor = 0.15;

    private long _slices;

    public SeededSearch Search => search;

    /// <summary>Those that this run made itself, without any that came with another's position.</summary>
    public long Iterations { get; private set; }

    /// <summary>Over the step. A single value would say more about luck than about the layout.</summary>
    public double MeanCost { get; private set; } = search.CurrentCost;

    /// <summary>How many runs should share so many iterations.</summary>
    public static double CountFor(double iterations, Farm farm) =>
        (farm is WindFarm { Free: not null } ? FreePopulationFactor : PopulationFactor)
        * Math.Sqrt(iterations) / ((farm.TurbineCount.Min + farm.TurbineCount.Max) / 2.0);

    /// <summary>The first run has the search's own seed.</summary>
    public static long SeedOf(long seed, int index) => index == 0 ? seed : (long)Rng.Mix((ulong)seed) + index;

    public static void Breed(IEnumerable<PopulationRun> population)
    {
        PopulationRun[] ranked = [.. population.OrderBy(run => run.MeanCost)];
        PopulationRun? holderOfBest = ranked.MinBy(run => run.Search.BestCost);
        for (int rank = 0; rank < (int)Math.Round(ReplacedShare * ranked.Length); rank++)
        {
            if (ranked[^(rank + 1)] != holderOfBest)
            {
                ranked[^(rank + 1)].Search.Follow(ranked[rank].Search);
            }
        }
    }

    /// <param name="threads">With more than one, the finalists are cabled and judged side by side.</param>
    public static SearchOutcome BestOf(IEnumerable<PopulationRun> population, Objective objective, int threads)
    {
        IEnumerable<SeededSearch> finalists = population
            .Select(run => run.Search).OrderBy(run => run.BestCost).DistinctBy(run => run.BestCost).Take(Finalists);
        SearchOutcome[] outcomes = threads == 1
            ? [.. finalists.Select(run => run.Finish())]
            : Task.WhenAll(finalists.Select(run => Task.Run(run.Finish))).GetAwaiter().GetResult();
        return outcomes.MinBy(outcome => objective.ToCost(outcome.Best.Objective))!;
    }

    public void BeginStep()
    {
        MeanCost = search.CurrentCost;
        _slices = 0;
    }

    /// <summary>Makes one slice, and takes its cost into the mean.</summary>
    public void Make(Action<SeededSearch> slice)
    {
        long before = search.Iteration;
        slice(search);
        Iterations += search.Iteration - before;
        _slices++;
        MeanCost += (search.CurrentCost - MeanCost) / _slices;
    }

    public void Save(BinaryWriter writer)
    {
        byte[] saved = search.Save();
        writer.Write(saved.Length);
        writer.Write(saved);
        writer.Write(MeanCost);
        writer.Write(_slices);
    }

    public void Restore(BinaryReader reader)
    {
        search.Restore(reader.ReadBytes(reader.ReadInt32()));
        MeanCost = reader.ReadDouble();
        _slices = reader.ReadInt64();
    }
}
