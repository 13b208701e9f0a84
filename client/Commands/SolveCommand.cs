using System.CommandLine;
using System.Diagnostics;
using WindSweep.Client.Terminal;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Layouts;
using WindSweep.Formats.Sweeps;
using WindSweep.Formats.Text;

namespace WindSweep.Client.Commands;

/// <summary><c>windsweep solve</c>: one run in this process, with no cluster and no store.</summary>
internal sealed class SolveCommand : Command
{
    private const long DefaultSeed = 1;
    private const double MaxSeconds = 30 * 24 * 3600;
    private const int IterationsPerSlice = 1000;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly Argument<string> _instance = SolveOptions.Instance();
    private readonly SolveOptions _factors = new(Factor.All.Remove(Factor.Instance));

    private readonly Option<string> _seconds = new("--seconds")
    {
        HelpName = "S",
        Description = "Search for this long, in place of --iterations",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = $"The run's seed; one from runs.csv repeats that run [default: {DefaultSeed}]",
    };

    private readonly Option<string> _out = new("--out")
    {
        HelpName = "LAYOUT.json",
        Description = "Where to write the best layout",
        Required = true,
    };

    public SolveCommand()
        : base("solve", "Search for one layout of an instance. Ctrl-C keeps the best so far.")
    {
        Add(_instance);
        foreach (Option option in _factors.Options.Concat([_seconds, _seed, _out]))
        {
            Add(option);
        }

        SetAction(SolveAsync);
    }

    private async Task<int> SolveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_out);
        long seed = SolveOptions.FieldOf(parsed, _seed)?.Whole(0, long.MaxValue) ?? DefaultSeed;
        double? seconds = SolveOptions.FieldOf(parsed, _seconds)?.Positive(MaxSeconds);
        Dictionary<string, string> levels = _factors.Read(parsed);
        TextFile instance = InstanceReader.Open(parsed.GetRequiredValue(_instance));
        RunSpec spec = ReadSpec(levels, instance, isTimed: seconds is not null);
        CheckWritable(path, instance.Name);
        foreach (string unread in levels.Keys.Where(factor => Levels.Of(spec, factor) == ""))
        {
            Console.Error.WriteLine($"{SolveCommandLine.OptionFor(unread)} has no effect: no part of this run reads it.");
        }

        // Large wake tables take a while, and Ctrl-C should not wait for them.
        HyperHeuristic search = await Task.Run(() => Start(spec, seed, instance, levels), cancellation)
            .WaitAsync(cancellation);
        var clock = Stopwatch.StartNew();
        await Task.Run(() => Search(search, seconds, cancellation), CancellationToken.None);
        double secondsTaken = clock.Elapsed.TotalSeconds;
        bool interrupted = cancellation.IsCancellationRequested;
        SearchOutcome outcome = search.Finish();
        File.WriteAllText(path, LayoutFile.ToText(outcome.BestLayoutOn(spec.Farm)));

        Costs best = outcome.Best;
        Answer.Print(
            parsed,
            new
            {
                Instance = spec.Farm.Name,
                Model = spec.Model.Name,
                Sm = spec.Selection.Name,
                Ma = spec.Acceptance.Name,
                Iterations = search.Iteration,
                Seed = seed,
                best.Objective,
                InitialObjective = outcome.Initial.Objective,
                best.Turbines,
                best.TurbineCostEur,
                best.CableCostEur,
                best.NetPowerMw,
                Seconds = secondsTaken,
                Interrupted = interrupted,
                Out = path,
            },
            [
                $"{spec.Farm.Name}, {spec.Model.Name} {spec.Selection.Name}:{spec.Acceptance.Name}, seed {seed}: "
                    + $"{(interrupted ? "interrupted after " : "")}{search.Iteration:N0} iterations in {secondsTaken:0.##} s",
                $"first objective {outcome.Initial.Objective:N1} EUR/MW",
                .. EvaluateCommand.Describe(best),
                $"layout          {path}",
            ]);
        return interrupted ? ExitCode.Interrupted : ExitCode.Success;
    }

    private static RunSpec ReadSpec(Dictionary<string, string> levels, TextFile instance, bool isTimed)
    {
        if (!levels.TryAdd(Factor.Iterations, SolveOptions.DefaultIterations) && isTimed)
        {
            throw new InputException("give --iterations or --seconds, not both");
        }

        RunSpec spec = Levels.ToSpec(Levels.Apply(InstanceReader.Read(instance), levels), levels);
        return spec.Pool.IsEmpty
            ? throw new Place(SolveCommandLine.OptionFor(Factor.Heuristics)).Error(LevelReader.EmptyPool(spec.Model))
            : spec;
    }

    // A long search must not be lost to a slip in the path. An existing file stays as it is until the search ends.
    private static void CheckWritable(string path, string instance)
    {
        var place = new Place("--out");
        if (path is "" or ['-', ..])
        {
            throw place.Error($"name a file for the layout, not {Spelling.Quote(path)}");
        }

        try
        {
            string full = Path.GetFullPath(path);
            bool exists = Path.Exists(full);
            if (Directory.Exists(full) || Path.EndsInDirectorySeparator(full) || (exists && full == Path.GetFullPath(instance)))
            {
                throw place.Error($"{path} is a folder or the instance itself; name a file for the layout");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(full) ?? ".");
            File.OpenWrite(full).Dispose();
            if (!exists)
            {
                File.Delete(full);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw place.Error($"cannot write {Spelling.Quote(path)}: {error.Message}");
        }
    }

    private static HyperHeuristic Start(RunSpec spec, long seed, TextFile instance, Dictionary<string, string> levels)
    {
        try
        {
            return new HyperHeuristic(spec, seed);
        }
        catch (InfeasibleFarmException error)
        {
            Place place = levels.ContainsKey(error.Key)
                ? new Place(SolveCommandLine.OptionFor(error.Key))
                : InstanceReader.PlaceOf(instance, error.Key);
            throw place.Error(error.Message);
        }
    }

    private static void Search(HyperHeuristic search, double? seconds, CancellationToken cancellation)
    {
        using var progress = new Timer(
            _ => Console.Error.WriteLine($"{search.Iteration:N0} iterations, best {search.BestObjective:N1} EUR/MW"),
            state: null,
            ProgressInterval,
            ProgressInterval);
        if (seconds is double budget)
        {
            search.AdvanceFor(TimeSpan.FromSeconds(budget), cancellation);
        }

        while (!search.IsDone && !cancellation.IsCancellationRequested)
        {
            search.Advance(IterationsPerSlice);
        }
    }
}
