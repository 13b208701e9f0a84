using System.Collections.Concurrent;

namespace WindSweep.Statistics;

/// <summary>The paper's four counts for one algorithm: &gt;, &lt;, ≥ and ≤.</summary>
internal sealed record Standing(int Better, int Worse, int SlightlyBetter, int SlightlyWorse);

/// <summary>
/// One algorithm against another. U, A12 and the shift describe the values, whichever direction is better.
/// </summary>
internal sealed class PairComparison(Sample a, Sample b, MannWhitneyResult test, double holmP)
{
    private Estimate? _shift;

    public Sample A => a;

    public Sample B => b;

    public MannWhitneyResult Test => test;

    public double HolmP => holmP;

    public double A12 => VarghaDelaney.A12(Test.U, A.Count, B.Count);

    public bool IsSignificant => HolmP <= Significance.Alpha;

    public Interval A12Interval() => VarghaDelaney.IntervalOf(A12, A.Count, B.Count);

    /// <summary>
    /// A run that is infinite lies infinitely far from a finite one, and level with another infinite one.
    /// </summary>
    public Estimate Shift() => _shift ??= FindShift();

    private Estimate FindShift()
    {
        if (A.InfiniteCount + B.InfiniteCount == 0)
        {
            return HodgesLehmann.Shift(A, B);
        }

        // Finite runs differ by at most twice the magnitude, so a larger difference has a stand-in in it.
        double magnitude = Math.Max(A.Magnitude, B.Magnitude) + 1;
        Sample WithStandIns(Sample sample) =>
            new(sample.Sorted.ToArray().Select(value => Math.Clamp(value, -16 * magnitude, 16 * magnitude)));
        double Restored(double shift) => Math.Abs(shift) > 2 * magnitude ? shift * double.PositiveInfinity : shift;
        (double value, Interval? interval) = HodgesLehmann.Shift(WithStandIns(A), WithStandIns(B));
        return new Estimate(
            Restored(value), interval is null ? null : new(Restored(interval.Low), Restored(interval.High)));
    }
}

/// <summary>Every pair of algorithms in a group, tested, and the paper's table of them (Tables 3 to 5).</summary>
internal sealed class GroupComparison
{
    /// <summary>Large pairs are tested on all cores, and kept, since a report asks for a shift several times.</summary>
    private const int FewestValuesOfLargePair = 20_000;

    private readonly ConcurrentDictionary<(int, int), PairComparison> _keptPairs = new();
    private readonly double[] _u;
    private readonly double[] _p;
    private readonly double[] _holmP;
    private readonly WinnerRule _rule;

    /// <param name="ranking">The order of the samples, where something other than these tests has decided it.</param>
    public GroupComparison(
        IReadOnlyList<Sample> samples,
        bool maximise = false,
        WinnerRule rule = WinnerRule.Paper,
        IReadOnlyList<int>? ranking = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(samples.Count);
        Samples = samples;
        Maximise = maximise;
        _rule = rule;
        int pairs = checked(samples.Count * (samples.Count - 1) / 2);
        _u = new double[pairs];
        _p = new double[pairs];
        TestAllPairs();
        _holmP = Holm.Adjust(_p);
        int[] all = [.. Enumerable.Range(0, samples.Count)];
        Standings = Array.ConvertAll(all, StandingOf);
        int[] wins =
            Array.ConvertAll(all, index => rule == WinnerRule.Paper ? Standings[index].Better : TestsWonBy(index));
        Ranking = ranking ??
            [.. all.OrderByDescending(index => wins[index]).ThenBy(index => index, Comparer<int>.Create(CompareMeans))];
    }

    public IReadOnlyList<Sample> Samples { get; }

    public bool Maximise { get; }

    public IReadOnlyList<Standing> Standings { get; }

    /// <summary>The samples' indices: most significant wins first, then the best mean, then the earliest.</summary>
    public IReadOnlyList<int> Ranking { get; }

    public int Winner => Ranking[0];

    public int PairCount => _p.Length;

    public int ExactPairCount => Enumerable.Range(0, Samples.Count)
        .Sum(b => Samples.Take(b).Count(a => MannWhitney.IsExact(a.Count, Samples[b].Count)));

    public bool HasSignificantPair => Array.Exists(_holmP, p => p <= Significance.Alpha);

    public PairComparison Pair(int a, int b)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(a, b);
        Sample first = Samples[a];
        Sample second = Samples[b];
        int place = PlaceOf(a, b);
        double u = UOf(a, b);
        var test = new MannWhitneyResult(u, _p[place], MannWhitney.IsExact(first.Count, second.Count));
        var pair = new PairComparison(first, second, test, _holmP[place]);
        return first.Count + second.Count < FewestValuesOfLargePair ? pair : _keptPairs.GetOrAdd((a, b), pair);
    }

    /// <summary>
    /// Whether the pair's first algorithm wins more of the run-against-run comparisons than it loses.
    /// </summary>
    public bool Favours(PairComparison pair) => Maximise ? pair.A12 > 0.5 : pair.A12 < 0.5;

    private static int PlaceOf(int a, int b) => a < b ? b * (b - 1) / 2 + a : a * (a - 1) / 2 + b;

    private void TestAllPairs()
    {
        void TestAgainstEarlier(int b)
        {
            for (int a = 0; a < b; a++)
            {
                (_u[PlaceOf(a, b)], _p[PlaceOf(a, b)], _) = MannWhitney.Test(Samples[a], Samples[b]);
            }
        }

        int[] longestFirst = [.. Enumerable.Range(0, Samples.Count).Reverse()];
        if (Samples.Min(sample => sample.Count) < FewestValuesOfLargePair / 2)
        {
            Array.ForEach(longestFirst, TestAgainstEarlier);
        }
        else
        {
            Parallel.ForEach(longestFirst, TestAgainstEarlier);
        }
    }

    private double UOf(int a, int b) =>
        a < b ? _u[PlaceOf(a, b)] : (double)Samples[a].Count * Samples[b].Count - _u[PlaceOf(a, b)];

    /// <summary>Negative where the first has the better mean.</summary>
    private int CompareMeans(int a, int b)
    {
        if (_rule == WinnerRule.Test)
        {
            return Sample.CompareMeans(Samples[a], Samples[b], Maximise);
        }

        int order = Samples[a].Mean.CompareTo(Samples[b].Mean);
        return Maximise ? -order : order;
    }

    private int TestsWonBy(int index)
    {
        bool IsWon(int other)
        {
            double excess = UOf(index, other) - (double)Samples[index].Count * Samples[other].Count / 2;
            return _p[PlaceOf(index, other)] <= Significance.Alpha && (Maximise ? excess > 0 : excess < 0);
        }

        return Enumerable.Range(0, Samples.Count).Count(other => other != index && IsWon(other));
    }

    private Standing StandingOf(int index)
    {
        int better = 0;
        int worse = 0;
        int slightlyBetter = 0;
        int slightlyWorse = 0;
        for (int other = 0; other < Samples.Count; other++)
        {
            if (other != index)
            {
                bool significant = _p[PlaceOf(index, other)] <= Significance.Alpha;
                int order = CompareMeans(index, other);
                better += significant && order < 0 ? 1 : 0;
                worse += significant && order > 0 ? 1 : 0;
                slightlyBetter += (!significant && order < 0) || order == 0 ? 1 : 0;
                slightlyWorse += !significant && order > 0 ? 1 : 0;
            }
        }

        return new Standing(better, worse, slightlyBetter, slightlyWorse);
    }
}
