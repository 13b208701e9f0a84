using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Sweeps;
using WindSweep.Analysis.Typesetting;
using WindSweep.Core.Farms;
using WindSweep.Core.Sweeps;
using WindSweep.Core.Wakes;

namespace WindSweep.Analysis.Reports;

/// <summary>The best layouts, their annual energy, and the wind that they stand in.</summary>
internal static class LayoutsSection
{
    private const int MostInstances = 12, MostRoses = 4;
    private const double HoursPerYear = 8760;

    public static Section Of(IReadOnlyList<SweepGroup> groups, IReadOnlyList<CellResult> bestByInstance)
    {
        if (bestByInstance.Count == 0)
        {
            return new Section("layouts", "Best layouts", []);
        }

        // The last group is the finals where there are any, and shows best how the models' layouts differ.
        CellResult featured = groups[^1].Best;
        IEnumerable<CellResult> ofModels = groups[^1].Results.GroupBy(result => result.Cell.Spec.Model.Name)
            .Select(model => model.MinBy(result => result.BestObjective)!);
        CellResult[] shown = [.. bestByInstance.Take(MostInstances).Union(groups[^1].Stage == Stage.Finals ? ofModels : [])];
        string cut =
            bestByInstance.Count > MostInstances ? $" These are the first {MostInstances} of {bestByInstance.Count:N0}." : "";
        string TitleOf(CellResult result) => bestByInstance.Contains(result)
            ? result.Cell.Spec.Farm.Name
            : $"{result.Cell.Spec.Farm.Name} by {result.Cell.Spec.Model.Name}";
        return new Section("layouts", "Best layouts",
        [
            new Paragraph($"The best layout of each instance is also in the layouts folder, as JSON.{cut}"),
            Energy(shown, bestByInstance),
            .. shown.Select(result => new FigureExhibit(
                $"layout {TitleOf(result)}",
                $"The best layout of {TitleOf(result)}: {Numbers.Count(result.BestOutcome.Best.Turbines, "turbine")} at "
                + $"{Numbers.Text(result.BestObjective)} EUR/MW, found by {NameOf(result)}. Cables are coloured by type.",
                GroupFigures.BestLayout(result))),
            new Subheading("Wind and wakes"),
            .. Roses(shown),
            Wakes(featured),
        ]);
    }

    private static string NameOf(CellResult result) =>
        result.Cell.Stage == Stage.Finals ? result.Cell.Algorithm : $"{result.Cell.Spec.Model.Name} {result.Cell.Algorithm}";

    private static Point[] PositionsOf(CellResult result) =>
        Array.ConvertAll(result.BestOutcome.Layout.Sites, site => result.Cell.Spec.Farm.Sites[site]);

    private static TableExhibit Energy(CellResult[] results, IReadOnlyList<CellResult> bestByInstance)
    {
        Column[] columns =
        [
            Column.Text("Problem"), Column.Text("Algorithm"), new("Seed"), new("Objective (EUR/MW)"), new("Turbines"),
            new("Cable cost (EUR)"), new("Energy (GWh a year)"), new("Wake loss (%)"), new("Capacity factor (%)"),
        ];
        Entry[] RowOf(CellResult result)
        {
            (Farm farm, Costs costs, Point[] positions) = (result.Cell.Spec.Farm, result.BestOutcome.Best, PositionsOf(result));
            double netGwh = FlowModel.TurbineEnergyGwh(farm, positions).Sum();
            double grossGwh = costs.Turbines * FlowModel.TurbineEnergyGwh(farm, positions[..1])[0];
            long seed = result.Cell.SeedOf(result.BestRun.Repeat);
            return
            [
                ModelVerdict.ProblemOf(result.Cell), NameOf(result), new($"{seed}", seed),
                Entry.Number(costs.Objective).BoldIf(bestByInstance.Contains(result)), costs.Turbines,
                Entry.Fixed(costs.CableCostEur, 0),
                Entry.Number(netGwh, 1), Entry.Fixed(grossGwh > 0 ? 100 * (1 - netGwh / grossGwh) : null, 2),
                Entry.Fixed(100 * netGwh * 1000 / (costs.Turbines * farm.Turbine.RatedMw * HoursPerYear), 1),
            ];
        }

        return new TableExhibit(
            "energy",
            "The best layouts and their annual energy by the flow model, after wakes and before cable losses. An instance's "
            + "best is bold.",
            new Table(columns, Jobs.Map([.. results.Select(result => (Func<Entry[]>)(() => RowOf(result)))])));
    }

    private static IEnumerable<Block> Roses(CellResult[] results) => results.Select(result => result.Cell.Spec.Farm)
        .DistinctBy(farm => farm.Name).GroupBy(farm => string.Join(' ', farm.Wind.Sectors)).Take(MostRoses)
        .Select(farms => new FigureExhibit(
            $"wind rose {farms.First().Name}",
            $"The wind at {Wording.List([.. farms.Select(farm => farm.Name)])}: the share of the time that it comes from "
            + "each sector.",
            WindRoseChart.Draw(farms.First().Wind)));

    private static FigureExhibit Wakes(CellResult result)
    {
        Farm farm = result.Cell.Spec.Farm;
        var field = WakeField.Prevailing(farm, PositionsOf(result));
        return new FigureExhibit(
            $"wakes {farm.Name}",
            $"{farm.Wake} wakes at hub height in the best layout that {NameOf(result)} found for "
            + $"{ModelVerdict.ProblemOf(result.Cell)}, with the wind at {field.SpeedMs:0.#} m/s from "
            + $"{field.DirectionDegrees:0.#}°, its commonest direction. The darkest shade includes all lower speeds.",
            field.Draw());
    }
}
