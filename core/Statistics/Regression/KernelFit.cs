namespace WindSweep.Statistics.Regression;

/// <summary>
/// Climbs to the kernel that explains the data best, under a log-normal prior on each of its numbers. It takes the
/// resilient steps of Riedmiller and Braun (1993), and goes on from where it stood when more data come.
/// </summary>
internal sealed class KernelFit(Kernel prior)
{
    // Hundreds of noisy runs say little of dozens of weights, so those are held closer to the prior.
    private const double PriorVariance = 2.25, PriorVarianceOfWeights = 0.6;
    private const double FirstStep = 0.5, LargestStep = 1, SmallestStepOnNewData = 0.15, FurthestFromPrior = 7;

    private readonly double[] _centres = Array.ConvertAll(NumbersOf(prior), PortableMath.Log);
    private readonly double[] _shifts = new double[NumbersOf(prior).Length];
    private readonly double[] _steps = Array.ConvertAll(NumbersOf(prior), _ => FirstStep);

    public Kernel Prior => prior;

    public GaussianProcess Fit(IReadOnlyList<Observation> data, int steps)
    {
        var before = new double[_shifts.Length];
        for (int step = 0; step < steps; step++)
        {
            double[] slopes = NumbersOf(new GaussianProcess(data, Current()).Slopes());
            for (int i = 0; i < slopes.Length; i++)
            {
                double variance = i < prior.Weights.Length ? PriorVarianceOfWeights : PriorVariance;
                double slope = slopes[i] - _shifts[i] / variance;
                _steps[i] = (slope * before[i]) switch
                {
                    > 0 => Math.Min(_steps[i] * 1.3, LargestStep),
                    < 0 => _steps[i] / 2,
                    _ => Math.Max(_steps[i], SmallestStepOnNewData),
                };
                double shift = _shifts[i] + (slope > 0 ? _steps[i] : -_steps[i]);
                _shifts[i] = Math.Clamp(shift, -FurthestFromPrior, FurthestFromPrior);
                before[i] = slope;
            }
        }

        return new GaussianProcess(data, Current());
    }

    private static double[] NumbersOf(Kernel kernel) =>
        [.. kernel.Weights, kernel.Signal, kernel.Roughness, kernel.Noise, kernel.NoiseGrowth];

    private Kernel Current()
    {
        double[] numbers = [.. _centres.Zip(_shifts, (centre, shift) => PortableMath.Exp(centre + shift))];
        return new Kernel(numbers[..^4], numbers[^4], numbers[^3], numbers[^2], numbers[^1]);
    }
}
