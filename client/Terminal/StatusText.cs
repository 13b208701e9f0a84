using WindSweep.Analysis.Reports;
using WindSweep.Core.Search;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Sweeps.Results;

namespace WindSweep.Client.Terminal;

/// <summary>A sweep's or a silo's status in words.</summary>
internal static class StatusText
{
    public static string Line(SweepStatus status) =>
        $"{status.Name}: {status.State.Word}, {Percent(status)}{OfTheWork(status)}, {Details(status)}";

    public static string LineWithSubmitter(SweepStatus status) =>
        status.SubmittedBy is string submitter ? $"{Line(status)}; submitted by {submitter}" : Line(status);

    public static string Line(SiloReport silo) =>
        $"{silo.Name} at {silo.Address.Split('@')[0]}: {silo.BusyThreads} of {silo.Threads} threads busy, "
        + $"{silo.RunsDone:N0} runs done, release {silo.Version.Split('+')[0]}"
        + string.Concat((silo.Plugins ?? []).Select(hash => $", plug-in {Plugin.Abridge(hash)}"));

    public static string Details(SweepStatus status) => string.Join(", ", new[]
    {
        $"{status.Done:N0} of {Total(status)} runs{(AreLongRunsLeft(status) ? " (the rest are longer)" : "")}",
        status.Reused > 0 ? $"{status.Reused:N0} taken from other sweeps" : null,
        status.Failed > 0 ? $"{status.Failed:N0} failed" : null,
        status.RunsPerSecond > 0 ? Rate(status.RunsPerSecond) : null,
        status.SecondsLeft is double left ? $"{Duration(left)} left" : null,
        status.Notice is null ? null : Wording.OneLine(Secrets.Hide(status.Notice)),
    }.OfType<string>());

    public static IEnumerable<string> Table(IEnumerable<SweepStatus> sweeps)
    {
        string[][] rows =
        [
            ["NAME", "STATE", "PROGRESS", "SUBMITTED (UTC)", "BY", "RUNS"],
            .. sweeps.Select(sweep => new[]
            {
                sweep.Name, sweep.State.Word, Percent(sweep), $"{sweep.SubmittedAt.UtcDateTime:yyyy-MM-dd HH:mm}",
                sweep.SubmittedBy ?? "-", Details(sweep),
            }),
        ];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string LineOf(string[] row) => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])));
        return rows.Select(row => LineOf(row).TrimEnd());
    }

    // Runs differ in length, so the share of the work is seldom that of the runs.
    public static string OfTheWork(SweepStatus status) => status.Progress < 1 ? " of the work" : "";

    // An estimate gets two digits, so that it does not seem to know more than it does.
    private static string Total(SweepStatus status)
    {
        if (!status.RunsAreEstimated)
        {
            return $"{status.Runs:N0}";
        }

        double step = Math.Pow(10, Math.Max(0, $"{status.Runs}".Length - 2));
        return $"about {Math.Max(Math.Round(status.Runs / step) * step, status.Done):N0}";
    }

    // Nearly all runs may be done with half of the work still to come, as before the finals.
    private static bool AreLongRunsLeft(SweepStatus status) =>
        status.State.WantsWork && status.Done + status.Failed > (status.Progress + 0.1) * status.Runs;

    // Rounded down, so that 100 % means finished.
    private static string Percent(SweepStatus status) => $"{Math.Floor(100 * status.Progress)} %";

    private static string Rate(double perSecond) => perSecond switch
    {
        >= 10 => $"{perSecond:N0} runs/s",
        >= 0.1 => $"{perSecond:0.0} runs/s",
        _ => $"{perSecond * 60:0.0} runs/min",
    };

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 100 * 60 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86_400:N0} days",
    };
}
