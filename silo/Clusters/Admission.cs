using Microsoft.Extensions.Logging;
using WindSweep.Formats.Results;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;

namespace WindSweep.Silo.Clusters;

/// <summary>
/// Keeps a silo out of a cluster whose live silos differ from it. With none alive, the newcomer sets the terms.
/// </summary>
internal sealed class Admission(ClusterAccess cluster, IMembershipTable members, ILogger<Admission> log)
    : ILifecycleParticipant<ISiloLifecycle>
{
    public static readonly TimeSpan AlivePeriod = TimeSpan.FromSeconds(5);

    public void Participate(ISiloLifecycle lifecycle)
    {
        lifecycle.Subscribe<Admission>(ServiceLifecycleStage.First + 1, stop => Patiently(AdmitAsync, stop));

        // Two versions that start an empty cluster together both pass the first check; the one that wrote last stays.
        lifecycle.Subscribe<Admission>(ServiceLifecycleStage.BecomeActive - 1, stop => Patiently(ConfirmAsync, stop));
    }

    private async Task Patiently(Func<Task<RefusedException?>> check, CancellationToken stop)
    {
        void Report(Exception error) => log.WillRetry("Reaching the cluster's storage", error.Message);
        if (await Retry.ForAsync(TimeSpan.MaxValue, check, stop, Report) is RefusedException refusal)
        {
            throw refusal;
        }
    }

    private async Task<RefusedException?> AdmitAsync()
    {
        if (await ConfirmAsync() is RefusedException objection && await HasLiveSiloAsync())
        {
            return objection;
        }

        await cluster.WriteProfileAsync();
        return null;
    }

    private async Task<RefusedException?> ConfirmAsync() =>
        await cluster.ReadProfileAsync() is StoredCluster profile ? cluster.Objection(profile, "silo") : null;

    private async Task<bool> HasLiveSiloAsync()
    {
        await members.InitializeMembershipTableAsync(tryInitTableVersion: true);
        return (await members.ReadAllAsync()).Members.Any(member =>
            member.Item1.Status != SiloStatus.Dead && DateTime.UtcNow - member.Item1.IAmAliveTime < 4 * AlivePeriod);
    }
}
