using System.CommandLine;
using WindSweep.Client.Commands;
using WindSweep.Client.Terminal;

if (Console.IsErrorRedirected)
{
    Console.SetError(new ForgivingWriter(Console.Error));
}

var root = new RootCommand("Optimises wind farm layouts with selection hyper-heuristics, and compares them over large sweeps.")
{
    CommonOptions.Json,
    new InitCommand(),
    RunCommand.Create(),
    ReportCommand.Create(),
    new SolveCommand(),
    new RouteCommand(),
    new EvaluateCommand(),
    new ImportCommand(),
    new ExportCommand(),
    new CompareCommand(),
    SweepCommands.List(),
    SweepCommands.Status(),
    SweepCommands.Pause(),
    SweepCommands.Resume(),
    SweepCommands.Cancel(),
    SweepCommands.Silos(),
};

return await CommandRunner.RunAsync(root, args);
