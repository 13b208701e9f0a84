using System.Collections.Immutable;
using WindSweep.Formats.Yaml;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Strategies;

/// <summary>
/// When the main stage is settled, each group's winner runs again with other levels in place of its own.
/// </summary>
internal sealed class Finals(IStrategy main, int repeats, Matrix factors) : IStrategy
{
    public string Name => main.Name;

    public int? Version => main.Version;

    public IEnumerable<Matrix> Matrices => main.Matrices.Append(factors);

    public static SweepDefinition Read(YamlValue value, SweepDefinition sweep, IStrategyContext context)
    {
        YamlMap map = context.Allowing(value.Map, "repeats", "factors");
        YamlValue? factors = map.Optional("factors");
        foreach (YamlEntry entry in factors?.Map.Entries ?? [])
        {
            if (context.FactorOf(entry) is { SetsProblem: false } factor)
            {
                throw entry.Key.Place.Error($"the winners bring their own {factor.Name}; {Settable(context.Problem)}");
            }
        }

        return sweep with { Strategy = new Finals(sweep.Strategy, context.RepeatsIn(map), context.MatrixOf(factors)) };
    }

    public Schedule ScheduleOf(Sweep sweep, IResults results) => After(main.ScheduleOf(sweep, results), sweep, results);

    public IEnumerable<Cell> StandIns(Sweep sweep) => main.StandIns(sweep)
        .Concat(sweep.Cells.DistinctBy(cell => cell.Group).SelectMany(first => CellsFor(sweep, [first])));

    public IEnumerable<int> RepeatSteps(Sweep sweep) => main.RepeatSteps(sweep);

    public IEnumerable<string> Check(Sweep sweep) => main.Check(sweep);

    private Schedule After(Schedule earlier, Sweep sweep, IResults results)
    {
        if (earlier.IsLast && earlier.Cells.All(results.IsSettled))
        {
            Cell[] winners = earlier.Selection is Selection selection
                ? [.. selection.Choices.SelectMany(choice => choice.Chosen.Cells)]
                : Winners(earlier.Cells, results);
            return earlier with { Cells = [.. earlier.Cells, .. CellsFor(sweep, winners)] };
        }

        // Each group sends a different algorithm where it can, since equal winners share their runs in the finals.
        IEnumerable<Cell> guesses =
            sweep.Cells.GroupBy(cell => cell.Group).Select((group, index) => group.ElementAt(index % group.Count()));
        return earlier with
        {
            IsLast = false,
            Expected = [.. earlier.Expected, .. CellsFor(sweep, [.. guesses])],
            Continue = earlier.Continue is { } next ? () => After(next(), sweep, results) : null,
        };
    }

    private static string Settable(Problem problem)
    {
        string[] names = [.. problem.Factors.Where(factor => factor.SetsProblem).Select(factor => factor.Name)];
        return $"finals can set {(names.Length > 0 ? string.Join(", ", names) : "only what changes the problem")}";
    }

    private static Cell[] Winners(IEnumerable<Cell> cells, IResults results)
    {
        var winners = new List<Cell>();
        foreach (IGrouping<string, Cell> group in cells.GroupBy(cell => cell.Group))
        {
            var entrants = group.Select(cell => (Cell: cell, Objectives: results.ObjectivesOf(cell)))
                .Where(entrant => entrant.Objectives.Length > 0)
                .ToArray();
            if (entrants.Length > 0)
            {
                bool maximise = entrants[0].Cell.Plan.Measure.Maximise;
                int winner = GroupWinner.IndexOf([.. entrants.Select(entrant => entrant.Objectives)], maximise);
                winners.Add(entrants[winner].Cell);
            }
        }

        return [.. winners];
    }

    // A winner keeps what the main stage set for it, but what it took from its instance stays with that instance.
    private static ImmutableDictionary<string, string> CarriedBy(Cell winner, Sweep sweep)
    {
        bool IsCarried(string factor, string level) => sweep.FactorNamed(factor).Role != FactorRole.InstanceValue
            || sweep.Definition.MainMatrices.Any(matrix => matrix[factor].Contains(level));
        return winner.Levels.Where(entry => IsCarried(entry.Key, entry.Value)).ToImmutableDictionary();
    }

    private IEnumerable<Cell> CellsFor(Sweep sweep, Cell[] winners)
    {
        string[] budgets = [.. sweep.FactorsWith(FactorRole.Budget).Where(factors.Names)];
        bool namesBudget = budgets.Length > 0 ? budgets.Any(budget => factors[budget].Length > 1) : sweep.BudgetVaries;
        IEnumerable<Cell> cells =
            from levels in factors.Combinations(sweep.Factors)
            from winner in winners
            select sweep.CellFor(CarriedBy(winner, sweep).SetItems(levels), Stage.Finals, namesBudget);
        return cells.DistinctBy(cell => cell.Id).Select(cell => cell with { Repeats = repeats });
    }
}
