using System.CommandLine;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using WindSweep.Client.Sweeps;
using WindSweep.Client.Terminal;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Grains.Store;
using WindSweep.Grains.Work;
using WindSweep.Silo;
using WindSweep.Silo.Backends.Folder;
using WindSweep.Silo.Clusters;
using WindSweep.Silo.CommandLines;
using WindSweep.Silo.Hosting;
using WindSweep.Silo.Links;
using WindSweep.Silo.Web;
using WindSweep.Silo.Web.Digests;
using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Reading;
using WindSweep.Sweeps.Results;
using WindSweep.Wind.Problems;

namespace WindSweep.Client.Commands;

internal sealed class RunCommand(ParseResult parsed, CancellationToken cancellation)
{
    private static readonly Argument<string> SweepName = new("SWEEP") { Description = "A sweep file, or 'paper'" };

    private static readonly Option<string?> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for results and the report; run into it again to resume or extend the sweep",
    };

    private static readonly Option<bool> Detach =
        new("--detach") { Description = "Submit to the cluster and return at once" };
    private static readonly Option<bool> Dashboard =
        new("--dashboard") { Description = "Serve the dashboard, until Ctrl-C" };
    private static readonly Option<bool> Verbose = new("--verbose") { Description = "Show the embedded silo's log" };

    private static readonly Option<bool> IsDryRun = new("--dry-run")
    {
        Description = "Check the sweep, and say how large it is and roughly how long it takes; run nothing",
    };

    private static string User => Environment.GetEnvironmentVariable("WINDSWEEP_USER") is { Length: > 0 } name
        ? name
        : $"{Environment.UserName}@{Environment.MachineName}";

    private ProblemSet Problems => ProblemOptions.Read(parsed);

    private string Folder =>
        parsed.GetValue(Out) ?? throw new InputException("name a folder for the results with --out DIR");

    private TimeSpan Patience => ClusterConnection.PatienceOf(parsed);

    public static Command Create()
    {
        var command = new Command("run", "Run a sweep, here or on a cluster, and write its report") { SweepName };
        Option[] own = [Out, IsDryRun, Detach, Dashboard, Verbose, Question.Yes];
        Array.ForEach([.. own, .. HostOptions.All, .. ClusterConnection.Options], command.Add);
        command.SetAction((parsed, cancellation) => new RunCommand(parsed, cancellation).RunAsync());
        return command;
    }

    private async Task<int> RunAsync()
    {
        ClusterAccess? cluster = ClusterOptions.Read(parsed);
        if (parsed.GetValue(Detach) && (cluster is null || parsed.GetValue(Dashboard)))
        {
            throw new InputException(cluster is null
                ? "--detach needs a cluster to leave the sweep with; give --cluster"
                : "--dashboard stays and --detach leaves; every silo serves the dashboard too");
        }

        // The port that a link leads to has the dashboard already.
        bool servesDashboard = parsed.GetValue(Dashboard) && cluster?.Link is null;
        WebSettings? web = servesDashboard ? HostOptions.ReadWeb(parsed, IPAddress.Loopback, defaultPort: 0) : null;
        web = web is null ? null : web with { Port = Ports.Claim(web.Address, web.Port, "--http-port") };
        if (parsed.GetValue(IsDryRun))
        {
            return await PlanAsync(cluster, LoadSweep());
        }

        return await (cluster is null ? RunHereAsync(web) : RunOnAsync(cluster, LoadSweep(), web));
    }

    private LoadedSweep LoadSweep()
    {
        LoadedSweep sweep = Problems.Load(parsed.GetRequiredValue(SweepName));
        Array.ForEach(sweep.Notes, Console.Error.WriteLine);
        return sweep;
    }

    private async Task<int> PlanAsync(ClusterAccess? cluster, LoadedSweep sweep)
    {
        KnownSweep? known = await ReadKnownAsync(sweep.Source.Name, cluster);
        SweepPlan plan = SweepPlan.Of(sweep.Sweep, exists: known is not null, sweep.Notes) with
        {
            Replaces = known?.SharesRunsWith(sweep.Sweep) == false,
        };
        return DryRun.Print(parsed, plan, cluster is null ? HostOptions.ReadWork(parsed).Threads : null);
    }

    /// <summary>What the cluster, or else the folder, has under the sweep's name.</summary>
    private async Task<KnownSweep?> ReadKnownAsync(string name, ClusterAccess? cluster)
    {
        if (cluster is not null)
        {
            var store = new SweepStore(cluster.Storage.Blobs, name);
            return await Waiting.ForAsync(Patience, () => KnownSweep.ReadAsync(store, Problems.Reader), cancellation);
        }

        if (parsed.GetValue(Out) is not string path || !ResultsFolder.IsAt(path))
        {
            return null;
        }

        using ResultsFolder folder = await ResultsFolder.OpenToReadAsync(path);
        return folder.SweepName == name ? await KnownSweep.ReadAsync(folder.Sweep, Problems.Reader) : null;
    }

    private async Task<int> RunHereAsync(WebSettings? web)
    {
        WorkOptions work = HostOptions.ReadWork(parsed);
        if (work.Threads == 0)
        {
            throw new InputException("--threads 0 leaves nothing to make the runs");
        }

        var silo = new EmbeddedSilo(Problems.Reader, work, web, parsed.GetValue(Verbose));
        LoadedSweep sweep = LoadSweep();
        string[] abilities = Problems.Reader.Abilities;
        if (sweep.Sweep.Problem.Requirements.FirstOrDefault(need => !need.IsMetBy(abilities)) is Requirement unmet)
        {
            throw new Place(sweep.Source.FileName).Error($"this process {unmet.Lack}. {unmet.Remedy}");
        }

        using ResultsFolder folder = await ResultsFolder.OpenAsync(Folder, sweep.Source.Name);
        await new Replacing(parsed, cancellation).ConfirmAsync(sweep.Sweep, inCluster: null, Folder);

        // The silo takes longer to start, so this has a core to spare.
        StoredJson.Prepare();
        if (sweep.Sweep.Problem.As<WindProblem>() is not null)
        {
            EarlyCompiler.Start();
        }

        await silo.OpenAsync(folder.Blobs);
        try
        {
            var control = new GrainControl(silo.Grains);
            SweepStatus status = await Retry.ForAsync(Patience, () => SubmitAsync(control, sweep), cancellation);
            var results = new SweepResults(
                folder.Sweep, Problems.Reader, copyTo: null, sweep, silo.Services.GetService<DigestCache>());

            // A folder that cannot be written would keep a script waiting for ever.
            int exitCode = await FollowAsync(control, status, results, longestOutage: Patience, web);
            await silo.HandBackAsync();
            return exitCode;
        }
        catch (OperationCanceledException)
        {
            string fate = await silo.HandBackAsync()
                ? "Finished runs are stored"
                : "The latest runs could not be stored";
            throw new InterruptedException($"interrupted. {fate}; run the same command to go on.");
        }
    }

    private async Task<int> RunOnAsync(ClusterAccess cluster, LoadedSweep sweep, WebSettings? web)
    {
        string name = sweep.Source.Name;
        string collect = $"windsweep report {name} --out DIR";
        if (parsed.GetValue(HostOptions.Threads) is not null)
        {
            Console.Error.WriteLine("--threads has no effect with a cluster: each silo has its own.");
        }

        using ResultsFolder? folder = parsed.GetValue(Detach) ? null : await ResultsFolder.OpenAsync(Folder, name);
        await using ClusterSession session = await ClusterSession.OpenAsync(cluster, Patience, web, cancellation);
        KnownSweep? known = await ReadKnownAsync(name, cluster);
        await new Replacing(parsed, cancellation).ConfirmAsync(sweep.Sweep, known, folder is null ? null : Folder);
        SweepStatus status = await session.CallAsync(control => SubmitAsync(control, sweep), cancellation);
        if (parsed.GetValue(Dashboard) && cluster.Link is not null)
        {
            Console.Error.WriteLine($"Dashboard: {cluster.Link.End.Address}sweeps/{name}");
        }

        if (folder is null)
        {
            string advice = $"Follow it with 'windsweep status {name}', collect it with '{collect}'.";
            Answer.Print(parsed, status, [StatusText.Line(status), advice]);
            return ExitCode.Success;
        }

        try
        {
            // A cluster's outage is someone's to mend, so it is waited out.
            var store = new SweepStore(cluster.Storage.Blobs, name);
            var results = new SweepResults(store, Problems.Reader, folder, sweep, session.Dashboard);
            return await FollowAsync(session.Control, status, results, longestOutage: TimeSpan.MaxValue, web);
        }
        catch (OperationCanceledException)
        {
            throw new InterruptedException(
                $"the sweep goes on in the cluster. Collect it with '{collect}', or 'windsweep cancel {name}'.");
        }
    }

    private static Task<SweepStatus> SubmitAsync(IClusterControl control, LoadedSweep sweep) =>
        control.SubmitAsync(new Submission(sweep.Source, Solver.Version, User));

    private async Task<int> FollowAsync(
        IClusterControl control, SweepStatus status, SweepResults results, TimeSpan longestOutage, WebSettings? web)
    {
        if (web is not null)
        {
            Console.Error.WriteLine($"Dashboard: {web.Url}");
        }

        await new SweepWatch(control, results, longestOutage).UntilEndAsync(status, cancellation);
        var (state, digest) = await Retry.ForAsync(Patience, results.CollectAsync, cancellation);
        int exitCode = await Collection.ReportAsync(parsed, state, digest, Folder);
        await digest.SaveAsync();
        if (web is not null)
        {
            Console.Error.WriteLine($"The dashboard stays at {web.Url} until Ctrl-C.");
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return state.State == SweepState.Cancelled ? ExitCode.Failure : exitCode;
    }
}
