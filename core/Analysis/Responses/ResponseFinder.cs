using WindSweep.Analysis.Sweeps;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Runs;
using WindSweep.Sweeps.Tuning;

namespace WindSweep.Analysis.Responses;

/// <summary>
/// Chooses the curves and maps that answer "how do the results follow this factor?". A line keeps one algorithm
/// throughout, so no point is flattered by having been picked as the best of several. Nothing here is a test.
/// </summary>
internal sealed class ResponseFinder(SweepDigest digest)
{
    private const int MostPanels = 8;
    private const int MostMaps = 4;
    private const int MostQuantities = 6;
    private const int MostMapLevels = 15;
    private const int MostNamedLevels = 30;

    private readonly Sweep _sweep = digest.Sweep;

    private readonly CellResult[] _results =
        [.. digest.Groups.Where(group => group.Stage == Stage.Main).SelectMany(group => group.Results)];

    private Dictionary<string, double> Ranks => field ??= MeanRanks();

    /// <summary>Each panel is the responses of all quantities to one factor or pair, the objective's first.</summary>
    public static IReadOnlyList<Response[]> PanelsOf(SweepDigest digest) => new ResponseFinder(digest).Panels();

    /// <summary>The factors that results are drawn against. An algorithm's factor needs numbers for levels.</summary>
    public static string[] FactorsOf(Sweep sweep) => [.. sweep.Factors.Where(name =>
    {
        Factor factor = sweep.FactorNamed(name);
        string[] levels = factor.HasResponse && sweep.Strategy.Name != Tune.Key ? LevelsOf(sweep, name) : [];
        return levels.Length > 1 && (factor.SetsProblem || LevelAxis.AreNumbers(levels));
    })];

    /// <summary>The objective, and then the numbers that the problem wants drawn.</summary>
    public static IEnumerable<Quantity> QuantitiesOf(SweepDigest digest, Measure measure) => digest.Quantities
        .Where(quantity => quantity.HasResponse)
        .Prepend(Quantity.ObjectiveIn(measure));

    private Response[][] Panels()
    {
        string[] factors = FactorsOf(_sweep);

        // Every factor gets a panel before any gets its second.
        IEnumerable<Response[]> curves =
            from factor in factors
            from setting in SettingsOf([factor]).Index()
            orderby setting.Index
            select (factor, setting.Item) into panel
            select Curves(panel.factor, panel.Item);
        IEnumerable<Response[]> maps =
            from first in factors.Index()
            from second in factors.Skip(first.Index + 1)
            from setting in SettingsOf([first.Item, second])
            select Maps(first.Item, second, setting);
        return
        [
            .. curves.Where(panel => panel.Length > 0).Take(MostPanels),
            .. maps.Where(panel => panel.Length > 0).Take(MostMaps),
        ];
    }

    private static string[] LevelsOf(Sweep sweep, string factor) =>
        LevelAxis.InOrder(sweep.Cells.Select(cell => cell.Levels[factor]).Where(level => level != "").Distinct());

    // The first, the last, and others evenly between them.
    private static T[] Spaced<T>(T[] items, int most) => items.Length <= most
        ? items
        : [.. Enumerable.Range(0, most).Select(index => items[index * (items.Length - 1) / Math.Max(1, most - 1)])];

    private static string Named(Cell cell, IEnumerable<string> factors) => CellNames.Join(factors
        .Where(factor => cell.Levels[factor] != "")
        .Select(factor => CellNames.Setting(factor, cell.Levels[factor])));

    private static ResponseLine LineOf(Response frame, string label, CellResult[] results, Quantity quantity)
    {
        ILookup<string, CellResult> byLevel = results.ToLookup(result => result.Cell.Levels[frame.Factor]);
        IEnumerable<ResponsePoint?> points =
            from level in frame.Levels
            from result in byLevel[level].Take(1)
            select ResponsePoint.Of(result, quantity, level);
        return new ResponseLine(label, [.. points.OfType<ResponsePoint>()]);
    }

    // From 0 for an algorithm that has the best mean in every group, to 1.
    private Dictionary<string, double> MeanRanks()
    {
        var places =
            from rivals in _results.GroupBy(result => result.Cell.Problem)
            let lastRank = Math.Max(1.0, rivals.Count() - 1)
            from place in rivals.OrderBy(result => result.Measure.Cost(result.Entrant.Sample.Mean)).Index()
            group place.Index / lastRank by place.Item.Cell.AlgorithmWithFamily;
        return places.ToDictionary(ranks => ranks.Key, ranks => ranks.Average());
    }

    // Instances, budgets and objectives differ too much in scale to share a figure.
    private IEnumerable<Setting> SettingsOf(string[] factors)
    {
        string[] budgets = _sweep.BudgetVaries ? [.. _sweep.FactorsWith(FactorRole.Budget)] : [];
        string NameOf(Cell cell) => CellNames.Join(cell.Plan.Subject, Named(cell, budgets));
        return _results
            .Where(result => factors.All(factor => result.Cell.Levels[factor] != ""))
            .GroupBy(result => (Name: NameOf(result.Cell), result.Measure))
            .Select(same => new Setting(same.Key.Name, same.Key.Measure, [.. same]));
    }

