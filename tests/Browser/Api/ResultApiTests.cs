using System.Text.Json.Nodes;

namespace WindSweep.Tests.Browser.Api;

public sealed class ResultApiTests(EmbeddedDashboard server)
{
    private const string Sweep = "/api/sweeps/small", Group = "main,small-farm,M2,turbine_count=12";

    private ApiClient Api => server.Api;

    [Theory]
    [InlineData("runs.csv")]
    [InlineData("summary.csv")]
    [InlineData("comparisons.csv")]
    [InlineData("report.html")]
    public async Task Download_IsTheFileThatTheCommandWrote(string file)
    {
        Reply reply = await Api.GetAsync($"{Sweep}/{file}");

        Assert.Equal(server.Written(file), reply.Text);
        Assert.StartsWith($"attachment; filename=small-{file}", reply.Headers["Content-Disposition"]);
    }

    [Fact]
    public async Task Pages_HoldEveryRunOnce_InTheOrderOfTheCsv()
    {
        List<double> objectives = [];
        foreach (int offset in new[] { 0, 60, 120, 180 })
        {
            Reply page = await Api.GetAsync($"{Sweep}/runs?offset={offset}&limit=60");
            Assert.Equal(140, (int)page.Json["total"]);
            objectives.AddRange(page.Items.Select(run => (double)run["objective"]));
        }

        Assert.Equal(WrittenRuns().Select(ObjectiveOf), objectives);
    }

    [Fact]
    public async Task Runs_AreFilteredAndSorted()
    {
        Reply page = await Api.GetAsync($"{Sweep}/runs?stage=main&sm=bc3&window=20&sort=best");

        Assert.Equal(
            WrittenRuns().Where(run => (run["stage"], run["window"]) == ("main", "20")).Select(ObjectiveOf).Order(),
            page.Items.Select(run => (double)run["objective"]));
    }

    [Fact]
    public async Task LeaderboardAndHeatMap_HoldTheMeansOfTheCsv()
    {
        Dictionary<(string Sm, string Ma, string Window), double> means = WrittenRuns()
            .Where(run => (run["stage"], run["model"]) == ("main", "M2"))
            .GroupBy(run => (run["sm"], run["ma"], run["window"]))
            .ToDictionary(cell => cell.Key, cell => cell.Average(ObjectiveOf));

        JsonArray board = (await Api.GetAsync($"{Sweep}/groups/{Group}/leaderboard")).Items;
        JsonNode map = (await Api.GetAsync($"{Sweep}/groups/{Group}")).Json["heat_map"];

        Assert.Equal(means.Values.Order(), board.Select(row => (double)row["mean"]), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(("SR", "GD"), ((string)map["sm"][0], (string)map["ma"][1]));
        Assert.Equal(means[("SR", "IE", "")], (double)map["means"][0][0], tolerance: 1e-6);
        Assert.Null(map["means"][0][1]);
        Assert.Equal(Math.Min(means[("BC3", "GD", "5")], means[("BC3", "GD", "20")]), (double)map["means"][1][1], 1e-6);
    }

    [Fact]
    public async Task WorstRun_WhichNoDigestKeeps_HasItsOwnTraceAndHeuristics()
    {
        JsonNode listed = (await Api.GetAsync($"{Sweep}/runs?sort=worst&limit=1")).Items[0];

        JsonNode run = (await Api.GetAsync($"{Sweep}/runs/{listed["id"]}")).Json;

        Assert.Equal((float)WrittenRuns().Max(ObjectiveOf), (float)run["trace"]["best"].AsArray()[^1]);
        Assert.Equal((string)run["factors"]["iterations"], $"{run["heuristics"].AsArray().Sum(use => (long)use["tries"])}");
    }

    private static double ObjectiveOf(Dictionary<string, string> run) => double.Parse(run["objective"]);

    // No cell of this sweep's file holds a comma.
    private IEnumerable<Dictionary<string, string>> WrittenRuns()
    {
        string[][] rows = [.. server.Written("runs.csv").TrimEnd().Split('\n').Select(line => line.Split(','))];
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary());
    }
}
