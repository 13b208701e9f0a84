using System.Text.Json;
using WindSweep.Analysis.Reports;
using WindSweep.Tests.Support;
using WindSweep.Tests.Unit.Reports;

namespace WindSweep.Tests.Unit.Commands;

public sealed class CompareCommandTests : IDisposable
{
    private const string Results = "solver,cost\nA,1\nA,2\nA,3\nA,4\nB,5\nB,6\nB,7\nB,8\n";

    private readonly ScratchFolder _folder = new();

    private string Out => _folder.PathTo("out");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("A", 1)]
    [InlineData("B", 8, "--maximise")]
    public async Task Compare_NamesTheWinner(string winner, double best, params string[] options)
    {
        JsonElement answer = (await Compare(Results, ["--by", "solver", "--value", "cost", "--json", .. options])).Expect(0).Json;

        JsonElement first = answer.GetProperty("winners")[0];
        Assert.Equal((winner, best), (first.GetProperty("algorithm").GetString(), first.GetProperty("best").GetDouble()));
        Assert.Contains($"{winner} is significantly better", File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Fact]
    public async Task Compare_OnASweepsRuns_GivesTheSweepsTests()
    {
        var digest = Experiment.Of("model: [M1, M2], sm: [SR, SS], ma: [IE, SA]").Digest();

        (await Compare(Experiment.Download(digest, ReportFiles.Runs),
            "--by", "sm,ma", "--value", "objective", "--within", "stage,instance", "--within", "model,iterations")).Expect(0);

        Assert.Equal(
            Experiment.Download(digest, ReportFiles.Comparisons), File.ReadAllText(Path.Combine(Out, "comparisons.csv")));
    }

    [Fact]
    public async Task Compare_SkippingMissingValues_NamesTheirRows()
    {
        Finished finished = (await Compare(Results + "B,\n", "--by", "solver", "--value", "cost", "--skip-missing")).Expect(0);

        Assert.Contains("row 10", finished.Errors);
        Assert.Contains("row 10", File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Theory]
    [InlineData(Results + "B,\n", "results.csv:10: row 10 has no number", "--by", "solver", "--value", "cost")]
    [InlineData(Results, "did you mean 'solver'?", "--by", "solvr", "--value", "cost")]
    [InlineData(Results, "'cost' is named twice", "--by", "solver,cost", "--value", "cost")]
    [InlineData(Results, "--by has an empty name", "--by", "solver,", "--value", "cost")]
    [InlineData(Results, "did you mean 'comma'?", "--by", "solver", "--value", "cost", "--decimal", "coma")]
    [InlineData("solver,cost\nA,1\nA,2", "no group has two algorithms", "--by", "solver", "--value", "cost")]
    public async Task Compare_BadInput_GivesOneMessageAndNoFolder(string csv, string message, params string[] options)
    {
        Finished finished = (await Compare(csv, options)).Expect(2);

        Assert.Contains(message, Assert.Single(finished.Errors.Trim().Split('\n')));
        Assert.False(Path.Exists(Out));
    }

    [Fact]
    public async Task Compare_ByAColumnOfIds_IsRefused()
    {
        string csv = "id,cost\n" + string.Concat(Enumerable.Range(0, 4000).Select(id => $"{id},1\n"));

        Assert.Contains("4,000 algorithms", (await Compare(csv, "--by", "id", "--value", "cost")).Expect(2).Errors);
    }

    [Theory]
    [InlineData("out/summary.csv", "would replace this file")]
    [InlineData("out/runs.csv", "this folder holds a sweep")]
    public async Task Compare_NeverReplacesItsInputOrASweepsReport(string input, string message)
    {
        string path = _folder.Write(input, Results);
        Directory.CreateDirectory(_folder.PathTo("out/store"));

        Finished finished = (await Cli.RunAsync("compare", path, "--by", "solver", "--value", "cost", "--out", Out)).Expect(2);

        Assert.Contains(message, finished.Errors);
        Assert.Equal([Results], Outputs.Files(Out).Values);
    }

    private Task<Finished> Compare(string csv, params string[] options) =>
        Cli.RunAsync(["compare", _folder.Write("results.csv", csv), "--out", Out, .. options]);
}
