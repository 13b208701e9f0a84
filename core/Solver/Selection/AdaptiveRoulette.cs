using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Selection;

/// <summary>
/// AR (after Ropke and Pisinger, 2006): picks with odds that follow how often each heuristic has lately improved the
/// current layout. A share of the picks is uniform, so that a heuristic that fell behind can come back.
/// </summary>
internal sealed class AdaptiveRoulette : ISelectionMethod
{
    private const int TriesPerHeuristicInASegment = 50;
    private const double Reaction = 0.05, UniformShare = 0.3;

    private readonly int _heuristics;

    // For each heuristic its decaying improvements, its decaying tries and its cumulative odds; then the tries of this
    // segment.
    private readonly double[] _memory;

    public AdaptiveRoulette(int heuristics)
    {
        _heuristics = heuristics;
        _memory = new double[3 * heuristics + 1];
        _memory.AsSpan(0, 2 * heuristics).Fill(1);
        Reweigh();
    }

    public Span<double> Memory => _memory;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pick(Rng random)
    {
        double draw = random.Fraction();
        int pick = 0;
        ReadOnlySpan<double> allOdds = _memory.AsSpan(2 * _heuristics, _heuristics - 1);
        foreach (Vector256<double> odds in MemoryMarshal.Cast<double, Vector256<double>>(allOdds))
        {
            pick += (int)uint.PopCount(
                Vector256.GreaterThanOrEqual(Vector256.Create(draw), odds).ExtractMostSignificantBits());
        }

        foreach (double odds in allOdds[^(allOdds.Length % Vector256<double>.Count)..])
        {
            pick += draw >= odds ? 1 : 0;
        }

        return pick;
    }

    public void Learn(int heuristic, Feedback feedback)
    {
        _memory[heuristic] += feedback.Improvement > 0 ? 1 : 0;
        _memory[_heuristics + heuristic]++;
        _memory[^1]++;
        if (_memory[^1] == TriesPerHeuristicInASegment * _heuristics)
        {
            Reweigh();
        }
    }

    private void Reweigh()
    {
        Span<double> improved = _memory, tried = improved[_heuristics..], odds = tried[_heuristics..];
        double total = 0;
        for (int heuristic = 0; heuristic < _heuristics; heuristic++)
        {
            // The root keeps a heuristic with many tiny improvements from taking the picks of those that change more.
            total += Math.Sqrt(improved[heuristic] / tried[heuristic] + 1e-12);
            odds[heuristic] = total;
            improved[heuristic] = improved[heuristic] < 1e-9 ? 0 : improved[heuristic] * (1 - Reaction);
            tried[heuristic] *= 1 - Reaction;
        }

        for (int heuristic = 0; heuristic < _heuristics; heuristic++)
        {
            odds[heuristic] =
                (1 - UniformShare) * odds[heuristic] / total + UniformShare * (heuristic + 1) / _heuristics;
        }

        _memory[^1] = 0;
    }
}
