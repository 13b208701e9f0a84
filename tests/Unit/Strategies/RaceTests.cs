using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Racing;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Strategies;

public sealed class RaceTests
{
    private const string Field = "repeats: 100\nfactors: {instance: [a, b], x: 1..20}\n";

    public static TheoryData<string> Shapes => [.. RaceSimulation.ShapeNames];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void AlgorithmBetterThanTheWinnerBeyondTheTolerance_IsSeldomDropped(string shape) =>
        Assert.InRange(new RaceSimulation(shape, algorithms: 6, repeats: 100).Run(races: 200).Broken, 0, 0.05);

    [Fact]
    public void Race_MakesAThirdOfTheFactorialsOwnRuns_AndTheFactorialMakesOnlyTheRest()
    {
        SimulatedCluster race = new MadeUp(Field + "race: true", Slope).Cluster(threads: 64).Run();
        SimulatedCluster factorial = new MadeUp(Field, Slope).Cluster().Having(race.Made).Run();

        Assert.InRange(race.Made.Count, 1, 4000 / 3);
        Assert.Equal(4000, race.Made.Count + factorial.Made.Count);
        Assert.Equal(["x=1", "x=1"], race.Ledger.Selection.Choices.Select(choice => choice.Chosen.Name));
        Assert.InRange(race.BusyShare, 0.85, 1);
    }

    // A stored race is read by making its decisions again, so a change to them must raise Race.Version.
    [Fact]
    public void SeededRace_StaysTheSame() => Assert.Equal(
        "58 37 58 8 14 5 5 5 5 5 5 5 5 5 5 5 5 5 5 5",
        string.Join(' ', new MadeUp(Field + "race: true", Slope).Cluster().Run().Ledger.Cells.Take(20)
            .Select(cell => cell.Repeats)));

    [Fact]
    public void ThreadsAndKills_ChangeNoRun_NorDoesAStoreThatHasTheWholeFactorial()
    {
        var race = new MadeUp(Field + "race: true", Slope);
        string[] alone = MadeUp.RunsOf(race.Cluster().Run());

        SimulatedCluster killed = race.Cluster(threads: 300).Run(mostRuns: 333);
        SimulatedCluster resumed = race.Cluster(threads: 7).Having(Enumerable.Reverse(killed.Made)).Run();
        SimulatedCluster afterwards = race.Cluster().Having(new MadeUp(Field, Slope).Cluster().Run().Made).Run();

        Assert.Equal(alone, MadeUp.RunsOf(resumed));
        Assert.Equal(alone.Length, killed.Made.Count + resumed.Made.Count);
        Assert.Equal(alone, MadeUp.RunsOf(afterwards));
        Assert.Empty(afterwards.Made);
    }

    [Fact]
    public void Confirmation_HasTheDefault_AndRepeatsThatTheRaceNeverSaw()
    {
        SimulatedCluster race = new MadeUp(Field + "race: {default: {x: 20}}", Slope).Cluster().Run();

        Choice choice = race.Ledger.Selection.Choices[0];
        Assert.Equal(("x=20", true, 3), (choice.Rivals[0].Name, choice.Rivals[0].IsDefault, choice.Rivals.Length));
        Assert.All(choice.Cells, cell => Assert.Equal(Enumerable.Range(81, 20), cell.Runs.Select(run => run.Repeat)));
        Assert.All(race.Ledger.Cells.Where(cell => cell.Stage == Stage.Main), cell => Assert.True(cell.Repeats <= 80));
    }

    [Fact]
    public void WinnerThatTakesTheLeadInTheLastRuns_JoinsTheConfirmation()
    {
        // All tie but the last, which is a little behind until its last raced runs.
        Dictionary<long, int> repeats = [];
        double? Cost(Cell cell, long seed) => cell.Algorithm == "x=8" && repeats[seed] > 66
            ? -1
            : repeats[seed] % 10 + (cell.Algorithm == "x=8" ? 0.5 : 0);
        Sweep sweep = MadeUp.Read("race: {tolerance: 0.55}\nrepeats: 100\nfactors: {x: 1..8}").Sweep;
        repeats = sweep.Cells.SelectMany(cell => cell.Runs, (cell, run) => (cell.SeedOf(run.Repeat), run.Repeat))
            .ToDictionary();

        SimulatedCluster race = new SimulatedCluster(sweep, Cost).Run();

        Choice choice = race.Ledger.Selection.Choices[0];
        Assert.Equal(("x=8", 4), (choice.Chosen.Name, choice.Rivals.Length));
        Assert.Equal(race.Made.Count, race.Ledger.Selection.Ranked.Sum(cell => cell.Repeats));
    }

    [Theory]
    [InlineData("false", 1)]
    [InlineData("true", -1)]
    public void FailedRuns_LoseToFinishedOnes_InEitherDirection(string maximise, int sign)
    {
        // Where it finishes, the first is by far the best.
        double? Objective(Cell cell, SplitMix random) => cell.Algorithm == "x=1" && random.Uniform() < 0.8
            ? null
            : sign * (10 * MadeUp.Level(cell, "x") + random.Normal());
        var race = new MadeUp("race: true\nrepeats: 60\nfactors: {x: 1..3}", Objective, $"maximise: {maximise}");

        GroupStanding group = ((RaceState)race.Cluster().Run().Ledger.Selection).Groups[0];

        Assert.Equal("x=2", group.Choice.Chosen.Name);
        Assert.NotEqual(0, group.Racers.Single(racer => racer.Cell.Algorithm == "x=1").Exit.FailedRuns);
    }

    [Fact]
    public void AlgorithmsThatAlwaysTie_EndTheRaceEarly()
    {
        var race = new MadeUp("race: {parallel: 1}\nrepeats: 200\nfactors: {x: 1..6}", (_, _) => 7);

        SimulatedCluster cluster = race.Cluster().Run();

        Assert.All(cluster.Ledger.Cells.Where(cell => cell.Stage == Stage.Main), cell =>
            Assert.True(cell.Repeats < 20));
    }

    [Fact]
    public void Finals_TakeTheRacesWinner()
    {
        const string Text =
            "race: true\nrepeats: 30\nfactors: {instance: a, x: 1..9}\nfinals: {factors: {instance: b}}";

        SimulatedCluster race = new MadeUp(Text, (cell, _) => -MadeUp.Level(cell, "x")).Cluster(threads: 5).Run();

        Cell finalist = Assert.Single(race.Ledger.Cells, cell => cell.Stage == Stage.Finals);
        Assert.Equal(("b", "x=9", true), (finalist.Group, finalist.Algorithm, race.Ledger.Progress.IsComplete));
    }

    private static double? Slope(Cell cell, SplitMix random) => MadeUp.Level(cell, "x") / 2 + random.Normal();
}
