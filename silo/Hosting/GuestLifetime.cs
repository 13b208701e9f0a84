using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace WindSweep.Silo.Hosting;

internal static class GuestLifetime
{
    /// <summary>For a host inside a command, which has its own answer to Ctrl-C.</summary>
    public static IServiceCollection LeaveSignalsAlone(this IServiceCollection services) =>
        services.AddSingleton<IHostLifetime, Deaf>();

    private sealed class Deaf : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
