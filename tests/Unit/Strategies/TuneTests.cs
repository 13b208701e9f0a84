using WindSweep.Formats.Text;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;
using WindSweep.Tests.Support;
using WindSweep.Tests.Unit.Readers;

namespace WindSweep.Tests.Unit.Strategies;

public sealed class TuneTests
{
    private const string Space = """
        factors:
          method: [walk, anneal, climb]
          heat: {from: 0.001, to: 10, log: true}
          size: {from: 1, to: 1000, log: true, whole: true}
          share: {from: -1, to: 1}
        """;

    private static readonly Lazy<SimulatedCluster> Alone = new(() => Bowl(runs: 260).Cluster().Run());

    [Fact]
    public void Tuning_FindsChoicesWholeNumbersAndLogScales_WithinItsBudget()
    {
        Dictionary<string, string> best = MadeUp.BestOf(Alone.Value);

        Assert.Equal(260, Alone.Value.Made.Count);
        Assert.Equal("anneal", best["method"]);
        Assert.InRange(double.Parse(best["heat"]), 0.03, 0.3);
        Assert.InRange(int.Parse(best["size"]), 10, 90);
        Assert.InRange(double.Parse(best["share"]), 0, 0.6);
    }

    // A stored tuning is read by making its decisions again, so a change to them must raise Tune.Version.
    [Fact]
    public void SeededChoice_StaysTheSame() => Assert.Equal(
        "method=anneal heat=0.0766 size=28 share=0.31", Alone.Value.Ledger.Selection.Choices[0].Chosen.Name);

    [Fact]
    public void ThreadsAndKills_ChangeNoRun()
    {
        SimulatedCluster killed = Bowl(runs: 260).Cluster(threads: 500).Run(mostRuns: 150);

        SimulatedCluster resumed = Bowl(runs: 260).Cluster(threads: 7).Having(Enumerable.Reverse(killed.Made)).Run();

        Assert.Equal(MadeUp.RunsOf(Alone.Value), MadeUp.RunsOf(resumed));
        Assert.Equal(110, resumed.Made.Count);
    }

    [Fact]
    public void LargerBudget_GoesOnFromTheSmallerOnesSearch_AndEndsAsIfItHadBeenGivenAtOnce()
    {
        SimulatedCluster smaller = Bowl(runs: 130).Cluster().Run();

        SimulatedCluster raised = Bowl(runs: 260).Cluster().Having(smaller.Made).Run();

        Assert.Equal(MadeUp.RunsOf(Alone.Value), MadeUp.RunsOf(raised));
        Assert.Subset(SearchRunsOf(raised), SearchRunsOf(smaller));
        Assert.InRange(raised.Made.Count, 130, 130 + 24);
    }

    [Fact]
    public void Confirmation_HasTheDefault_OnRunsThatTheSearchNeverSaw()
    {
        Choice choice = Alone.Value.Ledger.Selection.Choices[0];

        Assert.Equal("method=walk heat=0.1 size=22 share=0", choice.Rivals.Single(rival => rival.IsDefault).Name);
        Assert.Equal(32, choice.Cells.Sum(cell => cell.Repeats));
        Assert.Empty(choice.Cells.SelectMany(cell => cell.Runs).Intersect(SearchRunsOf(Alone.Value)));
    }

    [Theory]
    [InlineData(64, 640)]
    [InlineData(320, 6000)]
    public void ThreadsThatItPlansFor_StayBusy_WhenRunTimesVaryTenfold(int threads, int runs)
    {
        var tuning = new MadeUp(
            $"tune: {{runs: {runs}, parallel: {threads}}}\nfactors: {{x: 1..9}}",
            (cell, random) => MadeUp.Level(cell, "x") + random.Normal());

        SimulatedCluster cluster = tuning.Cluster(threads).Run();

        Assert.InRange(cluster.BusyShare, 0.85, 1);
        Assert.Equal((runs, "1"), (cluster.Made.Count, MadeUp.BestOf(cluster)["x"]));
    }

