using System.Runtime.CompilerServices;

namespace WindSweep.Statistics;

/// <summary>A shift: the median of all differences a - b, with the interval that inverts the U test.</summary>
internal sealed class HodgesLehmann
{
    private const int FewestValuesThinned = 2000, Thinning = 8;

    private readonly Sample _a, _b;
    private readonly List<Cut> _cuts = new(32);
    private DifferenceBand? _band;
    private HodgesLehmann? _thinned;

    private HodgesLehmann(Sample a, Sample b)
    {
        _a = a;
        _b = b;
    }

    private long Count => (long)_a.Count * _b.Count;

    public static Estimate Shift(Sample a, Sample b)
    {
        var differences = new HodgesLehmann(a, b);
        long count = differences.Count, critical = MannWhitney.CriticalU(a.Count, b.Count);
        double median = (differences.At((count - 1) / 2) + differences.At(count / 2)) / 2;
        if (critical < 0)
        {
            return new Estimate(median, Interval: null);
        }

        return new Estimate(median, new Interval(differences.At(critical), differences.At(count - 1 - critical)));
    }

    /// <summary>
    /// How far a lies above b, in percent of b, for positive values. It is the shift of their logarithms, which have
    /// the same ranks, so the interval keeps its coverage; dividing a shift by an estimated median would not.
    /// </summary>
    public static Estimate ShiftPercent(Sample a, Sample b)
    {
        static Sample Logarithms(Sample sample) => new(sample.Sorted.ToArray().Select(value => Math.Log(value)));
        static double Percent(double logRatio) => 100 * (Math.Exp(logRatio) - 1);
        (double shift, Interval? interval) = Shift(Logarithms(a), Logarithms(b));
        return new Estimate(
            Percent(shift), interval is null ? null : new(Percent(interval.Low), Percent(interval.High)));
    }

    // The difference of the given rank, from 0. There are too many differences to list them all.
    private double At(long rank) => _band?[rank] ?? (_band = BandAround(rank))?[rank] ?? NarrowTo(rank);

    // Every eighth value of large samples tells nearly where a rank lies, so one pass can list the differences near
    // it. That fails where many are tied. The margin is about four times the usual error of the thinned samples.
    private DifferenceBand? BandAround(long rank)
    {
        if (Math.Min(_a.Count, _b.Count) < FewestValuesThinned)
        {
            return null;
        }

        HodgesLehmann thinned = _thinned ??= new HodgesLehmann(_a.Thinned(Thinning), _b.Thinned(Thinning));
        double margin = 24 * Math.Sqrt(_a.Count + _b.Count);
        double Near(double nearRank) =>
            thinned.At(Math.Clamp((long)(nearRank / Count * thinned.Count), 0, thinned.Count - 1));
        var range = new Interval(Near(rank - margin), Near(rank + margin));
        return DifferenceBand.Between(_a, _b, range, most: (int)(8 * margin));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NarrowTo(long rank)
    {
        double low = _a.Min - _b.Max, high = _a.Max - _b.Min, missBefore = double.PositiveInfinity;
        int slowSteps = 0;
        for (int used = 0; low < high; used++)
        {
            if (used == _cuts.Count)
            {
                // Ties make the guesses poor, so after two slow steps the range is halved instead.
                double guess = slowSteps < 2 ? Guess(rank) : double.NaN;
                bool isNear = guess >= low - (high - low) && guess <= high + (high - low);
                double pivot = isNear ? guess : low / 2 + high / 2;
                _cuts.Add(CutAt(Math.Clamp(pivot, low, Math.BitDecrement(high))));
                double miss = Math.Abs(_cuts[used].AtMost - rank - 0.5);
                if (slowSteps >= 2)
                {
                    slowSteps = 1;
                }
                else
                {
                    slowSteps = miss < missBefore * 0.75 ? 0 : slowSteps + 1;
                }

                missBefore = miss;
            }

            Cut cut = _cuts[used];
            if (cut.AtMost > rank)
            {
                high = Math.Min(high, cut.Below);
            }
            else
            {
                low = Math.Max(low, cut.Above);
            }
        }

        return low;
    }

    // Extrapolates from the last two cuts. The first two come from the samples' medians and spreads.
    private double Guess(long rank)
    {
        if (_cuts is not [.., Cut last])
        {
            return _a.Median - _b.Median;
        }

        double perRank = _cuts is [.., Cut before, _]
            ? (last.Middle - before.Middle) / (last.AtMost - before.AtMost)
            : (_a.Quantile(0.75) - _a.Quantile(0.25) + _b.Quantile(0.75) - _b.Quantile(0.25)) / Count;
        return last.Middle + (rank + 0.5 - last.AtMost) * perRank;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cut CutAt(double pivot)
    {
        ReadOnlySpan<double> first = _a.Sorted, second = _b.Sorted;
        double below = double.NegativeInfinity, above = double.PositiveInfinity;
        long greater = 0;
        int j = 0;
        foreach (double value in first)
        {
            for (; j < second.Length; j++)
            {
                double difference = value - second[j];
                if (difference <= pivot)
                {
                    below = double.MaxNative(below, difference);
                    break;
                }

                above = double.MinNative(above, difference);
            }

            greater += j;
        }

        return new Cut(Count - greater, below, above);
    }

    /// <summary>How many differences are at most some value, and the nearest ones on either side of it.</summary>
    private readonly record struct Cut(long AtMost, double Below, double Above)
    {
        public double Middle => Below / 2 + Above / 2;
    }
}
