using WindSweep.Statistics;
using WindSweep.Statistics.Regression;

namespace WindSweep.Tests.Unit.Statistics;

public sealed class ModelTests
{
    [Fact]
    public void PortableFunctions_AgreeWithThePlatforms()
    {
        foreach (double x in new[] { 1e-200, 1e-5, 0.70710678, 1, 1.4142136, 3, 600 })
        {
            Assert.Equal(Math.Log(x), PortableMath.Log(x), 1e-13);
            Assert.Equal(1, PortableMath.Exp(-x) / Math.Exp(-x), 1e-12);
            Assert.Equal(Math.Asinh(-x), PortableMath.Asinh(-x), 1e-13);
        }
    }

    [Fact]
    public void KernelFit_FindsTheNoise_AndTheCoordinateThatMatters()
    {
        var random = new SplitMix(1);
        Observation At(double[] point) => new(point, 1, Math.Sin(6 * point[0]) + 0.1 * random.Normal(), 0);
        Observation[] data = [.. Enumerable.Range(0, 150).Select(_ => At([random.Uniform(), random.Uniform()]))];

        GaussianProcess model = new KernelFit(new Kernel([1, 1], 1, 0.0001, 0.1, 0.1)).Fit(data, steps: 30);

        Assert.InRange(Math.Sqrt(model.Kernel.Noise), 0.08, 0.12);
        Assert.InRange(model.Kernel.Weights[1] / model.Kernel.Weights[0], 0, 0.05);
        Assert.Equal(Math.Sin(1.5), model.MeanAt([0.25, 0.5]), 0.1);
    }

    [Fact]
    public void KernelFit_FindsHowTheNoiseGrows()
    {
        var random = new SplitMix(1);
        Observation At(double x) =>
            new([x], 1, x + Math.Sqrt(0.01 + 0.5 * x * x) * random.Normal(), Squares: 0) { Excess = x };
        Observation[] data = [.. Enumerable.Range(0, 200).Select(_ => At(random.Uniform()))];

        Kernel kernel = new KernelFit(new Kernel([1], 1, 0.0001, 0.1, 0.1)).Fit(data, steps: 20).Kernel;

        Assert.InRange(kernel.Noise, 0.004, 0.025);
        Assert.InRange(kernel.NoiseGrowth, 0.35, 0.7);
    }

    [Fact]
    public void FurtherData_AtAKnownPoint_JoinItsOwn()
    {
        var kernel = new Kernel([1], Signal: 1, Roughness: 0.1, Noise: 0.01, NoiseGrowth: 0);

        GaussianProcess joined = new GaussianProcess([new([0.5], 1, 1, 0)], kernel).With([new([0.5], 3, 5, 0)]);

        Assert.Equal(new GaussianProcess([new([0.5], 4, 4, 12)], kernel).At([0.5]), joined.At([0.5]));
    }

    [Fact]
    public void Duel_WithoutOverlap_GivesTheOddsOfLosingEveryPair()
    {
        // A challenger that wins 65 % of pairs loses five in a row with a chance of 0.35⁵.
        var duel = new Duel([1, 2, 3, 4, 5], [6, 7, 8, 9, double.PositiveInfinity]);

        Assert.Equal(-5 * Math.Log(0.35), duel.EvidenceAgainst(0.65), 1e-5);
    }

    [Fact]
    public void StratifiedTest_OfSinglePairs_IsTheSignTest()
    {
        // Nine of ten pairs: z = (4 - 0.5) / sqrt(10 / 4) = 2.214.
        Sample[] first = [.. Enumerable.Range(0, 10).Select(problem => new Sample([100.0 * problem]))];
        Sample[] second = [.. first.Select((each, problem) => new Sample([each.Mean + (problem == 0 ? 1 : -1)]))];

        var test = StratifiedTest.Of(first, second);

        Assert.Equal(0.9, test.A12.Value, 1e-12);
        Assert.Equal(0.0269, test.P, 1e-4);
    }

    [Fact]
    public void InteractionTest_OfEqualVariances_IsTheAnalysisOfVariance()
    {
        // Each mean has the variance 1, and the contrast is 4 ± 2, so F(1, 4) = 4.
        static Sample[] Around(double mean) => [new Sample([mean - 1, mean + 1])];

        var test = InteractionTest.Of([[Around(0), Around(0)], [Around(0), Around(4)]]);

        Assert.Equal([[1, -1], [-1, 1]], test.Effects);
        Assert.Equal(0.1161, test.P.Value, 1e-4);
    }
}
