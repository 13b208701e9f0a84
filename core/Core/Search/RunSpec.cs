using System.Collections.Immutable;
using WindSweep.Core.Acceptance;
using WindSweep.Core.Farms;
using WindSweep.Core.Selection;

namespace WindSweep.Core.Search;

/// <summary>All that decides a run's result, but for its seed.</summary>
internal sealed record RunSpec(
    Farm Farm,
    Model Model,
    Policy<ISelectionMethod> Selection,
    Policy<IMoveAcceptance> Acceptance,
    long Iterations,
    ImmutableArray<Heuristic> Pool,
    ImmutableDictionary<string, double> Settings)
{
    /// <summary>The parameters that this run's parts read; the others cannot change its result.</summary>
    public IEnumerable<Parameter> Parameters =>
        Pool.SelectMany(heuristic => heuristic.Parameters).Concat(Selection.Parameters).Concat(Acceptance.Parameters).Distinct();

    public double this[Parameter parameter] => Settings.GetValueOrDefault(parameter.Name, parameter.Default);
}
