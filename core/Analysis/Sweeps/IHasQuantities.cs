using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Analysis.Sweeps;

/// <summary>A number that a problem reports of each solution, beside its objective.</summary>
/// <param name="ValueOf">Null for a solution that has no such number.</param>
internal sealed record Quantity(string Column, string Title, Func<Scores, Cell, double?> ValueOf)
{
    /// <summary>Whether response curves show it.</summary>
    public bool HasResponse { get; init; } = true;

    /// <summary>Whether it is simply the number that each solution holds under the name of the column.</summary>
    public bool IsStored { get; init; }

    /// <summary>One of the numbers that a solution holds, by its name.</summary>
    public static Quantity Stored(string name) => new(name, name, (scores, _) => scores[name]) { IsStored = true };

    public static Quantity ObjectiveIn(Measure measure) =>
        new(Scores.ObjectiveName, measure.Title, (scores, _) => scores.Objective) { IsStored = true };
}

/// <summary>
/// Sums what only the problem can read in the outcomes of one cell. Their order must make no difference.
/// </summary>
internal interface IArtefactSum
{
    void Add(Outcome outcome);

    void Add(IArtefactSum other);

    void Save(BinaryWriter writer);

    /// <summary>Takes up what <see cref="Save"/> wrote in this same build.</summary>
    void Restore(BinaryReader reader);
}

/// <summary>
/// A problem that says how its outcomes are tabulated. Any other gets a column for each number that its runs give.
/// </summary>
internal interface IHasQuantities
{
    /// <summary>The measure that its CSV files can leave unsaid. Any other adds a column for the unit.</summary>
    Measure UsualMeasure { get; }

    IReadOnlyList<Quantity> QuantitiesOf(Sweep sweep);

    IArtefactSum NewArtefactSum();
}
