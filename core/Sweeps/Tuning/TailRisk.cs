using WindSweep.Statistics;
using WindSweep.Statistics.Regression;

namespace WindSweep.Sweeps.Tuning;

/// <summary>
/// What rare very bad runs add to a setting's mean. Scores shrink such runs to their logarithms, and a good setting has
/// too few of them to count. So their odds are learnt from all settings, most of all from those where they are common.
/// It never changes.
/// </summary>
internal sealed class TailRisk
{
    // In units of the cost scale. A run beyond the first is very bad: even one in fifty moves a mean by nearly a unit.
    private const double SmallestLoss = 40, LargestLoss = 10_000;

    private const double VarianceOfLogOdds = 60, LargestLogOdds = 12, LargestStep = 6;
    private const int FirstSteps = 6, LaterSteps = 2;

    private readonly GaussianProcess _logOdds;
    private readonly double _usualLoss, _finishedShare;

    private TailRisk(double[][] points, double[][] losses, double failureLoss, Kernel kernel, TailRisk? before)
    {
        // Newton's steps towards the likeliest log-odds (Rasmussen and Williams, 2006, section 3.4).
        GaussianProcess StepFrom(GaussianProcess? model) => new(
            [.. points.Zip(losses, (point, own) => Linearised(point, own, model?.MeanAt(point) ?? 0))], kernel);
        _logOdds = StepFrom(before?._logOdds);
        for (int step = 1; step < (before is null ? FirstSteps : LaterSteps); step++)
        {
            _logOdds = StepFrom(_logOdds);
        }

        // A geometric mean, in which the losses of settings that usually do well count most.
        double weights = 0;
        double weightsOfFinished = 0;
        double sum = 0;
        foreach ((double[] point, double[] own) in points.Zip(losses))
        {
            foreach (double loss in own.Where(loss => loss > 0))
            {
                double safety = ChanceOf(-_logOdds.MeanAt(point));
                weights += safety * safety;
                weightsOfFinished += loss == failureLoss ? 0 : safety * safety;
                sum += safety * safety * PortableMath.Log(loss);
            }
        }

        _usualLoss = PortableMath.Exp(sum / weights);
        _finishedShare = weightsOfFinished / weights;
    }

    /// <summary>Null if no run is very bad or has failed.</summary>
    /// <param name="scores">Those of each setting's runs.</param>
    /// <param name="weights">Of the coordinates. They are not fitted, since very bad runs can be few.</param>
    /// <param name="before">What fewer of the same runs gave, from which the fit goes on.</param>
    public static TailRisk? Of(
        IGrouping<Setting, double>[] scores, double failureScore, double[] weights, TailRisk? before)
    {
        double LossOf(double score) => PortableMath.Sinh(score) switch
        {
            double loss when score >= failureScore => loss,
            >= SmallestLoss and double loss => Math.Min(loss, LargestLoss),
            _ => 0,
        };
        double[][] losses = Array.ConvertAll(scores, own => own.Select(LossOf).ToArray());
        var kernel = new Kernel(weights, VarianceOfLogOdds, Roughness: 0, Noise: 0, NoiseGrowth: 0);
        return losses.Any(own => own.Max() > 0)
            ? new TailRisk(Array.ConvertAll(scores, own => own.Key.Point), losses, LossOf(failureScore), kernel, before)
            : null;
    }

    /// <summary>As a score. A failed run adds nothing, since it has no cost beyond its score.</summary>
    public double At(Setting setting) =>
        PortableMath.Asinh(_finishedShare * _usualLoss * ChanceOf(_logOdds.MeanAt(setting.Point)));

    /// <summary>The variance that very bad runs give the scores at a point.</summary>
    public double NoiseAt(double[] point)
    {
        double chance = ChanceOf(_logOdds.MeanAt(point));
        double score = PortableMath.Asinh(_usualLoss);
        return chance * (1 - chance) * score * score;
    }

    private static double ChanceOf(double logOdds) => 1 / (1 + PortableMath.Exp(-logOdds));

    // The measurement of the log-odds that would pull a model at them as the runs do.
    private static Observation Linearised(double[] point, double[] losses, double logOdds)
    {
        double from = Math.Clamp(logOdds, -LargestLogOdds, LargestLogOdds);
        double chance = ChanceOf(from);
        double surprise = losses.Average(loss => loss > 0 ? 1 : 0) - chance;
        double precision = Math.Max(chance * (1 - chance), Math.Abs(surprise) / LargestStep);
        return new Observation(point, losses.Length, from + surprise / precision, Squares: 0)
        {
            FurtherNoise = 1 / precision,
        };
    }
}
