using System.Collections.Immutable;
using WindSweep.Sweeps.Definitions;

namespace WindSweep.Sweeps.Racing;

/// <summary>How the race of each group stands, in the sweep's order.</summary>
internal sealed record RaceState(RaceRules Rules, ImmutableArray<GroupStanding> Groups)
    : Selection([.. Groups.Select(group => group.Choice).OfType<Choice>()])
{
    public override IEnumerable<Cell> Ranked => Groups.SelectMany(group => group.Racers).Select(racer => racer.Cell)
        .Concat(Groups.SelectMany(group => group.Confirming));
}

/// <param name="Racers">The leader, the others that are still in, and then those that left, the closest first.</param>
/// <param name="Leads">Who led at each look.</param>
/// <param name="Confirming">The cells of its confirmation, which can begin before the race has ended.</param>
/// <param name="Choice">Null until the group's race has ended.</param>
internal sealed record GroupStanding(
    ImmutableArray<Racer> Racers, ImmutableList<Lead> Leads, ImmutableArray<Cell> Confirming, Choice? Choice)
{
    public string Name => Racers[0].Cell.Group;
}

/// <param name="Cell">With the repeats that it has been given.</param>
/// <param name="Exit">Null while it is in the race.</param>
internal sealed record Racer(Cell Cell, RaceExit? Exit);

/// <summary>The look at which an algorithm last left the race.</summary>
/// <param name="GroupRuns">How many runs of the whole group that look saw.</param>
/// <param name="Runs">How many of its own.</param>
/// <param name="Share">Of the pairs of its runs and the leader's, the share that it won.</param>
internal sealed record RaceExit(int GroupRuns, int Runs, int FailedRuns, string Leader, double Share);

/// <param name="Left">How many algorithms were in the race after the look.</param>
internal sealed record Lead(int GroupRuns, Cell Leader, int Left);
