using WindSweep.Tests.Cluster.Harness;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Cluster.Sharing;

public sealed class WorkSharingTests
{
    [Fact]
    public async Task Silos_WithUnequalThreads_HoldALongRunForEachThread()
    {
        using var cluster = await LocalCluster.StartAsync(silos: 0);
        SiloProcess[] silos = await Task.WhenAll(cluster.AddSiloAsync("--threads", "1"), cluster.AddSiloAsync("--threads", "3"));

        var sweep = await SubmittedSweep.SubmitAsync(cluster, TestSweep.Endless);

        await sweep.UntilAsync("the larger silo is full", async () => (await sweep.UntilHeldByAsync(silos[1])).Length >= 3);
        Assert.Single(await sweep.UntilHeldByAsync(silos[0]));
        Assert.Equal(3, (await sweep.UntilHeldByAsync(silos[1])).Length);
    }

    [Fact]
    public async Task SmallSweep_WhileABigOneHoldsEveryThread_FinishesFirst()
    {
        using var cluster = await LocalCluster.StartAsync(silos: 1);
        var big = await SubmittedSweep.SubmitAsync(cluster, TestSweep.Endless);
        await big.UntilHeldByAsync(cluster.Silos[0]);

        var small = await SubmittedSweep.SubmitAsync(cluster, TestSweep.Tiny);

        await small.AssertFinishesRightAsync();
        await big.AssertUnfinishedAsync();
    }

    // The first silo gives half its time to a sweep that never ends, which leaves the newcomer time to start.
    [Fact]
    public async Task Silo_ThatJoinsInMidSweep_TakesWork()
    {
        using var cluster = await LocalCluster.StartAsync(silos: 1);
        await SubmittedSweep.SubmitAsync(cluster, TestSweep.Endless);
        var sweep = await SubmittedSweep.SubmitAsync(cluster, TestSweep.Mixed);
        await sweep.UntilWorkedOnByAsync(cluster.Silos);

        SiloProcess newcomer = await cluster.AddSiloAsync();

        await sweep.UntilWorkedOnByAsync(newcomer);
        (await cluster.RunAsync("cancel", TestSweep.Endless.Name)).Expect(0);
        await sweep.AssertFinishesRightAsync();
    }
}
