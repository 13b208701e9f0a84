using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Racing;

namespace WindSweep.Sweeps.Tuning;

/// <summary>
/// Searches the algorithms' factors for the one setting that does best on all of the sweep's problems. The sweep's own
/// cells are then only the default algorithm on each problem.
/// </summary>
internal sealed class Tune(SpaceDefinition space, Field runs, int? confirm, StrategyOptions options) : IStrategy
{
    public const string Key = "tune";

    private const int MostStandIns = 256, FewRounds = 4;

    public string Name => Key;

    public int? Version => 1;

    // One matrix for each factor, since it is their levels that count here and not their combinations.
    public IEnumerable<Matrix> Matrices => space.Dimensions.Where(each => each.Member is null)
        .Select(each => MatrixOf(each.Factor.Name, each.Positions is null ? each.Levels : [each.Levels[0]]))
        .Concat(space.KeptMembers.Keys.Select(set => MatrixOf(set, [AllMembersOf(set)])));

    public static SweepDefinition Read(YamlValue value, SweepDefinition sweep, IStrategyContext context)
    {
        if (sweep.Strategy.Name == Race.Key)
        {
            throw value.Place.Error("a sweep has 'race' or 'tune', not both; 'tune' also gives up on what has lost");
        }

        string[] keys = ["runs", "confirm", SpaceDefinition.ConditionsKey, .. StrategyOptions.Keys];
        if (value is not YamlMap map || !context.Allowing(map, keys).Has("runs"))
        {
            throw value.Place.Error("'tune' needs a budget, such as tune: {runs: 600}");
        }

        var options = StrategyOptions.Read(map, sweep, context);
        var space = SpaceDefinition.Read(map, options, sweep, context);
        Matrix usual = space.Default.Aggregate(Matrix.Empty, (all, each) => all.With(MatrixOf(each.Key, [each.Value])));
        int? confirm = (int?)map.Optional("confirm")?.Field.Whole(1, TuneBudget.MostRuns);
        return sweep with
        {
            Matrices = [.. sweep.Matrices.Select(matrix => matrix.With(usual))],
            Inclusions = [.. sweep.Inclusions.Select(matrix => matrix.With(usual))],
            Exclusions = [.. sweep.Exclusions.Except(space.Exclusions)],
            Strategy = new Tune(space, map["runs"].Field, confirm, options),
        };
    }

    public Schedule ScheduleOf(Sweep sweep, IResults results) => new TuningSearch(
        new SearchSpace(sweep, space), BudgetOf(sweep), options.Parallel, sweep.Seed, results).Advance();

    // Some of the space's algorithms show which factors are read. The first stands for all the runs.
    public IEnumerable<Cell> StandIns(Sweep sweep)
    {
        var searched = new SearchSpace(sweep, space);
        int allRuns = BudgetOf(sweep).Runs;
        return new SettingSampler(searched, new SplitMix(0)).Spread(MostStandIns).Distinct()
            .Select((setting, index) => searched.CellFor(setting, 0) with { Repeats = index == 0 ? allRuns : 1 });
    }

    public IEnumerable<int> RepeatSteps(Sweep sweep) => Enumerable.Range(1, BudgetOf(sweep).Runs);

    public IEnumerable<string> Check(Sweep sweep)
    {
        if (sweep.CellsAtMost.Count(cell => cell.Stage == Stage.Tuning) < 2)
        {
            throw options.Place.Error(
                "there is nothing to tune: the factors and 'exclude' leave at most one algorithm");
        }

        TuneBudget budget = BudgetOf(sweep);
        if (budget.RunsNeeded(space.Dimensions.Length) is long needed && budget.Runs < needed)
        {
            static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
            throw runs.Place.Error(
                $"a budget of {Counted(budget.Runs, "run")} is too small to tune "
                + $"{Counted(space.Dimensions.Length, "parameter")} on {Counted(budget.Problems, "problem")} "
                + $"and confirm the choice; give it at least {needed}");
        }

        return budget.SearchRuns > FewRounds * options.Parallel || options.Parallel != StrategyOptions.UsualParallel
            ? []
            : [$"{runs.Place}: the tuner plans for {options.Parallel} threads, so it spends much of this budget before "
                + $"it learns. It does better with fewer: tune: {{runs: {budget.Runs}, parallel: 8}}."];
    }

    private static Matrix MatrixOf(string factor, string[] levels) =>
        new(Matrix.Empty.LevelsByFactor.Add(factor, [.. levels]));

    private TuneBudget BudgetOf(Sweep sweep) =>
        new((int)runs.Whole(1, TuneBudget.MostRuns), confirm, sweep.Cells.Length);

    private string AllMembersOf(string set)
    {
        Dimension[] switches = [.. space.Dimensions.Where(each => each.Factor.Name == set)];
        return switches[0].Factor.Sets!.Join(space.KeptMembers[set].Concat(switches.Select(each => each.Name)));
    }
}
