using System.Diagnostics;
using Microsoft.Extensions.Logging;
using WindSweep.Formats.Results;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;

namespace WindSweep.Grains.Coordination;

/// <summary>What a coordinator needs of the silo that it is on.</summary>
internal sealed record CoordinatorServices(
    IBlobStore Blobs,
    IClusterMembershipService Membership,
    ILocalSiloDetails Silo,
    SweepMetrics Metrics,
    ILogger<CoordinatorGrain> Log);

/// <summary>The silos at work on one sweep. It takes their runs back when they die or fall silent.</summary>
internal sealed class Roster(SweepStore store, int revision, Dispatcher dispatcher, Strikes strikes, CoordinatorServices services)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);

    private readonly Dictionary<string, Member> _members = [];

    public int Count => _members.Count;

    public double WorkPerSecond => _members.Values.Sum(member => member.WorkPerSecond);

    public IEnumerable<HeldRun> Held => _members.Values.SelectMany(member => member.Held);

    /// <summary>Learns from the stored leases what earlier coordinators granted, and which silos died under them.</summary>
    public async Task LoadAsync()
    {
        StoredLeases[] all = await store.ReadAllLeasesAsync();
        if (all.Length > 0)
        {
            await services.Membership.Refresh();
        }

        foreach (StoredLeases leases in all.OrderBy(leases => leases.WrittenAt))
        {
            if (StatusOf(leases.Silo) is SiloStatus.Dead or SiloStatus.None)
            {
                Blame(leases);
            }
            else
            {
                _members[leases.Silo] = new Member(Stopwatch.GetTimestamp(), [], 0);
                dispatcher.Reconcile(leases.Silo, leases.Runs);
            }
        }
    }

    public void Hear(string silo, LeaseRequest request)
    {
        _members[silo] = new Member(Stopwatch.GetTimestamp(), request.Held, request.WorkPerSecond);
        foreach (HeldRun held in request.Held.Where(held => held.Advanced))
        {
            strikes.Clear(held.Run);
        }
    }

    public async Task DropLostSilosAsync()
    {
        foreach ((string silo, Member member) in _members.ToList())
        {
            if (StatusOf(silo) == SiloStatus.Dead)
            {
                Blame(await store.ReadLeasesAsync(silo));
            }
            else if (Stopwatch.GetElapsedTime(member.HeardAt) < LongestSilence)
            {
                continue;
            }

            _members.Remove(silo);
            if (dispatcher.Release(silo) is > 0 and int runs)
            {
                services.Log.SiloLost(silo, runs, store.Name);
                services.Metrics.CountRetriedRuns(runs);
            }
        }
    }

    // A new revision gives every run a clean sheet.
    private void Blame(StoredLeases? leases)
    {
        if (leases?.Revision == revision)
        {
            strikes.Count(leases);
        }
    }

    private SiloStatus StatusOf(string silo) =>
        services.Membership.CurrentSnapshot.GetSiloStatus(SiloAddress.FromParsableString(silo));

    private sealed record Member(long HeardAt, HeldRun[] Held, double WorkPerSecond);
}
