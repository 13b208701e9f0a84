using System.Text.RegularExpressions;
using WindSweep.Analysis.Reports;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Reports;

public sealed class RoutingReportTests : IDisposable
{
    private const string Factors =
        "model: [M1, M2], ma: [IE, AN], heuristics: LLH11-15, wake: [jensen, gaussian], iterations: 60";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("priced.yaml", "Cable cost (EUR)", "EUR")]
    [InlineData("unpriced.yaml", "Cable length (m)", "m")]
    public void RoutingSweep_HasItsOwnUnit_AndNoWordOfPowerOrWind(string instance, string title, string unit)
    {
        var files = Write(instance);

        Assert.All(files, file => Assert.DoesNotMatch("MW|_mw|megawatt|GWh|wake=|Free site|Simultaneous opt|NaN", file.Value));
        Assert.DoesNotContain(files.Keys, name => Regex.IsMatch(name, "wind-rose|wakes|energy"));
        Assert.All(files.Where(file => file.Key.StartsWith("figures/trace", StringComparison.Ordinal)), trace =>
            Assert.Contains(title, trace.Value));
        var runs = Outputs.Rows(files["runs.csv"]);
        Assert.All(runs, run => Assert.Equal((unit, ""), (run["unit"], run["wake"])));
        Assert.Equal(unit == "EUR", runs[0].ContainsKey("cable_cost_eur"));

        // The table measures the length anew, while the search sums rounded costs.
        double listed = Assert.Single(Outputs.Rows(files["tables/networks.csv"])).Number(title);
        Assert.Equal(runs.Min(run => run.Number("objective")), listed, tolerance: 1e-3);
    }

    [Fact]
    public void MixedSweep_GivesEachMeasureTheEffectsThatItHasAlone()
    {
        string[] instances = ["tiny.yaml", "priced.yaml", "unpriced.yaml"];
        string[] alone = [.. instances.Select(instance => Write(instance)["tables/effects.csv"])];

        var files = Write($"[{string.Join(", ", instances)}]");

        Assert.Equal(alone, ((string[])["", "-2", "-3"]).Select(number => files[$"tables/effects{number}.csv"]));
        Assert.All(
            files.Where(file => file.Key.Contains("/standings") || file.Key.Contains("/winners")),
            table => Assert.Single(Regex.Matches(table.Value, "tiny|(un)?priced").DistinctBy(name => name.Value)));
        Assert.Equal(["EUR/MW", "EUR", "m"], Outputs.Rows(files["summary.csv"]).Select(row => row["unit"]).Distinct());
        Assert.All(Outputs.Rows(files["runs.csv"]), run => Assert.Equal(run["instance"] == "tiny", run["net_power_mw"] != ""));
        Assert.Contains("figures/wakes-tiny.svg", files.Keys);
    }

    private static (string, string) Routing(string name, int eurPerMetre) => ($"{name}.yaml", $$"""
        name: {{name}}
        objective: cable-cost
        substations: [[0, 0]]
        sites: [[500, 100], [1000, 300], [1500, -200], [400, 700], [900, 1100], [-600, 500], [-900, -400]]
        cables: [{name: only, capacity_turbines: 3, eur_per_m: {{eurPerMetre}}}]
        """);

    private SortedDictionary<string, string> Write(string instances)
    {
        var experiment = new Experiment(
            $"repeats: 4\nfactors: {{instance: {instances}, {Factors}}}",
            further: [Routing("priced", 300), Routing("unpriced", 1)]);
        SweepReport.Write(experiment.Digest(), _folder.Root);
        return Outputs.Files(_folder.Root);
    }
}
