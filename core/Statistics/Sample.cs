namespace WindSweep.Statistics;

/// <summary>
/// The results of one algorithm. They are kept sorted, so nothing depends on the order they came in.
/// An infinite value is a run that found no solution, and must have the sign that makes it the worst.
/// </summary>
internal sealed class Sample
{
    // Reading a decimal number is off by up to 2^-53 of it, and taking a mean by as much again.
    private const double RoundOff = 1e-15;

    private readonly double[] _sorted;

    public Sample(IEnumerable<double> values)
    {
        _sorted = [.. values];
        Array.Sort(_sorted);
        if (_sorted.Length == 0 || double.IsNaN(Min)
            || (double.IsNegativeInfinity(Min) && double.IsPositiveInfinity(Max)))
        {
            throw new ArgumentException(
                "A sample needs a value, no NaN, and no infinities of both signs.", nameof(values));
        }

        if (double.IsInfinity(Min) || double.IsInfinity(Max))
        {
            double[] finite = Array.FindAll(_sorted, double.IsFinite);
            Finite = finite.Length > 0 ? new Sample(finite) : null;
            Mean = double.IsInfinity(Min) ? Min : Max;
            return;
        }

        Finite = this;
        Mean = Math.Clamp(CompensatedSum(_sorted) / Count, Min, Max);
        double squares = 0;
        foreach (double value in _sorted)
        {
            squares += (value - Mean) * (value - Mean);
        }

        StandardDeviation = Count > 1 ? Math.Sqrt(squares / (Count - 1)) : null;
    }

    public ReadOnlySpan<double> Sorted => _sorted;

    public int Count => _sorted.Length;

    /// <summary>The finite values alone; null where there are none.</summary>
    public Sample? Finite { get; }

    public int InfiniteCount => Count - (Finite?.Count ?? 0);

    public double Mean { get; }

    /// <summary>With n - 1 in the divisor, so a single value has none. Nor have infinite values.</summary>
    public double? StandardDeviation { get; }

    public double Min => _sorted[0];

    public double Max => _sorted[^1];

    public double Median => Quantile(0.5);

    /// <summary>The largest finite value, without its sign.</summary>
    public double Magnitude => Finite is null ? 0 : Math.Max(-Finite.Min, Finite.Max);

    public static Sample Pool(Sample[] samples) =>
        samples is [Sample only] ? only : new Sample(samples.SelectMany(sample => sample._sorted));

    /// <summary>
    /// Negative where the first sample has the better mean, and 0 where the means differ by round-off alone.
    /// Of two infinite means, the one with the smaller share of infinite values is the better.
    /// </summary>
    public static int CompareMeans(Sample a, Sample b, bool maximise)
    {
        int byInfinities = ((long)a.InfiniteCount * b.Count).CompareTo((long)b.InfiniteCount * a.Count);
        if (byInfinities != 0 || a.Finite is null || b.Finite is null)
        {
            return byInfinities;
        }

        double difference = a.Finite.Mean - b.Finite.Mean;
        bool isTie = Math.Abs(difference) <= RoundOff * Math.Max(a.Magnitude, b.Magnitude);
        return isTie ? 0 : Math.Sign(maximise ? -difference : difference);
    }

    /// <summary>One value in so many, evenly spread over the order.</summary>
    public Sample Thinned(int step)
    {
        int count = Count / step;
        return new Sample(Enumerable.Range(0, count).Select(index => _sorted[(2L * index + 1) * Count / (2 * count)]));
    }

    /// <summary>Linear between order statistics, as NumPy and R do by default.</summary>
    public double Quantile(double share)
    {
        double place = share * (Count - 1);
        int below = (int)place;
        double low = _sorted[below];
        double high = _sorted[Math.Min(below + 1, Count - 1)];
        if (place == below || double.IsInfinity(low))
        {
            return low;
        }

        return low + (place - below) * (high - low);
    }

    // The paper's counts turn on whether two means are equal, so rounding must not tell them apart.
    private static double CompensatedSum(double[] values)
    {
        double sum = 0;
        double lost = 0;
        foreach (double value in values)
        {
            double next = sum + value;
            lost += Math.Abs(sum) >= Math.Abs(value) ? sum - next + value : value - next + sum;
            sum = next;
        }

        return sum + lost;
    }
}
