using WindSweep.Core.Cabling;
using WindSweep.Core.Search;

namespace WindSweep.Core.Heuristics;

/// <summary>One kind of move. It edits a copy of the layout; the search checks, prices and perhaps keeps the result.</summary>
internal interface ILowLevelHeuristic
{
    /// <summary>Returns false, with the layout untouched, where the move does not apply.</summary>
    bool TryApply(Layout layout, Rng random);
}
