using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindSweep.Statistics;

/// <summary>Those of all differences a - b between two samples' values that lie in a narrow range, in order.</summary>
internal sealed class DifferenceBand
{
    private readonly List<double> _differences;
    private readonly long _lower;

    private DifferenceBand(List<double> differences, long lower)
    {
        differences.Sort();
        _differences = differences;
        _lower = lower;
    }

    /// <summary>The difference of that rank among them all, from 0. Null if it is outside the band.</summary>
    public double? this[long rank] =>
        rank >= _lower && rank - _lower < _differences.Count ? _differences[(int)(rank - _lower)] : null;

    /// <summary>Null if the range holds more than <paramref name="most"/> differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DifferenceBand? Between(Sample a, Sample b, Interval range, int most)
    {
        ReadOnlySpan<double> second = b.Sorted;
        (double low, double high) = range;
        List<double> differences = new(most / 3);
        long lower = 0;
        int start = 0;
        foreach (double value in a.Sorted)
        {
            start += CountAbove(high, value, second[start..]);
            int end = start;
            for (; end < second.Length && value - second[end] >= low; end++)
            {
                differences.Add(value - second[end]);
            }

            lower += second.Length - end;
            if (differences.Count > most)
            {
                return null;
            }
        }

        return new DifferenceBand(differences, lower);
    }

    // Four at a time and without a branch for each, since the processor cannot foresee where the count ends.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountAbove(double limit, double value, ReadOnlySpan<double> others)
    {
        int count = 0;
        while (others.Length - count >= Vector256<double>.Count)
        {
            Vector256<double> differences = Vector256.Create(value) - Vector256.Create(others[count..]);
            int above = BitOperations.PopCount(
                Vector256.GreaterThan(differences, Vector256.Create(limit)).ExtractMostSignificantBits());
            count += above;
            if (above < Vector256<double>.Count)
            {
                return count;
            }
        }

        while (count < others.Length && value - others[count] > limit)
        {
            count++;
        }

        return count;
    }
}
