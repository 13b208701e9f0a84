using System.CommandLine;
using WindSweep.Client.Sweeps;
using WindSweep.Client.Terminal;
using WindSweep.Formats.Text;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Silo.Clusters;
using WindSweep.Silo.CommandLines;

namespace WindSweep.Client.Commands;

/// <summary>The commands that look at a cluster's sweeps and steer them.</summary>
internal static class SweepCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "The sweep's name" };

    public static Command List() => OnCluster(new Command("list", "List a cluster's sweeps"), async (parsed, _, connection, cancellation) =>
    {
        SweepStatus[] sweeps = await connection.CallAsync(grains => grains.Cluster().ListSweepsAsync(), cancellation);
        Answer.Print(parsed, sweeps, sweeps.Length == 0 ? ["The cluster has no sweeps."] : StatusText.Table(sweeps));
    });

    public static Command Silos() => OnCluster(new Command("silos", "List a cluster's silos"), async (parsed, _, connection, cancellation) =>
    {
        SiloReport[] silos = await connection.CallAsync(grains => grains.Cluster().ListSilosAsync(), cancellation);
        Answer.Print(parsed, silos, silos.Select(silo =>
            $"{silo.Name}: {silo.BusyThreads} of {silo.Threads} threads busy, {silo.RunsDone:N0} runs done, release {silo.Version}"));
    });

    public static Command Status() => OnSweep("status", "Show how far a sweep has come", sweep => sweep.GetStatusAsync());

    public static Command Pause() => OnSweep("pause", "Halt a sweep; long runs are saved", sweep => sweep.PauseAsync());

    public static Command Resume() => OnSweep("resume", "Go on with a paused sweep", sweep => sweep.ResumeAsync());

    public static Command Cancel() => OnSweep("cancel", "End a sweep; its finished runs are kept", sweep => sweep.CancelAsync());

    public static async Task<InputException> UnknownSweepAsync(ClusterAccess cluster, string name) =>
        new(await SweepStore.ListNamesAsync(cluster.Storage.Blobs) is { Length: > 0 } known
            ? Spelling.Unknown("sweep", name, known)
            : $"unknown sweep {Spelling.Quote(name)}: the cluster '{cluster.Storage.Id}' has none");

    private static Command OnSweep(string verb, string description, Func<ICoordinatorGrain, Task<SweepStatus>> call) =>
        OnCluster(new Command(verb, description) { Name }, async (parsed, cluster, connection, cancellation) =>
        {
            string name = new SweepStore(cluster.Storage.Blobs, parsed.GetRequiredValue(Name)).Name;
            try
            {
                SweepStatus status = await connection.CallAsync(grains => call(grains.Coordinator(name)), cancellation);
                Answer.Print(parsed, status, [StatusText.Line(status)]);
            }
            catch (RefusedException error) when (error.Refusal == Refusal.NoSuchSweep)
            {
                throw await UnknownSweepAsync(cluster, name);
            }
        });

    private static Command OnCluster(Command command, Func<ParseResult, ClusterAccess, ClusterConnection, CancellationToken, Task> act)
    {
        Array.ForEach(ClusterConnection.Options, command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            ClusterAccess cluster = ClusterOptions.Require(parsed);
            TimeSpan patience = ClusterConnection.PatienceOf(parsed);
            await act(parsed, cluster, await ClusterConnection.OpenAsync(cluster, patience, web: null, cancellation), cancellation);
            return ExitCode.Success;
        });
        return command;
    }
}