    /// <summary>The sets of results that agree on all but the free factors, in the sweep's order.</summary>
    private Slice[] SlicesOf(Setting setting, string[] free)
    {
        string[] conditions = [.. _sweep.FactorsWith(FactorRole.InstanceValue).Except(free)];
        string[] parameters = [.. _sweep.FactorsWith(FactorRole.Algorithm).Except(free)
            .Where(name => !_sweep.FactorNamed(name).IsInMethod)];
        string AlgorithmOf(Cell cell) => CellNames.Join(cell.Family, cell.Plan.Method, Named(cell, parameters));
        return [.. setting.Results
            .GroupBy(result => (Algorithm: AlgorithmOf(result.Cell), Conditions: Named(result.Cell, conditions)))
            .Select(same => new Slice(same.Key.Algorithm, same.Key.Conditions, [.. same]))
            .Where(slice => free.All(slice.Varies))];
    }

    private string[] AlgorithmsByRank(Slice[] slices) => [.. slices
        .SelectMany(slice => slice.Results, (slice, result) => (slice.Algorithm, result.Cell))
        .GroupBy(entry => entry.Algorithm, entry => Ranks[entry.Cell.AlgorithmWithFamily])
        .OrderBy(ranks => ranks.Average())
        .Select(ranks => ranks.Key)];

    private Response[] Curves(string factor, Setting setting)
    {
        Slice[] all = SlicesOf(setting, [factor]);
        if (all.Length == 0)
        {
            return [];
        }

        // The lines keep the sweep's order, so that their colours stay while the ranks of a running sweep change.
        string[] ranked = AlgorithmsByRank(all);
        string[] conditions = Spaced(
            [.. all.Where(slice => slice.Algorithm == ranked[0]).Select(slice => slice.Conditions)],
            GroupFigures.MostCurves);
        string[] algorithms = [.. ranked.Take(GroupFigures.MostCurves / conditions.Length)];
        Slice[] shown =
            [.. all.Where(slice => algorithms.Contains(slice.Algorithm) && conditions.Contains(slice.Conditions))];

        // What all lines share is said once, in the setting.
        bool labelsConditions = conditions.Length > 1;
        bool labelsAlgorithms = shown.Any(slice => slice.Algorithm != ranked[0]) || !labelsConditions;
        string shared =
            CellNames.Join(setting.Name, labelsConditions ? "" : conditions[0], labelsAlgorithms ? "" : ranked[0]);
        string LabelOf(Slice slice) =>
            CellNames.Join(labelsAlgorithms ? slice.Algorithm : "", labelsConditions ? slice.Conditions : "");

        string[] levels = LevelsOf(_sweep, factor);
        string[] drawn = LevelAxis.AreNumbers(levels) ? levels : Spaced(levels, MostNamedLevels);
        var frame = new Response(factor, null, shared, "", "", drawn, [], all.Length - shown.Length)
        {
            Leader = Array.FindIndex(shown, slice => slice.Algorithm == ranked[0]),
            OmitsLevels = drawn.Length < levels.Length,
        };
        return Responses(frame, setting, [.. shown.Select(slice => (LabelOf(slice), slice.Results))]);
    }

    // Of the leading algorithm, at the middle of any further factors.
    private Response[] Maps(string factor, string across, Setting setting)
    {
        Slice[] all = SlicesOf(setting, [factor, across]);
        if (all.Length == 0)
        {
            return [];
        }

        string leader = AlgorithmsByRank(all)[0];
        Slice[] ofLeader = Array.FindAll(all, slice => slice.Algorithm == leader);
        Slice middle = ofLeader[ofLeader.Length / 2];
        ILookup<string, CellResult> byRow = middle.Results.ToLookup(result => result.Cell.Levels[across]);
        string shared = CellNames.Join(setting.Name, middle.Conditions, middle.Algorithm);
        string[] columns = LevelsOf(_sweep, factor);
        string[] rows = LevelsOf(_sweep, across);
        var frame = new Response(factor, across, shared, "", "", Spaced(columns, MostMapLevels), [], all.Length - 1)
        {
            OmitsLevels = Math.Max(columns.Length, rows.Length) > MostMapLevels,
        };
        return Responses(frame, setting, [.. Spaced(rows, MostMapLevels).Select(row => (row, byRow[row].ToArray()))]);
    }

    private Response[] Responses(Response frame, Setting setting, (string Label, CellResult[] Results)[] lines)
    {
        Response ResponseOf(Quantity quantity, int index) => frame with
        {
            Panel = $"{setting.Name} {setting.Measure.Name}",
            Quantity = quantity.Column,
            Title = quantity.Title,
            Lines = [.. lines.Select(line => LineOf(frame, line.Label, line.Results, quantity))],
            Objective = index == 0 ? setting.Measure : null,
        };

        // A number that never changes comes last, so that it takes the place of no other.
        return [.. QuantitiesOf(digest, setting.Measure).Select(ResponseOf)
            .Where(response => response.Lines.Any(line => line.Points.Count > 0))
            .OrderBy(response => response.Objective is null && response.IsConstant)
            .Take(MostQuantities)];
    }

    private sealed record Setting(string Name, Measure Measure, CellResult[] Results);

    private sealed record Slice(string Algorithm, string Conditions, CellResult[] Results)
    {
        public bool Varies(string factor) => Results.DistinctBy(result => result.Cell.Levels[factor]).Skip(1).Any();
    }
}