    [Fact]
    public void Finals_TakeTheChoice()
    {
        const string Text = "tune: {runs: 60}\nfactors: {instance: [a, b], x: 1..9}\nfinals: {factors: {instance: c}}";

        SimulatedCluster cluster = new MadeUp(Text, (cell, _) => -MadeUp.Level(cell, "x")).Cluster(threads: 5).Run();

        Cell finalist = Assert.Single(cluster.Ledger.Cells, cell => cell.Stage == Stage.Finals);
        Assert.Equal(("c", "x=9", true), (finalist.Group, finalist.Algorithm, cluster.Ledger.Progress.IsComplete));
    }

    [Fact]
    public void LuckyRuns_DoNotWin()
    {
        // The best single runs are all the gambler's, whose mean is the worse.
        static double? Cost(Cell cell, SplitMix random) =>
            cell.Levels["method"] == "gambler" ? 1.5 + 4 * random.Normal() : random.Normal() / 4;
        var tuning = new MadeUp("tune: {runs: 150}\nfactors: {method: [gambler, steady], x: {from: 0, to: 1}}", Cost);

        Assert.Equal("steady", MadeUp.BestOf(tuning.Cluster().Run())["method"]);
    }

    [Fact]
    public void RareVeryBadRuns_CountByWhatTheyAddToTheMean()
    {
        // The usual run is best at 1. The mean is best at 0.36, where one run in 1,000 is very bad, and poor from 0.6.
        static double? Cost(Cell cell, SplitMix random) => -MadeUp.Level(cell, "x") + random.Normal() / 10
            + (random.Uniform() < PortableMath.Exp(10 * MadeUp.Level(cell, "x") - 10.5) ? 100 : 0);
        var tuning = new MadeUp("tune: {runs: 300}\nfactors: {x: {from: 0, to: 1}}", Cost);

        Assert.InRange(double.Parse(MadeUp.BestOf(tuning.Cluster().Run())["x"]), 0, 0.6);
    }

    [Theory]
    [InlineData("tune: {runs: 60}", null)]
    [InlineData("tune: {runs: 60}\nfinals: {repeats: 5}", 99)]
    [InlineData("race: true\nrepeats: 50", 99)]
    public void StoredSweep_OpensOnlyWithTheVersionThatDecidedOnItsRuns(string strategy, int? other)
    {
        SweepSource source = MadeUp.Read($"{strategy}\nfactors: {{x: 1..9}}").Source;
        var stored =
            new StoredSweep { Revision = 1, Solver = "1", Version = "", SubmittedAt = default, Source = source };

        SweepSource read = StoredJson.Read<StoredSweep>(StoredJson.Write(stored), new Place("stored")).Source;

        Assert.Equal(read.StrategyVersion, TestProblems.BuiltIn.Reader.Open(read).Strategy.Version);
        Assert.False(source.Says(read with { StrategyVersion = other }));
        Samples.AssertRefused(
            () => TestProblems.BuiltIn.Reader.Open(read with { StrategyVersion = other }),
            "made-up.yaml",
            $"version {other ?? 0} of '{strategy[..4]}'");
    }

    [Fact]
    public void SeveralInstances_CountAlike_WhateverTheirScales()
    {
        static double? Gain(Cell cell, SplitMix random)
        {
            bool isLarge = cell.Levels["instance"] == "large";
            double gain = -Math.Pow(MadeUp.Level(cell, "x") - (isLarge ? 0.3 : 0.7), 2) + random.Normal() / 100;
            return isLarge ? 1e9 + 1e6 * gain : gain;
        }

        const string Text = "tune: {runs: 200}\nfactors: {instance: [small, large], x: {from: 0, to: 1}}";
        SimulatedCluster cluster = new MadeUp(Text, Gain, "maximise: true").Cluster().Run();

        Assert.InRange(double.Parse(MadeUp.BestOf(cluster)["x"]), 0.35, 0.65);
        Assert.Equal(["small", "large"], cluster.Ledger.Selection.Choices[0].Chosen.Cells.Select(cell => cell.Group));
    }

