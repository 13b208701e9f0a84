using System.Collections.Immutable;
using WindSweep.Core.Acceptance;
using WindSweep.Core.Heuristics;
using WindSweep.Core.Selection;

namespace WindSweep.Core.Search;

/// <summary>Every part of the search. A line here makes a new one known to sweeps, commands and reports.</summary>
internal static class Registry
{
    private static readonly Parameter MoveRange =
        new("move_range", "LLH1's range, in median distances between nearest sites", 2.5, 0.1, 1000);

    private static readonly Parameter Window =
        new("window", "How many of a heuristic's last tries BC3 and BC4 look at", 5, 1, 1000, IsWhole: true);

    private static readonly Parameter FinalLevel =
        new("final_level", "GD's last water level, as a share of the initial objective", 0.75, 0, 1);

    public static ImmutableArray<Model> Models { get; } =
    [
        new("M1", "sequential", UsesAlgorithm1: true, MovesTurbines: false),
        new("M2", "simultaneous, from a random start", UsesAlgorithm1: false, MovesTurbines: true),
        new("M3", "simultaneous, from Algorithm 1", UsesAlgorithm1: true, MovesTurbines: true),
    ];

    public static ImmutableArray<Heuristic> Heuristics { get; } =
    [
        new(1, "move a turbine", true, (run, map) => new MoveTurbine(map.NeighboursWithin(run[MoveRange])), MoveRange),
        new(2, "replace a turbine", true, (_, _) => new ReplaceTurbine(new AddTurbine(int.MaxValue))),
        new(3, "remove a turbine", true, (run, _) => new RemoveTurbine(run.Farm.TurbineCount.Min)),
        new(4, "add a turbine", true, (run, _) => new AddTurbine(run.Farm.TurbineCount.Max)),
        new(5, "endpoint to nearest endpoint", false, (_, _) => new JoinEndpoints()),
        new(6, "endpoint to nearest node", false, (_, _) => new RecableEndpoint()),
        new(7, "swap endpoints' targets", false, (_, _) => new SwapEndpointTargets()),
        new(8, "re-cable at random", false, (_, _) => new RecableAtRandom()),
        new(9, "straight to the substation", false, (_, _) => new RecableToSubstation()),
        new(10, "re-root a branch", false, (_, _) => new RerootBranch()),
    ];

    public static ImmutableArray<Policy<ISelectionMethod>> SelectionMethods { get; } =
    [
        new("SR", "simple random", run => new SimpleRandom(run.Pool.Length)),
        new("SS", "sequence selection", run => new SequenceSelection(run.Pool.Length)),
        new("BC1", "best success rate", run => new BestChoice(run.Pool.Length, Reward.Improved)),
        new("BC2", "best mean gain", run => new BestChoice(run.Pool.Length, Reward.Gain)),
        new("BC3", "best recent success rate", run => new BestChoice(run.Pool.Length, Reward.Improved, (int)run[Window]), Window),
        new("BC4", "best recent mean gain", run => new BestChoice(run.Pool.Length, Reward.Gain, (int)run[Window]), Window),
    ];

    public static ImmutableArray<Policy<IMoveAcceptance>> AcceptanceRules { get; } =
    [
        new("OI", "only improve", _ => new OnlyImprove()),
        new("IE", "improve or equal", _ => new ImproveOrEqual()),
        new("GD", "great deluge", run => new GreatDeluge(run[FinalLevel]), FinalLevel),
        new("SA", "simulated annealing, as printed in the paper", _ => new SimulatedAnnealing()),
    ];

    public static ImmutableArray<Parameter> Parameters { get; } =
    [
        .. Heuristics.SelectMany(part => part.Parameters)
            .Concat(SelectionMethods.SelectMany(part => part.Parameters))
            .Concat(AcceptanceRules.SelectMany(part => part.Parameters))
            .Distinct(),
    ];
}
