using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Runs;
using WindSweep.Core.Search;
using WindSweep.Tests.Unit.Energy;
using WindSweep.Tests.Unit.Physics;

namespace WindSweep.Tests.Unit.Search;

public sealed class TimedSearchTests
{
    public static TheoryData<string> Algorithms => [.. TestFarms.OurAlgorithms];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Follow_FromAnyPosition_TakesTheLeadersLayoutsButNotItsPath(string algorithm)
    {
        Farm farm = TestFarms.Variants["all at once"];
        RunSpec spec = TestFarms.FullSpec(farm, algorithm, 3000, leniency: 0.9);

        // Under M4 the placement ends at 2,100, so the follower is moved across that point both ways.
        foreach ((int own, int leaders) in new[] { (500, 2500), (2500, 500), (2400, 2500) })
        {
            (HyperHeuristic follower, HyperHeuristic leader) = (new(spec, seed: 1), new(spec, seed: 2));
            follower.Advance(own);
            leader.Advance(leaders);

            follower.Follow(leader);

            Assert.Equal(leader.CurrentObjective, follower.CurrentObjective);
            follower.Advance(3000);
            leader.Advance(3000);
            Assert.NotEqual(leader.Save(), follower.Save());
            AssertHolds(farm, follower.Finish());
        }
    }

    [Theory]
    [InlineData("M2 AR AN", true)]
    [InlineData("M4 AR AN", true)]
    [InlineData("M1 SR GD", false)]
    public void Run_GivesTheBestLayoutOfAnyRun(string algorithm, bool breeds)
    {
        Farm farm = TestFarms.Variants["max_feeders"];
        RunSpec spec = TestFarms.FullSpec(farm, algorithm, 10_000, leniency: 0.7);
        var search = new TimedSearch(spec, seed: 1, threads: 4, breeds, new SteppingClock());

        SearchOutcome outcome = search.Run(new HyperHeuristic(spec, 1), TimeSpan.FromSeconds(0.3), CancellationToken.None);

        AssertHolds(farm, outcome);
        Assert.Equal(1, search.Progress.BestObjective / outcome.Best.Objective, 1e-12);
    }

    [Theory]
    [InlineData("M2 AR AN", true)]
    [InlineData("M2 SR GD", false)]
    public void Run_SearchesUntilTheTimeIsUp(string algorithm, bool breeds)
    {
        RunSpec spec = TestFarms.FullSpec(TestFarms.Small, algorithm, 10_000);
        var clock = new SteppingClock();
        var search = new TimedSearch(spec, seed: 1, threads: 1, breeds, clock);

        SearchOutcome outcome = search.Run(new HyperHeuristic(spec, 1), TimeSpan.FromSeconds(1), CancellationToken.None);

        Assert.InRange(clock.Milliseconds, 1000, 1050);
        Assert.True(outcome.Best.Objective < outcome.Initial.Objective);
        Assert.Equal(breeds, search.Runs > 1);
    }

    [Fact]
    public void Run_OnFreeSites_LeavesTimeToJudgeTheResult()
    {
        RunSpec spec = EnergyFarms.Spec(EnergyFarms.Read(EnergyFarms.Lease), "M3 AR AN", 10_000);
        var clock = new SteppingClock();

        new TimedSearch(spec, seed: 1, threads: 1, breeds: false, clock)
            .Run(Searches.StartOne(spec, 1), TimeSpan.FromSeconds(0.02), CancellationToken.None);

        // By this clock one judging takes a millisecond, and the end makes five.
        Assert.InRange(clock.Milliseconds, 15, 17);
    }

    [Fact]
    public void Run_CancelledAtOnce_GivesTheFirstLayout()
    {
        RunSpec spec = TestFarms.FullSpec(TestFarms.Small, "M2 AR AN", 10_000);

        SearchOutcome outcome = new TimedSearch(spec, seed: 1, threads: 1, breeds: true)
            .Run(new HyperHeuristic(spec, 1), TimeSpan.FromDays(1), new CancellationToken(canceled: true));

        Assert.Equal(outcome.Initial, outcome.Best);
    }

    private static void AssertHolds(Farm farm, SearchOutcome outcome)
    {
        Verdict verdict = PlainEvaluator.Judge(farm, outcome.BestLayoutOn(farm));
        Assert.Empty(verdict.Faults);
        Assert.Equal(1, outcome.Best.Objective / verdict.Costs.Objective, 1e-5);
    }

    /// <summary>
    /// Goes on by a millisecond each time it is read, so a busy machine gets as much done as an idle one.
    /// </summary>
    private sealed class SteppingClock : TimeProvider
    {
        private long _milliseconds;

        public long Milliseconds => Interlocked.Read(ref _milliseconds);

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Interlocked.Increment(ref _milliseconds);
    }
}
