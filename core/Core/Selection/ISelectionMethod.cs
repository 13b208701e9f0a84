using WindSweep.Core.Search;

namespace WindSweep.Core.Selection;

/// <summary>Chooses the next heuristic, by its place in the run's pool.</summary>
internal interface ISelectionMethod
{
    /// <summary>All that the method has learnt. A checkpoint saves these numbers and later writes them back.</summary>
    Span<double> Memory { get; }

    int Pick(Rng random);

    /// <summary><paramref name="gain"/> is how far the move lowered the best objective so far, else 0.</summary>
    void Learn(int heuristic, double gain);
}
