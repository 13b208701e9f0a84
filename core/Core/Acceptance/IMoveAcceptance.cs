using WindSweep.Core.Search;

namespace WindSweep.Core.Acceptance;

/// <summary>The objectives at a decision, and the share of the run that is left, from 1 down to 0.</summary>
internal readonly record struct Decision(double Candidate, double Current, double Best, double Initial, double Left);

/// <summary>Decides on a feasible move that is no new best. The search always accepts a new best.</summary>
internal interface IMoveAcceptance
{
    /// <summary>What the rule's moving threshold is called, if it has one; traces record it.</summary>
    string? ControlName => null;

    double Control(double initial, double left) => double.NaN;

    bool Accepts(in Decision decision, Rng random);
}
