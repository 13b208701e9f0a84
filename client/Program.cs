using System.CommandLine;
using WindSweep.Client.Commands;

var root = new RootCommand("Optimises wind farm layouts with selection hyper-heuristics, and compares them over large sweeps.")
{
    CommonOptions.Json,
    new SolveCommand(),
    new EvaluateCommand(),
    new CompareCommand(),
};

return await CommandRunner.RunAsync(root, args);
