using WindSweep.Tests.Grains.Harness;

namespace WindSweep.Tests.Grains.Coordination;

public sealed class StoreFaultTests : ClusterTest
{
    [Fact]
    public async Task Sweep_WhileTheStoreIsDown_SaysWhyItWaitsAndMakesNoRunTwice()
    {
        await Cluster.AddSiloAsync(new("a", Threads: 2));
        ToySweep sweep = await Cluster.SubmitAsync("outage", LongRuns(6));
        await UntilRunningAsync(2);

        Store.Fails = _ => true;
        Runs.EndAll();

        await sweep.UntilAsync("it says why it waits", status => status.Notice == $"waiting: {MemoryStore.Fault}");
        await Cluster.PassAsync(TimeSpan.FromSeconds(20));
        Store.Mend();
        await sweep.AssertFinishesRightAsync();
        Assert.Equal(6, Runs.Started.Length);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Sweep_OnAStoreThatIsSlowAndFailsAtRandom_StoresEachRunOnce(int seed)
    {
        await Cluster.AddSiloAsync(new("a"));
        await Cluster.AddSiloAsync(new("b", Threads: 2));
        ToySweep sweep = await Cluster.SubmitAsync("flaky", LongRuns(15, "1, 2"));
        var random = new Random(seed);
        bool OneIn(int times)
        {
            lock (random)
            {
                return random.Next(times) == 0;
            }
        }

        Store.Latency = TimeSpan.FromMilliseconds(50);
        Store.Fails = _ => OneIn(8);
        Store.LosesAnswer = call => call.Verb != "read" && OneIn(4);
        Runs.EndAll();
        await Cluster.UntilAsync("all runs have started", () => Runs.Started.DistinctBy(run => run.Seed).Count() == 30);
        Store.Mend();

        await sweep.AssertFinishesRightAsync();
    }

    [Fact]
    public async Task Submission_WhoseResultsTakeLongToRead_IsAnsweredMeanwhile()
    {
        var reading = new TaskCompletionSource();
        Store.Waits = call => call.Is("list", "results") ? reading.Task : Task.CompletedTask;
        await Cluster.AddSiloAsync(new("a"));

        Task<ToySweep> submission = Cluster.SubmitAsync("large", ShortRuns(2));
        await Cluster.WhileTimePassesAsync(submission);

        Assert.Empty(Runs.Started);
        reading.SetResult();
        await (await submission).AssertFinishesRightAsync();
    }

    [Fact]
    public async Task Runs_InABatchThatTheStoreLost_AreMadeAgain()
    {
        await Cluster.AddSiloAsync(new("a"));
        ToySweep sweep = await Cluster.SubmitAsync("lossy", LongRuns(3));
        (await UntilRunningAsync(1))[0].End();
        await sweep.UntilAsync("a run is stored", status => status.Done == 1);

        Assert.True(Store.Files.TryRemove("sweeps/lossy/results/00000001.jsonl.gz", out _));
        Runs.EndAll();

        await sweep.AssertFinishesRightAsync();
        Assert.Equal(4, Runs.Started.Length);
    }
}
