using WindSweep.Statistics;

namespace WindSweep.Tests.Unit.Statistics;

public sealed class EffectSizeTests
{
    // Roots of Newcombe's equation by scipy.optimize.brentq. One against one is Wilson's interval, by scipy.stats.binomtest.
    [Theory]
    [InlineData(0.22, 10, 10, 0.08559392400427417, 0.47900672091410074)]
    [InlineData(1, 10, 10, 0.8002136128811059, 1)]
    [InlineData(0.6, 4, 13, 0.2996584237985006, 0.8356448820078388)]
    [InlineData(1, 1, 1, 0.20654931437723745, 1)]
    public void A12Interval_MatchesSciPy(double a12, int m, int n, double low, double high) =>
        AssertClose(low, high, VarghaDelaney.IntervalOf(a12, m, n));

    [Fact]
    public void Shift_SpansWhatTheExactTestDoesNotReject()
    {
        // The shifts that scipy.stats.mannwhitneyu(a - shift, b, method="exact") accepts.
        Estimate shift = HodgesLehmann.Shift(Examples.A, Examples.B);

        Assert.Equal(-1.036, shift.Value, 1e-12);
        AssertClose(-2.09, -0.077, shift.Interval);
    }

    [Fact]
    public void Shift_OfLargeSamples_SpansWhatTheAsymptoticTestDoesNotReject()
    {
        // As above, with method="asymptotic".
        Estimate shift = HodgesLehmann.Shift(
            new Sample(Enumerable.Range(1, 40).Select(i => Math.Sqrt(i))),
            new Sample(Enumerable.Range(1, 30).Select(i => Math.Log(i + 1) * 1.3)));

        Assert.Equal(1.0417411287296467, shift.Value, 1e-12);
        AssertClose(0.36562234, 1.631491857, shift.Interval);
    }

    [Fact]
    public void Shift_IsTheMedianOfAllDifferences()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] a = Examples.Tied(random, random.Next(1, 15));
            double[] b = [.. Examples.Tied(random, random.Next(1, 15)).Select(value => value * 0.7)];

            double expected = new Sample(a.SelectMany(x => b.Select(y => x - y))).Median;

            Assert.Equal(expected, HodgesLehmann.Shift(new Sample(a), new Sample(b)).Value, 1e-12);
        }
    }

    [Fact]
    public void Shift_OfSmoothTiedOrWildSamples_IsExactlyWhatSortingAllDifferencesGives()
    {
        var random = new Random(3);
        Func<double>[] draws = [random.NextDouble, () => random.Next(4), () => Math.Tan(random.NextDouble() * Math.PI), () => 7];
        Sample Draw() => new(Enumerable.Repeat(draws[random.Next(draws.Length)], random.Next(5, 80)).Select(draw => draw()));
        for (int trial = 0; trial < 300; trial++)
        {
            (Sample a, Sample b) = (Draw(), Draw());
            double[] all = [.. a.Sorted.ToArray().SelectMany(x => b.Sorted.ToArray().Select(y => x - y)).Order()];
            int critical = (int)MannWhitney.CriticalU(a.Count, b.Count);
            double median = (all[(all.Length - 1) / 2] + all[all.Length / 2]) / 2;

            Assert.Equal(new Estimate(median, new Interval(all[critical], all[^(critical + 1)])), HodgesLehmann.Shift(a, b));
        }
    }

    [Fact]
    public void Shift_OfThousandsOfValues_HasExactlyTheRanksOfTheMedianAndTheInterval()
    {
        var random = new Random(4);
        Func<double>[] draws =
            [random.NextDouble, () => random.Next(900), () => Math.Tan(random.NextDouble() * Math.PI), () => 7];
        Sample Draw(Func<double> draw) => new(Enumerable.Range(0, 2001 + 2 * random.Next(200)).Select(_ => draw()));
        foreach ((int first, int second) in new[] { (0, 0), (1, 1), (2, 2), (0, 2), (1, 3) })
        {
            (Sample a, Sample b) = (Draw(draws[first]), Draw(draws[second]));
            long count = (long)a.Count * b.Count, critical = MannWhitney.CriticalU(a.Count, b.Count);
            (double median, Interval interval) = HodgesLehmann.Shift(a, b);

            AssertRank(a, b, median, count / 2);
            AssertRank(a, b, interval.Low, critical);
            AssertRank(a, b, interval.High, count - 1 - critical);
        }

        static void AssertRank(Sample a, Sample b, double difference, long rank)
        {
            long below = 0, atMost = 0;
            foreach (double x in a.Sorted)
            {
                foreach (double y in b.Sorted)
                {
                    below += x - y < difference ? 1 : 0;
                    atMost += x - y <= difference ? 1 : 0;
                }
            }

            Assert.InRange(rank, below, atMost - 1);
        }
    }

    [Fact]
    public void Shift_OfThreeAgainstThree_HasNoInterval() =>
        Assert.Equal(new Estimate(-3, null), HodgesLehmann.Shift(Examples.Of(1, 2, 3), Examples.Of(4, 5, 6)));

    [Fact]
    public void MainEffects_OfTwoLevels_AreHalfOfWelchsDifference()
    {
        // Welch's interval of mean(a) - mean(b), by scipy.stats.t.interval.
        Estimate effect = MainEffects.Of([[Examples.A, Examples.B]])[0];

        AssertClose(-2.137014929126577 / 2, 0.4156149291265774 / 2, effect.Interval);
    }

    [Fact]
    public void MainEffects_OfUnequalCells_WeighEachStratumAlike()
    {
        // The contrast of the six cell means, with Satterthwaite's degrees of freedom, by NumPy and scipy.stats.t.
        Estimate[] effects = MainEffects.Of([
            [Examples.Of(1, 2, 4), Examples.Of(5, 6, 9, 8), Examples.Of(2, 2, 3)],
            [Examples.Of(11, 15), Examples.Of(14, 19, 17), Examples.Of(10, 12, 11)]]);

        Assert.Equal(28.0 / 9, effects[1].Value, 1e-12);
        AssertClose(-4.5923797482540625, 2.4812686371429535, effects[0].Interval);
        AssertClose(1.363577357452796, 4.858644864769429, effects[1].Interval);
    }

    [Fact]
    public void MainEffects_WithoutRepeats_HaveNoInterval() =>
        Assert.Equal([new Estimate(-1, null), new Estimate(1, null)], MainEffects.Of([[Examples.Of(1), Examples.Of(3)]]));

    private static void AssertClose(double low, double high, Interval interval)
    {
        Assert.Equal(low, interval.Low, 1e-7);
        Assert.Equal(high, interval.High, 1e-7);
    }
}
