using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace WindSweep.Silo.Hosting;

/// <summary>
/// Starts the program afresh, in the same process, when the others have declared this silo dead, as they do after a freeze
/// or a partition. Orleans lets no dead silo return, and would abort; a machine would then stay idle until someone noticed.
/// </summary>
internal sealed partial class Rejoining(IServiceProvider services, ILogger<Rejoining> log) : IFatalErrorHandler
{
    /// <summary>The console's log is written by another thread.</summary>
    private static readonly TimeSpan TimeForTheLog = TimeSpan.FromMilliseconds(200);

    public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        // Asked for only now, since the oracle itself depends on this handler.
        bool rejoins = services.GetRequiredService<ISiloStatusOracle>().CurrentStatus == SiloStatus.Dead
            && !services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.IsCancellationRequested
            && !OperatingSystem.IsWindows();
        if (rejoins)
        {
            LogEvicted();
            Thread.Sleep(TimeForTheLog);
            Restart();
        }

        LogFatal(exception, context);
        Thread.Sleep(TimeForTheLog);
        Environment.FailFast(context, exception);
    }

    // Returns only if it fails.
    private static void Restart()
    {
        string program = Environment.ProcessPath ?? "";
        bool isUnderDotnet = Path.GetFileName(program) == "dotnet";
        _ = Execv(program, [program, .. Environment.GetCommandLineArgs().Skip(isUnderDotnet ? 0 : 1), null]);
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execv(string program, string?[] arguments);

    [LoggerMessage(21, LogLevel.Warning, "The cluster evicted this silo, which had not answered; it starts afresh to rejoin")]
    private partial void LogEvicted();

    [LoggerMessage(22, LogLevel.Critical, "This silo cannot go on: {Context}")]
    private partial void LogFatal(Exception? error, string? context);
}
