using WindSweep.Analysis.Sweeps;
using WindSweep.Core.Farms;
using WindSweep.Core.Objectives;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Wind.Sweeps;

/// <summary>
/// The numbers of a layout beside its objective. One that applies to no farm of a sweep gets no column.
/// </summary>
internal static class WindQuantities
{
    private static readonly Term[] Terms =
    [
        new(WindOutcome.Turbines, "Turbines", _ => true, HasResponse: true),
        new(WindOutcome.TurbineCost, "Turbine cost (EUR)", farm => farm.HasPower, HasResponse: false),
        new(WindOutcome.CableCost, "Cable cost (EUR)", HasPricedCables, HasResponse: true),
        new("rated_power_mw", "Rated power (MW)", farm => farm.HasPower, HasResponse: false)
        {
            Derive = (scores, farm) => farm.RatedMwOf((int)(scores[WindOutcome.Turbines] ?? 0)),
        },
        new(WindOutcome.NetPower, "Net power (MW)", farm => farm.HasPower, HasResponse: true),
        new(WindOutcome.Aep, "Energy after wakes (GWh)", HasEnergy, HasResponse: true),
        OfBreakdown("net_aep_gwh", "Net energy (GWh)", HasEnergy, breakdown => breakdown.NetAepGwh),
        OfBreakdown("capex_eur", "Capex (EUR)", HasEconomics, breakdown => breakdown.CapexEur),
        OfBreakdown("lcoe_eur_per_mwh", "LCOE (EUR/MWh)", HasEconomics, breakdown => breakdown.LcoeEurPerMwh),
        OfBreakdown("npv_eur", "NPV (EUR)", HasIncome, breakdown => breakdown.NpvEur),
    ];

    public static Quantity[] Of(IEnumerable<Farm> farms)
    {
        Farm[] all = [.. farms.Distinct<Farm>(ReferenceEqualityComparer.Instance)];
        return [.. Terms.Where(term => all.Any(term.AppliesTo)).Select(term => QuantityOf(term, all))];
    }

    private static bool HasPricedCables(Farm farm) => farm.HasCables && farm.Objective.IsPriced;

    private static bool HasEnergy(Farm farm) => farm is WindFarm { ReportsEnergy: true };

    private static bool HasEconomics(Farm farm) => farm is WindFarm { Economics: not null };

    private static bool HasIncome(Farm farm) => farm is WindFarm { Economics.HasIncome: true };

    private static Term OfBreakdown(
        string column, string title, Func<Farm, bool> appliesTo, Func<CostBreakdown, double?> valueOf) =>
        new(column, title, appliesTo, HasResponse: false)
        {
            Derive = (scores, farm) =>
                CostBreakdown.Of(farm, WindOutcome.CostsOf(scores)) is CostBreakdown known ? valueOf(known) : null,
        };

    private static Quantity QuantityOf(Term term, Farm[] farms)
    {
        bool isEverywhere = farms.All(term.AppliesTo);
        double? ValueOf(Scores scores, Cell cell) => isEverywhere || term.AppliesTo(cell.Spec.Farm)
            ? term.Derive?.Invoke(scores, cell.Spec.Farm) ?? scores[term.Column]
            : null;
        return new Quantity(term.Column, term.Title, ValueOf)
        {
            HasResponse = term.HasResponse && farms.Any(farm => farm.HasPower),
            IsStored = isEverywhere && term.Derive is null,
        };
    }

    private sealed record Term(string Column, string Title, Func<Farm, bool> AppliesTo, bool HasResponse)
    {
        /// <summary>For a number that is not stored.</summary>
        public Func<Scores, Farm, double?>? Derive { get; init; }
    }
}
