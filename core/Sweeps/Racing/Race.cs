using WindSweep.Formats.Yaml;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Racing;

/// <summary>
/// Makes the factorial's own runs in rounds, and gives no more of them to an algorithm that has lost to its group's
/// leader. The last repeats are kept back to confirm each winner.
/// </summary>
internal sealed class Race(RaceRules rules, StrategyOptions options) : IStrategy
{
    public const string Key = "race";

    // While the slowest of runs that vary tenfold is made, each thread makes two or three others.
    private const double LagPerThread = 2.5;

    // Runs that are under way when their algorithm leaves are wasted, which a small race cannot afford.
    private const int FactorialRunsPerLag = 16;

    public string Name => Key;

    public int? Version => 1;

    public IEnumerable<Matrix> Matrices => [];

    public static SweepDefinition Read(YamlValue value, SweepDefinition sweep, IStrategyContext context)
    {
        if (value is YamlScalar && value.Field.Choice(["false", "true"]) == 0)
        {
            return sweep;
        }

        YamlMap map = value is YamlScalar ? YamlMap.Of(Key, value.Place) : value.Map;
        context.Allowing(map, ["tolerance", .. StrategyOptions.Keys]);
        double tolerance = map.Optional("tolerance")?.Field.Number(0.55, 0.8) ?? RaceRules.UsualTolerance;
        var rules = new RaceRules(sweep.Repeats, tolerance);
        return sweep with { Strategy = new Race(rules, StrategyOptions.Read(map, sweep, context)) };
    }

    public Schedule ScheduleOf(Sweep sweep, IResults results)
    {
        GroupRace[] groups = [.. sweep.Cells.GroupBy(cell => cell.Group)
            .Select(group => new GroupRace(group, DefaultIn([.. group], sweep), rules))];
        double lag = Math.Min(
            LagPerThread * options.Parallel, (double)sweep.Cells.Length * rules.Repeats / FactorialRunsPerLag);
        return new RaceRounds(groups, rules, options.Parallel == 1 ? 0 : (int)lag, results).Advance();
    }

    public IEnumerable<Cell> StandIns(Sweep sweep) => [];

    public IEnumerable<int> RepeatSteps(Sweep sweep) => rules.Steps;

    public IEnumerable<string> Check(Sweep sweep)
    {
        int algorithms = sweep.Cells.CountBy(cell => cell.Group).Max(group => group.Value);
        if (algorithms == 1)
        {
            throw options.Place.Error("there is nothing to race, since each group has a single algorithm");
        }

        if (rules.RepeatsNeeded(algorithms) is int needed && rules.Repeats < needed)
        {
            throw options.Place.Error(
                $"'repeats: {rules.Repeats}' is too few to drop any of {algorithms:N0} algorithms and confirm the "
                + $"winner. This race needs at least {needed}, and saves most from about 50 on");
        }

        bool hasDefault =
            sweep.Cells.GroupBy(cell => cell.Group).Any(group => DefaultIn([.. group], sweep) is not null);
        return hasDefault || options.Default.IsEmpty
            ? []
            : throw options.Place.Error("the default is none of the sweep's algorithms; add it under 'include'");
    }

    // What neither the file nor the problem has a default for is as in the group's first algorithm.
    private ulong? DefaultIn(Cell[] group, Sweep sweep)
    {
        HashSet<string> factors = [.. sweep.FactorsWith(FactorRole.Algorithm)];
        Dictionary<string, string> given = options.Default.Where(level => factors.Contains(level.Key)).ToDictionary();
        foreach (IReadOnlyDictionary<string, string> usual in sweep.Problem.Defaults)
        {
            var levels = new Dictionary<string, string>(group[0].NamedLevels);
            IEnumerable<KeyValuePair<string, string>> varied = usual.Where(level => factors.Contains(level.Key)
                && group.DistinctBy(cell => cell.NamedLevels.GetValueOrDefault(level.Key)).Skip(1).Any());
            foreach ((string factor, string level) in varied.Concat(given))
            {
                levels[factor] = level;
            }

            ulong id = sweep.CellFor(levels).Id;
            if (Array.Exists(group, cell => cell.Id == id))
            {
                return id;
            }
        }

        return null;
    }
}