    [Fact]
    public void FailedRuns_CountAgainstTheirSettings()
    {
        static double? Cost(Cell cell, SplitMix random) => MadeUp.Level(cell, "x") > 0.6 && random.Uniform() < 0.5
            ? null
            : -MadeUp.Level(cell, "x") + random.Normal() / 20;

        SimulatedCluster cluster =
            new MadeUp("tune: {runs: 200}\nfactors: {x: {from: 0, to: 1}}", Cost).Cluster().Run();

        Assert.InRange(double.Parse(MadeUp.BestOf(cluster)["x"]), 0.4, 0.6);
    }

    [Fact]
    public void SearchInWhichEveryRunFails_EndsWithNoChoice()
    {
        SimulatedCluster cluster =
            new MadeUp("tune: {runs: 100}\nfactors: {x: [a, b]}", (_, _) => null).Cluster().Run();

        Assert.True(cluster.Ledger.Progress.IsComplete);
        Assert.Empty(cluster.Ledger.Selection.Choices);
    }

    [Fact]
    public void ParameterThatTheChoiceDoesNotRead_IsNotInIt_AndWhatIsExcludedNeverRuns()
    {
        string text = $"tune: {{runs: 80, only_if: {{heat: {{method: anneal}}}}}}\nexclude: {{method: climb}}\n{Space}";

        SimulatedCluster cluster = new MadeUp(text, (cell, _) => cell.Levels["method"].Length).Cluster().Run();

        Assert.Equal(["method", "size", "share"], MadeUp.BestOf(cluster).Keys);
        Assert.DoesNotContain(cluster.Ledger.Cells, cell => cell.Levels["method"] == "climb");
    }

    [Fact]
    public void Heuristics_AreSwitchedOneByOne_AndNoModelIsLeftWithoutOne()
    {
        Sweep sweep = Samples.ReadSweep("""
            tune: {runs: 160}
            factors: {instance: tiny.yaml, model: [M1, M2], ma: [IE, LA], history: 1..9,
                heuristics: {subset_of: LLH1-6}}
            """).Sweep;
        string[] wanted = ["LLH2", "LLH5"];
        double? Cost(Cell cell, long seed)
        {
            string[] members = sweep.FactorNamed("heuristics").Sets.MembersOf(cell.Levels["heuristics"]);
            int wrong = members.Except(wanted).Count() + wanted.Except(members).Count();
            return wrong + (cell.Levels["ma"] == "LA" ? 1 : 0);
        }

        SimulatedCluster cluster = new SimulatedCluster(sweep, Cost).Run();

        Assert.Equal(["model M2", "ma IE", "heuristics LLH2+5"], MadeUp.BestOf(cluster)
            .Select(each => $"{each.Key} {each.Value}"));
        Assert.All(cluster.Ledger.Cells, cell => Assert.True(cell.Plan.CanRun));
    }

    // It is a tuning's first run. If solve gets another default, stored tunings must still start from this one.
    [Fact]
    public void Default_OfTheSearch_IsThatOfSolve()
    {
        Sweep sweep = TestProblems.BuiltIn.Load(Repository.PathTo("examples/tune.yaml")).Sweep;

        Assert.Equal(
            "AR:AN heuristics=LLH1-16 move_range=2.5 first_temperature=0.5 last_temperature=0.05",
            Assert.Single(sweep.Cells).Algorithm);
    }

    private static HashSet<RunId> SearchRunsOf(SimulatedCluster cluster) =>
        [.. cluster.Ledger.Cells.Where(cell => cell.Stage == Stage.Tuning).SelectMany(cell => cell.Runs)];

    private static MadeUp Bowl(int runs) => new($"tune: {{runs: {runs}}}\n{Space}", (cell, random) =>
    {
        double heat = PortableMath.Log(MadeUp.Level(cell, "heat") / 0.1);
        double size = PortableMath.Log(MadeUp.Level(cell, "size") / 30);
        double share = MadeUp.Level(cell, "share") - 0.3;
        double method = cell.Levels["method"] == "anneal" ? heat * heat / 5 : 2;
        return method + size * size / 4 + 2 * share * share + random.Normal() / 4;
    });
}
