using System.Diagnostics;
using Spectre.Console;
using WindSweep.Grains.Contracts;
using WindSweep.Sweeps.Results;

namespace WindSweep.Client.Terminal;

/// <summary>Progress on standard error: a bar on a terminal, and plain lines in a log.</summary>
internal static class ProgressDisplay
{
    public static Task<T> ShowAsync<T>(Func<Action<SweepStatus>, Task<T>> work) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? work(Lines())
            : WithBarAsync(work);

    // Lines come less often as time goes by, so that a sweep of days leaves a short log.
    private static Action<SweepStatus> Lines()
    {
        var clock = Stopwatch.StartNew();
        double dueSeconds = 0;
        (SweepState, bool)? shown = null;
        return status =>
        {
            if (clock.Elapsed.TotalSeconds >= dueSeconds || shown != (status.State, status.Notice is null))
            {
                Console.Error.WriteLine(StatusText.Line(status));
                shown = (status.State, status.Notice is null);
                dueSeconds = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 10, 1, 60);
            }
        };
    }

    private static Task<T> WithBarAsync<T>(Func<Action<SweepStatus>, Task<T>> work)
    {
        // Spectre would judge by standard output, which may well be a file while standard error is a terminal.
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
        });
        var words = new TaskDescriptionColumn { Alignment = Justify.Left };
        return console.Progress()
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), words)
            .StartAsync(context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                return work(status =>
                {
                    bar.Value = status.Progress;
                    bool isUsual = status.State is SweepState.Running or SweepState.Done;
                    string state = isUsual ? "" : $"{status.State.Word}, ";
                    string share = StatusText.OfTheWork(status) is [_, .. string words] ? $"{words}, " : "";
                    bar.Description = Markup.Escape(share + state + StatusText.Details(status));
                });
            });
    }
}
