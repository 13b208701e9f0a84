using WindSweep.Analysis;
using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Reports;
using WindSweep.Analysis.Sweeps;
using WindSweep.Analysis.Typesetting;
using WindSweep.Sweeps.Runs;
using WindSweep.Wind.Algorithms;
using WindSweep.Wind.Figures;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Wind.Reports;

/// <summary>How a group's algorithms searched, and what they found.</summary>
internal sealed class SearchExhibits(SweepGroup group)
{
    private const int MostCostRows = 24;

    private readonly IReadOnlyList<CellResult> _ranked = group.Ranked;

    private string Name => group.Contest.Name;

    public IEnumerable<Block> Heuristics()
    {
        static HeuristicRow RowOf(CellResult result) =>
            new(result.Cell.Algorithm, (result.Artefacts as HeuristicSum)?.Uses ?? [], result.Cell.Spec.Pool);
        HeuristicRow[] rows = [.. GroupFigures.Featured(_ranked).Select(RowOf)];
        string shown = GroupFigures.FeaturedInWords(group);
        return rows.Length == 0 ? [] :
        [
            new FigureExhibit(
                $"heuristics {Name}",
                $"{Name}: how often each low-level heuristic was tried{shown}.",
                HeuristicChart.DrawTries(rows)),
            new FigureExhibit(
                $"improving heuristics {Name}",
                $"{Name}: which heuristics improved the best objective{shown}.",
                HeuristicChart.DrawImprovements(rows)),
        ];
    }

    /// <summary>The best run of each of the featured algorithms.</summary>
    public IEnumerable<Block> FeaturedTraces() => GroupFigures.Featured(_ranked).SelectMany(Trace);

    /// <summary>For each acceptance rule, the best run of the algorithm that does best with it.</summary>
    public IEnumerable<Block> RulesTraces() =>
        _ranked.DistinctBy(result => result.Cell.Levels[WindFactor.Acceptance]).SelectMany(Trace);

    /// <summary>The paper's Table 6, with means in place of its single runs.</summary>
    public TableExhibit Costs(IReadOnlyList<Quantity> quantities)
    {
        CellResult[] shown =
            [.. _ranked.Take(MostCostRows).OrderBy(result => result.Cell.Family, StringComparer.Ordinal)];
        Quantity[] terms =
            shown[0].HasPower ? [.. quantities.Where(term => term.Title != group.Contest.Measure.Title)] : [];
        Quantity[] all = [Quantity.ObjectiveIn(group.Contest.Measure), .. terms];
        Column[] columns =
        [
            Column.Text("Algorithm"), Column.Text("Layout"), new(group.Contest.Measure.Title),
            .. terms.Select(term => new Column(term.Title)), new("Iterations"), new("Runs"),
        ];
        Entry[] RowOf(CellResult result, string which, double?[] means, bool isBest) =>
        [
            new(result.Cell.Algorithm, IsBold: isBest), which,
            Entry.Fixed(means[0], group.Contest.Decimals).BoldIf(isBest),
            .. terms.Zip(means[1..], (term, mean) => Entry.Fixed(mean, DecimalsOf(term))),
            Entry.Fixed(result.Cell.Plan.Iterations, 0), result.Entrant.Sample.Count,
        ];
        IEnumerable<Entry[]> RowsOf(CellResult result)
        {
            if (result.Cell.IsSearch)
            {
                yield return RowOf(result, "initial", result.InitialMeans(all), isBest: false);
            }

            yield return RowOf(result, "final", result.FinalMeans(all), result == _ranked[0]);
        }

        Entry[][][] rows = Jobs.Map([.. shown.Select(Func<Entry[][]> (result) => () => [.. RowsOf(result)])]);
        return new TableExhibit(
            $"costs {Name}",
            $"{Name}: the initial and the final layout, as means over each algorithm's runs. The winner is bold."
            + Wording.Cut(_ranked.Count, shown.Length, "algorithms"),
            new Table(columns, [.. rows.SelectMany(ofCell => ofCell)]));
    }

    private static int DecimalsOf(Quantity term) => term.Column switch
    {
        WindOutcome.TurbineCost or WindOutcome.CableCost or "capex_eur" or "npv_eur" => 0,
        WindOutcome.NetPower or "lcoe_eur_per_mwh" => 2,
        _ => 1,
    };

    private IEnumerable<Block> Trace(CellResult result)
    {
        if (result.BestOutcome.Trace is RunTrace trace)
        {
            string control = trace.ControlName is null ? "" : $", with its {trace.ControlName}";
            yield return new FigureExhibit(
                $"trace {Name} {result.Cell.Algorithm}",
                $"{Name}: the best run of {result.Cell.Algorithm} "
                + $"(seed {result.Cell.SeedOf(result.BestRun.Repeat)}), sampled at "
                + $"{Numbers.Count(trace.Iteration.Length, "iteration")}{control}.",
                TraceChart.Draw(trace, result.Measure));
        }
    }
}
