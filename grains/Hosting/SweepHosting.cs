using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;
using Orleans.Runtime.Hosting;
using Orleans.Serialization.Configuration;
using WindSweep.Grains.Coordination;
using WindSweep.Grains.Store;
using WindSweep.Grains.Work;
using WindSweep.Sweeps.Reading;

namespace WindSweep.Grains.Hosting;

internal static class SweepHosting
{
    /// <summary>No call waits for a run, so one that takes longer than this has met a frozen silo.</summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(10);

    /// <summary>Makes a silo coordinate and solve sweeps, which it keeps in the given store.</summary>
    public static ISiloBuilder AddSweeps(this ISiloBuilder silo, IBlobStore blobs, SweepReader reader, WorkOptions work)
    {
        silo.Services.TryAddSingleton(TimeProvider.System);
        silo.Services
            .AddSingleton(blobs)
            .AddSingleton(reader)
            .AddSingleton(work)
            .AddSingleton<SolverPool>()
            .AddSingleton<Capacity>()
            .AddSingleton<WaitingTickets>()
            .AddSingleton<IRunGrains, RunGrains>()
            .AddSingleton<SweepMetrics>()
            .AddSingleton<RunServices>()
            .AddSingleton<FeedServices>()
            .AddSingleton<CoordinatorServices>()
            .AddSingleton<SiloWorker>()
            .AddSingleton<ILifecycleParticipant<ISiloLifecycle>>(
                services => services.GetRequiredService<SiloWorker>())
            .AddSingleton<IGrainDirectoryCache, ThisSiloAddresses>()
            .AddGrainDirectory(ThisSiloDirectory.Name, (_, _) => new ThisSiloDirectory())
            .AddPlacementDirector<ThisSiloPlacement, ThisSiloDirector>();

        return silo

            // Checking that every grain's arguments can be sent is a job for the tests, not for each start.
            .Configure<TypeManifestOptions>(options => options.EnableConfigurationAnalysis = false)
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = CallTimeout)

            // The cache is made at its full size, and holds only the few grains that are not runs.
            .Configure<GrainDirectoryOptions>(options => options.CacheSize = 10_000);
    }
}
