using WindSweep.Silo.Clusters;
using WindSweep.Tests.Cluster.Harness;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Cluster.Safety;

public sealed class MutualTlsTests
{
    private const string NoConnection = "no silo of the cluster 'windsweep' accepts a connection";

    [Fact]
    public async Task Cluster_WithMutualTls_AdmitsOnlyClientsAndSilosThatItsAuthoritySigned()
    {
        using var folder = new ScratchFolder();
        Certificates ours = await Certificates.MakeAsync(folder.PathTo("ours"));
        Certificates others = await Certificates.MakeAsync(folder.PathTo("others"));
        using var cluster = await LocalCluster.StartAsync(silos: 2, ours.Options);
        Task<Finished> ListAsync(params string[] options) => cluster.RunAsync(["list", "--wait", "0", .. options]);

        string output = folder.PathTo("out");
        (await cluster.RunAsync(["run", TestSweep.Tiny.WriteTo(folder), "--out", output, .. ours.Options])).Expect(0);
        Assert.Equal(await TestSweep.Tiny.ExpectedRowsAsync(), TestSweep.RowsIn(output));

        Assert.Contains("the cluster needs mutual TLS", (await ListAsync()).Expect(2).Errors);

        // This client trusts the silos, so the refusal is theirs.
        string both = folder.Write("both.crt", File.ReadAllText(ours.Authority) + File.ReadAllText(others.Authority));
        Assert.Contains(NoConnection, (await ListAsync((others with { Authority = both }).Options)).Expect(1).Errors);

        SiloProcess stranger = cluster.LaunchSilo(others.Options);
        Assert.Contains("come from one authority", (await stranger.Process.WaitAsync()).Expect(1).Errors);

        // With the notice in storage changed, a client without a certificate gets as far as the silos.
        await new ClusterAccess(cluster.Storage, Tls: null, Insecure: false).WriteProfileAsync();
        Assert.Contains(NoConnection, (await ListAsync()).Expect(1).Errors);
        Assert.All(cluster.Silos.Except([stranger]), silo => Assert.False(silo.Process.HasExited));
    }
}
