using WindSweep.Core.Farms;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Csv;

namespace WindSweep.Analysis.Sweeps;

/// <summary>Writes runs.csv. Only its last two columns differ between two executions of a sweep.</summary>
internal static class RunsCsv
{
    private static readonly string[] Terms = ["turbines", "turbine_cost_eur", "cable_cost_eur", "rated_power_mw", "net_power_mw"];

    public static void Write(SweepDigest digest, TextWriter writer)
    {
        var csv = new CsvOutput(writer);
        csv.Text(SweepGroup.StageColumn).Texts(digest.Sweep.Factors)
            .Texts(["repeat", "seed", "status", "objective", "initial_objective"])
            .Texts(Terms).Texts(Terms.Select(term => "initial_" + term)).Texts(["error", "run", "seconds", "silo"]).EndRow();
        foreach (Cell cell in digest.Ledger.Cells)
        {
            string[] levels = [SweepGroup.NameOf(cell.Stage), .. digest.Sweep.Factors.Select(factor => cell.Levels[factor])];
            foreach (RunRow run in digest.RunsOf(cell))
            {
                RunFacts facts = run.Facts;
                csv.Texts(levels).Integer(run.Repeat).Integer(run.Seed).Text(run.Status == RunStatus.Done ? "done" : "failed")
                    .Number(facts.Best?.Objective).Number(facts.Initial?.Objective);
                WriteTerms(csv, facts.Best, cell.Spec.Farm);
                WriteTerms(csv, facts.Initial, cell.Spec.Farm);
                csv.Text(facts.Error).Text(run.Id.ToString()).Number(facts.Seconds).Text(facts.Silo).EndRow();
            }
        }
    }

    private static void WriteTerms(CsvOutput csv, Costs? costs, Farm farm) => csv
        .Integer(costs?.Turbines).Number(costs?.TurbineCostEur).Number(costs?.CableCostEur)
        .Number(costs?.Turbines * farm.Turbine.RatedMw).Number(costs?.NetPowerMw);
}
