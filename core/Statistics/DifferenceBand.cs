using System.Runtime.CompilerServices;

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
        List<double> differences = [];
        long lower = 0;
        int start = 0;
        foreach (double value in a.Sorted)
        {
            while (start < second.Length && value - second[start] > high)
            {
                start++;
            }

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
}
