using System.Collections.Immutable;
using WindSweep.Statistics;
using WindSweep.Statistics.Regression;

namespace WindSweep.Sweeps.Tuning;

/// <summary>A settled run of a tuning's search.</summary>
/// <param name="Cost">Lower is better, and that of a failed run is infinite.</param>
internal sealed record Trial(Setting Setting, int Problem, double Cost);

/// <summary>
/// A model of every setting's mean score, lower being better. It pools the runs of similar settings, which is why one
/// lucky run cannot crown its own. It never changes.
/// </summary>
internal sealed class Surrogate
{
    // The cost of a fit grows with the cube of the settings.
    private const int MostSettings = 560, FirstSettingsKept = 64, MostPendingSettings = 160;

    private const double LeastFailureScore = 3, GoodShare = 0.1;

    private readonly TailRisk? _risk;
    private readonly double _goodScore;

    /// <param name="before">The model of fewer of the same trials.</param>
    public Surrogate(IReadOnlyList<Trial> trials, int problems, KernelFit fit, int fitSteps, Surrogate? before)
    {
        ILookup<int, double> costs = trials.ToLookup(trial => trial.Problem, trial => trial.Cost);
        Scales = [.. Enumerable.Range(0, problems).Select(problem => CostScale.Of(costs[problem]))];
        FailureScore =
            1 + trials.Where(trial => double.IsFinite(trial.Cost)).Select(ScoreOf).Append(LeastFailureScore).Max();

        // Beyond the limit, the first settings stay for the whole picture, and then the most run and the newest.
        IGrouping<Setting, double>[] kept = [.. trials.GroupBy(trial => trial.Setting, ScoreOf).Index()
            .OrderByDescending(each => each.Index < FirstSettingsKept ? int.MaxValue : each.Item.Count())
            .ThenByDescending(each => each.Index)
            .Take(MostSettings)
            .Select(each => each.Item)];
        Tried = [.. kept.Select(scores => scores.Key)];
        _risk = TailRisk.Of(kept, FailureScore, fit.Prior.Weights, before?._risk);

        // Bad settings mostly vary more than good ones. With one noise for all, they would blur what tells the good
        // ones apart. An earlier model says which are bad, since a run's own result would favour the lucky.
        Observation[] data = Array.ConvertAll(kept, ObservationOf);
        GaussianProcess guide = before?.Model ?? fit.Fit(data, fitSteps / 2);
        double[] expected = Array.ConvertAll(data, each => guide.MeanAt(each.Point));
        _goodScore = new Sample(expected).Quantile(GoodShare);
        Model = fit.Fit([.. data.Zip(expected, WithNoise)], fitSteps);
    }

    public ImmutableArray<CostScale> Scales { get; }

    /// <summary>Worse than that of any finished run.</summary>
    public double FailureScore { get; }

    public ImmutableArray<Setting> Tried { get; }

    public GaussianProcess Model { get; }

    public static Kernel PriorFor(SearchSpace space) =>
        new(space.Embedding.Weights, Signal: 1, Roughness: 0.003, Noise: 0.1, NoiseGrowth: 0.1);

    public double ScoreOf(Trial trial) =>
        double.IsFinite(trial.Cost) ? Scales[trial.Problem].ScoreOf(trial.Cost) : FailureScore;

    /// <summary>What rare very bad runs add to the score that the <see cref="Model"/> expects.</summary>
    public double RiskOf(Setting setting) => _risk?.At(setting) ?? 0;

    /// <summary>The model as it will be if the pending runs turn out as it expects. It is surer near them.</summary>
    public GaussianProcess After(IEnumerable<Setting> pending)
    {
        Observation Expected(IGrouping<Setting, Setting> runs)
        {
            double mean = Model.MeanAt(runs.Key.Point);
            return WithNoise(new Observation(runs.Key.Point, runs.Count(), mean, Squares: 0), mean);
        }

        return Model.With([.. pending.GroupBy(setting => setting).TakeLast(MostPendingSettings).Select(Expected)]);
    }

    private Observation WithNoise(Observation data, double expected) =>
        data with { Excess = Math.Max(0, expected - _goodScore), FurtherNoise = _risk?.NoiseAt(data.Point) ?? 0 };

    private static Observation ObservationOf(IGrouping<Setting, double> scores)
    {
        double mean = scores.Average();
        return new Observation(
            scores.Key.Point, scores.Count(), mean, scores.Sum(score => (score - mean) * (score - mean)));
    }
}
