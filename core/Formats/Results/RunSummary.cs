using WindSweep.Core.Farms;
using WindSweep.Core.Sweeps;

namespace WindSweep.Formats.Results;

/// <summary>The part of a stored <see cref="RunRecord"/> that a coordinator needs, which is far quicker to read.</summary>
internal sealed record RunSummary(RunId Run, string Solver, int Revision, RunSummary.Result? Outcome = null)
{
    internal sealed record Result(Costs Best);
}
