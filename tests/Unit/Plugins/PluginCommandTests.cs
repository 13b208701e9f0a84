using System.Text.Json;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Plugins;

public sealed class PluginCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Out => _folder.PathTo("out");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task TheExampleSweep_Runs_IsReportedWithoutItsPlugin_AndIsRedoneByAnotherBuild()
    {
        string sweep = Repository.PathTo("examples/plugin/sweep.yaml"), rebuilt = PluginFiles.RebuiltExampleIn(_folder);
        (await Cli.RunAsync("run", sweep, "--plugin", PluginFiles.Example, "--out", Out)).Expect(0);
        string[] first = File.ReadAllLines(Path.Combine(Out, "runs.csv"));

        File.Delete(Path.Combine(Out, "report.html"));
        (await Cli.RunAsync("report", Out)).Expect(0);
        string report = File.ReadAllText(Path.Combine(Out, "report.html"));
        Assert.All([PluginFiles.HashOf(PluginFiles.Example), "threshold accepting"], text => Assert.Contains(text, report));
        Assert.Equal(first, File.ReadAllLines(Path.Combine(Out, "runs.csv")));

        // Only the heading and the ten runs of built-in parts stay.
        (await Cli.RunAsync("run", sweep, "--plugin", rebuilt, "--out", Out)).Expect(0);
        string[] second = File.ReadAllLines(Path.Combine(Out, "runs.csv"));
        Assert.Equal((121, 121, 11), (first.Length, second.Length, first.Intersect(second).Count()));
        Assert.Contains(PluginFiles.HashOf(rebuilt), File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Fact]
    public async Task Tuning_SearchesAPluginsRulesAndParameters_AndItsBestSweepRuns()
    {
        string sweep = _folder.Write("tune.yaml", """
            tune: {runs: 60}
            factors: {instance: borssele-1, iterations: 300, sm: [SR, RD], ma: TA,
                ta.threshold: {from: 0.01, to: 10, log: true}, heuristics: {subset_of: LLH1-2+Shorten, keep: LLH1}}
            """);

        JsonElement best = (await Cli.RunAsync("run", sweep, "--plugin", PluginFiles.Example, "--out", Out, "--json"))
            .Expect(0).Json.GetProperty("best");

        // The seeds follow the plug-in's hash, which differs between builds, and so may the choice.
        string[][] rows = [.. File.ReadLines(Path.Combine(Out, "runs.csv")).Select(line => line.Split(','))];
        string[] Tried(string factor) => [.. rows[1..].Select(row => row[rows[0].IndexOf(factor)]).Distinct()];
        Assert.Equal(["RD", "SR"], Tried("sm").Order());
        Assert.InRange(Tried("ta.threshold").Length, 10, 60);
        Assert.Equal("TA", best.GetProperty("ma").GetString());
        Assert.InRange(double.Parse(best.GetProperty("ta.threshold").GetString()), 0.01, 10);
        Assert.Contains("Shorten", File.ReadAllText(Path.Combine(Out, "runs.csv")));
        (await Cli.RunAsync(
            "run", Path.Combine(Out, "best.yaml"), "--plugin", PluginFiles.Example, "--out", _folder.PathTo("best")))
            .Expect(0);
    }

    [Fact]
    public async Task Solve_TakesAPluginFromTheEnvironment_AndItsParametersAsOptions()
    {
        Dictionary<string, string> environment =
            new() { ["WINDSWEEP_PLUGINS"] = $"{PluginFiles.Faulty}:{PluginFiles.Example}" };
        async Task<JsonElement> SolveAsync(string threshold) => (await Cli.RunAsync(
            environment, "solve", "borssele-1", "--sm", "rd", "--ma", "TA", "--ta.threshold", threshold,
            "--heuristics", "1-10+Shorten", "--iterations", "5000", "--out", Out, "--json")).Expect(0).Json;

        JsonElement strict = await SolveAsync("0"), lax = await SolveAsync("50");

        Assert.Equal("LLH1-10+Shorten", strict.GetProperty("heuristics").GetString());
        Assert.True(strict.GetProperty("objective").GetDouble() < lax.GetProperty("objective").GetDouble());
    }

    [Fact]
    public async Task Route_TakesAPlugin()
    {
        JsonElement routed = (await Cli.RunAsync(
            $"--plugin={PluginFiles.Example}", "route", _folder.Write("row.turb", "0 0 -1\n1000 100 1\n2000 0 1\n"),
            _folder.Write("row.cbl", "2 100 99"), "--ma", "TA", "--rd.patience", "2", "--sm", "RD",
            "--heuristics", "Shorten", "--iterations", "100", "--out", Out, "--json")).Expect(0).Json;

        Assert.Equal(2 * double.Hypot(1000, 100) * 100, routed.GetProperty("cable_cost_eur").GetDouble(), 0.01);
    }

    [Theory]
    [InlineData("Boom", "--iterations", "1000")]
    [InlineData("Bang", "--seconds", "3600", "--threads", "2")]
    public async Task Solve_WithAPartThatThrows_FailsInOneLine_AndWritesNothing(string rule, params string[] budget)
    {
        Finished solved =
            await Cli.RunAsync(["solve", "borssele-1", "--plugin", PluginFiles.Faulty, "--ma", rule, "--out", Out, .. budget]);

        Assert.Matches(
            $@"(?m)^windsweep: {rule} of the plug-in FaultyPlugin.dll .* at Throwing.cs:\d+: out of ideas\n\z",
            solved.Expect(1).Errors);
        Assert.False(File.Exists(Out));
    }

    [Fact]
    public async Task BothPrograms_RefuseABadPluginAtStartUp()
    {
        using var silo = new ChildProcess(SiloProcess.Program, ["--plugin", "absent.dll"]);
        string needy = typeof(Cli).Assembly.Location;

        Assert.Equal("windsweep-silo: absent.dll: there is no such plug-in file\n", (await silo.WaitAsync()).Expect(2).Errors);
        Assert.Contains(
            "the plug-in needs xunit",
            (await Cli.RunAsync("list", "--plugin", needy, "--json")).Expect(2).Json.GetProperty("error").GetString());
        Assert.Contains("--plugin needs a file", (await Cli.RunAsync("solve", "--plugin", "--json")).Expect(2).Errors);
    }
}
