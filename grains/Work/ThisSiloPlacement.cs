using Orleans.GrainDirectory;
using Orleans.Placement;
using Orleans.Runtime.GrainDirectory;
using Orleans.Runtime.Placement;

namespace WindSweep.Grains.Work;

/// <summary>
/// Puts a grain on the caller's silo. Silos lease runs as their threads come free, so that is where one belongs.
/// </summary>
[Serializable, GenerateSerializer, Immutable, Alias("this-silo")]
internal sealed class ThisSiloPlacement : PlacementStrategy
{
    public override bool IsUsingGrainDirectory => false;
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class ThisSiloPlacementAttribute() : PlacementAttribute(new ThisSiloPlacement());

internal sealed class ThisSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy, PlacementTarget target, IPlacementContext context) =>
        Task.FromResult(context.LocalSilo);
}

/// <summary>
/// A directory that records nothing. Only its own silo ever calls a run grain, and leases keep a run on one silo,
/// so registering it cluster-wide would only cost two messages a run and stall whenever a silo is lost.
/// </summary>
internal sealed class ThisSiloDirectory : IGrainDirectory
{
    public const string Name = "this-silo";

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}

/// <summary>
/// Orleans asks this first about a grain of <see cref="ThisSiloDirectory"/>, and about no other. Since it always has an
/// answer, the call that starts a run goes straight to its grain, and does not queue to be placed.
/// </summary>
internal sealed class ThisSiloAddresses(ILocalSiloDetails silo) : IGrainDirectoryCache
{
    public IEnumerable<(GrainAddress ActivationAddress, int Version)> KeyValues => [];

    public bool LookUp(GrainId key, out GrainAddress result, out int version)
    {
        result = new GrainAddress { GrainId = key, SiloAddress = silo.SiloAddress };
        version = 0;
        return true;
    }

    public void AddOrUpdate(GrainAddress value, int version)
    {
    }

    public bool Remove(GrainId key) => false;

    public bool Remove(GrainAddress key) => false;

    public void Clear()
    {
    }
}
