using WindSweep.Sweeps.Results;
using WindSweep.Tests.Grains.Harness;

namespace WindSweep.Tests.Grains.Coordination;

public sealed class ReuseTests : ClusterTest
{
    [Fact]
    public async Task NewSweep_TakesTheRunsThatOthersHave_AndKeepsThemWhenThoseAreDeleted()
    {
        await Cluster.AddSiloAsync(new("a"));
        ToySweep first = await FinishAsync("first", ShortRuns(2, "1, 2"));
        await FinishAsync("second", ShortRuns(5, "2, 4"));
        int before = Runs.Started.Length;

        ToySweep third = await FinishAsync("third", ShortRuns(3, "1, 2, 3"));
        await Cluster.UntilAsync("the first is deleted", first.Coordinator.DeleteAsync);

        Assert.Equal(4 + 8, before);
        Assert.Equal([1, 3, 3, 3], Runs.Started[before..].Select(run => run.Scale).Order());
        Assert.Equal(9, (await third.AssertFinishesRightAsync()).Length);
        Assert.Equal(5, (await third.Coordinator.GetStatusAsync()).Reused);
    }

    [Fact]
    public async Task Finals_AreTakenToo_WithNoThreadInTheCluster()
    {
        const string Finals = "finals: {repeats: 4, factors: {iterations: 20}}\n";
        await Cluster.AddSiloAsync(new("a"));
        await FinishAsync("first", ShortRuns(2, "1, 2") + Finals);
        await Cluster.StopAllSilosAsync();
        await Cluster.AddSiloAsync(new("b", Threads: 0));

        StoredState end = await (await Cluster.SubmitAsync("copy", ShortRuns(2, "1, 2") + Finals)).UntilEndAsync();

        Assert.Equal((SweepState.Done, 8, 8), (end.State, end.Done, end.Reused));
    }

    [Fact]
    public async Task RunsThatWereAddedSinceTheLastLook_AreFound()
    {
        await Cluster.AddSiloAsync(new("a"));
        await FinishAsync("first", ShortRuns(1));
        await FinishAsync("second", ShortRuns(1, "7"));
        await FinishAsync("first", ShortRuns(3, "1, 2"));

        ToySweep third = await FinishAsync("third", ShortRuns(3, "1, 2"));

        Assert.Equal(6, (await third.UntilEndAsync()).Reused);
        Assert.Equal(7, Runs.Started.Length);
    }

    [Fact]
    public async Task ResumedSweep_TakesTheRunsThatWereMadeWhileItWasPaused()
    {
        await Cluster.AddSiloAsync(new("a", Threads: 0));
        ToySweep paused = await Cluster.SubmitAsync("paused", ShortRuns(2, "1, 2"));
        await paused.Coordinator.PauseAsync();
        await Cluster.AddSiloAsync(new("b"));
        await FinishAsync("other", ShortRuns(2));

        await paused.Coordinator.ResumeAsync();

        Assert.Equal(2, (await paused.UntilEndAsync()).Reused);
        Assert.Equal(4, Runs.Started.Length);
    }

    [Fact]
    public async Task Runs_ThatFailedOrAreDamagedOrAreNotWanted_AreMade()
    {
        await Cluster.AddSiloAsync(new("a"));
        Runs.FaultOf = run => run.Scale == 1 ? new InvalidOperationException("no licence") : null;
        await FinishAsync("failed", ShortRuns(2));
        Runs.FaultOf = _ => null;
        await FinishAsync("damaged", ShortRuns(2, "2"));
        await Store.ReplaceAsync("sweeps/damaged/results/00000001.jsonl.gz", [1, 2, 3]);

        ToySweep again = await FinishAsync("again", ShortRuns(2, "1, 2"));
        ToySweep anew = await FinishAsync("anew", ShortRuns(2, "1, 2") + "reuse: false\n");

        await again.AssertFinishesRightAsync();
        Assert.Equal((0, 0), ((await again.UntilEndAsync()).Reused, (await anew.UntilEndAsync()).Reused));
        Assert.Equal(2 + 4 + 4, Runs.Started.Length);
    }

    private async Task<ToySweep> FinishAsync(string name, string text)
    {
        ToySweep sweep = await Cluster.SubmitAsync(name, text);
        await sweep.UntilEndAsync();
        return sweep;
    }
}
