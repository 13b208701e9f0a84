using System.Xml.Linq;
using WindSweep.Analysis.Reports;
using WindSweep.Analysis.Studies;
using WindSweep.Formats.Csv;
using WindSweep.Formats.Text;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Reports;

public sealed class CompareReportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Comparisons_MatchSciPy()
    {
        double[][] values = [[1, 2, 2, 3, 5, 6], [2, 4, 6, 7, 7, 9], [8, 9, 10, 11, 12, 14]];
        var rows =
            Outputs.Rows(Write(values.SelectMany((sample, i) => sample.Select(v => $"{"ABC"[i]},g,{v}")))["comparisons.csv"]);

        // scipy.stats.permutation_test of mannwhitneyu's statistic over all 924 splits; Holm multiplies by 3, 2 and 1.
        Assert.Equal([("A", "B", 6.5), ("A", "C", 0), ("B", "C", 1.5)], rows.Select(r => (r["a"], r["b"], r.Number("u"))));
        Assert.Equal([66, 2, 6], rows.Select(row => Math.Round(row.Number("p") * 924, 9)));
        Assert.Equal([66, 6, 12], rows.Select(row => Math.Round(row.Number("p_holm") * 924, 9)));
        Assert.Equal([6.5 / 36, 0, 1.5 / 36], rows.Select(row => row.Number("a12")));
        Assert.Equal([-3.0, -7.5, -5.0], rows.Select(row => row.Number("shift")));
    }

    [Fact]
    public void Effects_WithoutAnInterval_AreNotCalledUnclear()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 40).Select(i => $"{"AB"[i % 2]},g{i / 20},{1000 * (i % 2) + i}");

        string page = Outputs.TextOf(Write(rows.Append("C,g0,500"))["report.html"]);

        Assert.Contains("Some algorithms have a single run, too few to test", page);
        Assert.DoesNotContain("no clear difference", page);
    }

    [Fact]
    public void Maximising_NegatedValues_ChangesNoStanding()
    {
        var random = new Random(3);
        (string Levels, int Value)[] runs =
            [.. Enumerable.Range(0, 120).Select(i => ($"{"ABCD"[i % 4]},g{i % 3}", 100 + 9 * (i % 4) + random.Next(20)))];
        string Standings(SortedDictionary<string, string> files) => string.Join('\n', [
            .. Outputs.Rows(files["summary.csv"]).Select(row => string.Join(',', row.Values.TakeLast(6))),
            .. Outputs.Rows(files["tables/winners.csv"]).Select(row => row["Winner"] + row["Beats"]),
            files["tables/ranks.csv"],
            Outputs.TextOf(files["report.html"]).Contains("A does best on average and D worst")]);

        var lowest = Write(runs.Select(run => $"{run.Levels},{run.Value}"));
        var highest = Write(runs.Select(run => $"{run.Levels},{-run.Value}"), maximise: true);

        Assert.Equal(Standings(lowest), Standings(highest));
        Assert.EndsWith("True", Standings(highest));
        Assert.DoesNotContain("lower is better", highest["report.html"]);
        Assert.Equal(
            Outputs.Rows(lowest["tables/standings.csv"]).Select(row => -row.Number("g0 min")),
            Outputs.Rows(highest["tables/standings.csv"]).Select(row => row.Number("g0 max")));
    }

    [Fact]
    public void TwoHundredEqualAlgorithms_GiveASmallPage_AndNoFinding()
    {
        var random = new Random(4);
        var files = Write(Enumerable.Range(0, 200 * 2 * 6).Select(i => $"a{i % 200},g{i / 1200},{random.NextDouble()}"));

        Assert.InRange(files["report.html"].Length, 1, 1_000_000);
        Assert.Equal(2 * 19900, files["comparisons.csv"].Count('\n') - 1);
        Assert.Contains("no clear difference between the levels of solver", files["report.html"]);
        Assert.Contains("figures/all-pairs-g0.svg", files.Keys);
    }

    [Theory]
    [InlineData("0", "0")]
    [InlineData("5", "5.000000000000001")]
    [InlineData("-1e100", "1e100")]
    [InlineData("1e-300", "3e-300")]
    [InlineData("1e-20", "3e-20")]
    [InlineData("5e-324", "0")]
    public void ExtremeValues_AreDrawn_AndShownAsTheyAre(string low, string high)
    {
        var files = Write(Enumerable.Range(0, 24).Select(i => $"{"ABC"[i % 3]},g{i / 12},{(i % 3 == 0 ? low : high)}"));

        Assert.Equal(double.Parse(low), Outputs.Rows(files["summary.csv"])[0].Number("avg"));
        Assert.All(files, file => Assert.DoesNotMatch("NaN|Infinity|∞|922337203685477580|(,000){8}|0\\.0{10}", file.Value));
    }

    [Fact]
    public void SmallResults_BesideHugeOnes_KeepTheirDigits() =>
        Assert.Contains("A & 0.00123 &", Write(["A,g,0.00123", "B,g,5000", "C,g,0"])["tables/standings.tex"]);

    [Fact]
    public void HostileNames_StayTextEverywhere()
    {
        string[] names = ["<script>alert(1)</script>", "=HYPERLINK(1)", "\\end{tabular} 5% & $_", "../../up"];
        var files = Write(Enumerable.Range(0, 64).Select(i => $"{names[i % 4]},{names[i / 16]},{i % 7}"));

        Assert.DoesNotContain("<script", files["report.html"]);
        Assert.All(files.Keys, name => Assert.Matches("^((tables|figures)/)?[a-z0-9._-]+$", name));
        Assert.All(names, name => Assert.Contains(name, XDocument.Parse(files["figures/box-up.svg"]).Root.Value));
        Assert.All(
            files.Where(file => Path.GetExtension(file.Key) == ".csv"), file => Assert.DoesNotMatch("(?m)(^|,)\"?=", file.Value));
        Assert.Equal(1, files["tables/winners.tex"].AsSpan().Count("\\end{tabular}"));
    }

    [Fact]
    public void ColumnsNamedLikeOurs_GiveWay()
    {
        ResultsTable table =
            ResultsReader.Read(new TextFile("r.csv", "algorithm,p,v\nA,1,1\nB,1,2"), new(["algorithm"], "v", ["p"]));

        CompareReport.Write(table, maximise: false, _folder.Root);

        Assert.StartsWith("input_p,a,b,u,p,", File.ReadAllText(_folder.PathTo("comparisons.csv")));
        Assert.StartsWith("p,algorithm,runs,", File.ReadAllText(_folder.PathTo("summary.csv")));
    }

    [Fact]
    public void LevelsThatJoinToOneName_StayTwoAlgorithms()
    {
        ResultsTable table = ResultsReader.Read(new TextFile("r.csv", "x,y,v\na:b,c,1\na,b:c,2"), new(["x", "y"], "v", []));

        Assert.Equal(["a:b:c", "a:b:c (2)"], TableStudy.Of(table, false).Contests[0].Entrants.Select(entrant => entrant.Name));
    }

    [Fact]
    public void Effect_OfALevelWithItsOwnParameter_PoolsOverThatParameter()
    {
        ResultsTable table = ResultsReader.Read(
            new TextFile("r.csv", "ma,level,v\nIE,,9\nIE,,11\nGD,low,19\nGD,low,21\nGD,high,39\nGD,high,41"),
            new(["ma", "level"], "v", []));

        IReadOnlyList<FactorEffect> effects = FactorEffect.Of(TableStudy.Of(table, false), table.By);

        // IE has a mean of 10 and GD of 30; within GD, low has 20 and high 40.
        Assert.Equal(
            [("IE", -10), ("GD", 10), ("low", -10), ("high", 10)],
            effects.SelectMany(effect => effect.Levels).Select(level => (level.Level, level.Effect.Value)));
    }

    private SortedDictionary<string, string> Write(IEnumerable<string> rows, bool maximise = false)
    {
        var file = new TextFile("results.csv", string.Join('\n', rows.Prepend("solver,problem,cost")));
        CompareReport.Write(
            ResultsReader.Read(file, new ResultsRequest(["solver"], "cost", ["problem"])), maximise, _folder.Root);
        return Outputs.Files(_folder.Root);
    }
}
