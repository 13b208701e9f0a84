using WindSweep.Statistics;

namespace WindSweep.Sweeps.Tuning;

/// <summary>
/// Puts one problem's costs on the scale that all problems share. It is straight among the good runs, so that their
/// means keep their order, and logarithmic beyond, so that neither a hopeless setting nor an outlier rules the model.
/// </summary>
internal sealed record CostScale(double Centre, double Unit)
{
    // The centre is a usual run of a good setting. Around a lucky one, the scale would favour settings that vary much.
    private const double LuckyShare = 0.1, CentreShare = 0.25;

    // Where most runs tie, only a higher quantile shows a spread.
    private static readonly double[] SpreadShares = [0.4, 0.65, 0.9, 1];

    /// <param name="costs">Those of failed runs are infinite.</param>
    public static CostScale Of(IEnumerable<double> costs)
    {
        var sample = new Sample(costs.Where(double.IsFinite).DefaultIfEmpty());
        double unit = SpreadShares.Select(share => sample.Quantile(share) - sample.Quantile(LuckyShare))
            .Append(sample.Max - sample.Min)
            .FirstOrDefault(spread => spread > 0 && double.IsFinite(spread), 1);
        return new CostScale(sample.Quantile(CentreShare), unit);
    }

    public double ScoreOf(double cost) => PortableMath.Asinh((cost - Centre) / Unit);

    public double CostOf(double score) => Centre + Unit * PortableMath.Sinh(score);
}
