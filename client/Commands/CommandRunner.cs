using System.CommandLine;
using WindSweep.Client.Terminal;
using WindSweep.Core;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Silo.CommandLines;

namespace WindSweep.Client.Commands;

/// <summary>Runs a command, and turns what goes wrong into one message and an exit code.</summary>
internal static class CommandRunner
{
    /// <summary>After Ctrl-C, a command has this long to store what it has.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(30);

    public static async Task<int> RunAsync(RootCommand root, string[] arguments)
    {
        ParseResult parsed = Usage.Parse(root, arguments is [] ? ["--help"] : arguments);
        if (arguments is ["--version", "--json"] or ["--json", "--version"])
        {
            Answer.PrintJson(new { Product.Version, Solver = Solver.Version });
            return ExitCode.Success;
        }

        if (Usage.MistakeIn(parsed) is string mistake)
        {
            return Refuse(parsed, mistake, ExitCode.BadInput);
        }

        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = StopTimeout });
        }
        catch (Exception error) when (error is InputException or RefusedException)
        {
            return Refuse(parsed, error.Message, ExitCode.BadInput);
        }
        catch (Exception error) when (Faults.IsTransient(error) || error is UnauthorizedAccessException)
        {
            return Refuse(parsed, error.Message, ExitCode.Failure);
        }
        catch (OperationCanceledException error)
        {
            return Refuse(parsed, error is InterruptedException ? error.Message : "interrupted", ExitCode.Interrupted);
        }
    }

    private static int Refuse(ParseResult parsed, string message, int exitCode)
    {
        message = Secrets.Hide(message);
        Console.Error.WriteLine($"windsweep: {message}");
        if (parsed.GetResult(CommonOptions.Json) is { Implicit: false })
        {
            ForgivingWriter.Try(() => Answer.PrintJson(new { Error = message }));
        }

        return exitCode;
    }
}
