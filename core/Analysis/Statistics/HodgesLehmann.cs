namespace WindSweep.Analysis.Statistics;

/// <summary>A shift: the median of all differences a - b, with the interval that inverts the U test.</summary>
internal static class HodgesLehmann
{
    public static Estimate Shift(Sample a, Sample b)
    {
        long count = (long)a.Count * b.Count, critical = MannWhitney.CriticalU(a.Count, b.Count);
        double median = (Difference(a, b, (count - 1) / 2) + Difference(a, b, count / 2)) / 2;
        return new Estimate(
            median, critical < 0 ? null : new Interval(Difference(a, b, critical), Difference(a, b, count - 1 - critical)));
    }

    // The difference of the given rank, from 0, found by bisection: large samples have too many to list.
    private static double Difference(Sample a, Sample b, long rank)
    {
        ReadOnlySpan<double> second = b.Sorted;
        double low = a.Min - b.Max, high = a.Max - b.Min;
        while (low < high)
        {
            double pivot = Math.Min(low / 2 + high / 2, Math.BitDecrement(high));
            double nearestBelow = low, nearestAbove = high;
            long atMost = 0;
            int j = 0;
            foreach (double value in a.Sorted)
            {
                while (j < second.Length && value - second[j] > pivot)
                {
                    j++;
                }

                atMost += second.Length - j;
                nearestBelow = j < second.Length ? Math.Max(nearestBelow, value - second[j]) : nearestBelow;
                nearestAbove = j > 0 ? Math.Min(nearestAbove, value - second[j - 1]) : nearestAbove;
            }

            (low, high) = atMost > rank ? (low, nearestBelow) : (nearestAbove, high);
        }

        return low;
    }
}
