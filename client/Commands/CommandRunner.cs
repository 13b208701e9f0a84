using System.CommandLine;
using System.CommandLine.Parsing;
using WindSweep.Client.Terminal;
using WindSweep.Formats.Text;

namespace WindSweep.Client.Commands;

/// <summary>Runs a command, and turns what goes wrong into one message and an exit code.</summary>
internal static class CommandRunner
{
    /// <summary>After Ctrl-C, a command has this long to store what it has.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(30);

    public static async Task<int> RunAsync(RootCommand root, string[] arguments)
    {
        // Without this, an argument that starts with @ would be read as a file of further arguments.
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [ParseError first, ..])
        {
            return Refuse(parsed, UsageMessage(parsed, first), ExitCode.BadInput);
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = StopTimeout });
        }
        catch (InputException error)
        {
            return Refuse(parsed, error.Message, ExitCode.BadInput);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Refuse(parsed, error.Message, ExitCode.Failure);
        }
        catch (OperationCanceledException)
        {
            return Refuse(parsed, "interrupted", ExitCode.Interrupted);
        }
    }

    private static string UsageMessage(ParseResult parsed, ParseError first)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> options = command.Options.Select(option => option.Name).Union([CommonOptions.Json.Name, "--help"]);
        string? strayOption = parsed.UnmatchedTokens.FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal));
        return (strayOption, parsed.UnmatchedTokens) switch
        {
            (_, [string word, ..]) when command is RootCommand && !word.StartsWith('-') =>
                Spelling.Unknown("command", word, command.Subcommands.Select(known => known.Name)),
            (string option, _) => Spelling.Unknown("option", option.Split('=')[0], options),
            _ => $"{first.Message} See 'windsweep {(command is RootCommand ? "" : command.Name + " ")}--help'.",
        };
    }

    private static int Refuse(ParseResult parsed, string message, int exitCode)
    {
        Console.Error.WriteLine($"windsweep: {message}");
        if (parsed.GetResult(CommonOptions.Json) is { Implicit: false })
        {
            Answer.PrintJson(new { Error = message });
        }

        return exitCode;
    }
}
