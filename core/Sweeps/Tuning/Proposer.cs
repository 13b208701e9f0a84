using WindSweep.Statistics;
using WindSweep.Statistics.Regression;

namespace WindSweep.Sweeps.Tuning;

/// <summary>Asks a surrogate which settings to run next, and which to choose.</summary>
/// <param name="pending">The settings of the runs that the surrogate has not yet seen.</param>
internal sealed class Proposer(SearchSpace space, Surrogate surrogate, IEnumerable<Setting> pending, SplitMix random)
{
    private const int Parents = 24, Children = 200, Strangers = 100, Shortlist = 250;

    // A choice is judged by its mean plus this many deviations, so that what is well known beats what is a guess.
    private const double Caution = 1;

    // Only the final choice counts, and not the runs on the way, so the draws stray further than the model's errors.
    private const double Boldness = 1.25;

    private readonly SettingSampler _sampler = new(space, random);
    private readonly GaussianProcess _model = surrogate.After(pending);
    private readonly Dictionary<Setting, double> _means = [], _deviations = [];

    /// <summary>
    /// Thompson sampling: each is the best of a shortlist under one draw from the model. So a setting is run about as
    /// often as it is likely to be the best, and the draws differ although none of their results is known yet.
    /// </summary>
    public Setting[] Next(int count)
    {
        List<Setting> pool = [.. Best(surrogate.Tried, Parents * 3, MeanOf), .. _sampler.Spread(Strangers)];
        Breed(pool, generations: 3, setting => Bound(setting, deviations: -1));
        Setting[] hopeful = Best(pool, Shortlist, setting => Bound(setting, deviations: -2));
        Setting[] shortlist = [.. Best(pool, Shortlist / 5, MeanOf).Union(hopeful).Take(Shortlist)];
        double[] means = Array.ConvertAll(shortlist, MeanOf);
        Cholesky spread = _model.SpreadAt(Array.ConvertAll(shortlist, setting => setting.Point));
        var next = new Setting[count];
        for (int index = 0; index < count; index++)
        {
            double[] errors = spread.Times(Array.ConvertAll(means, _ => Boldness * random.Normal()));
            next[index] = shortlist[Enumerable.Range(0, means.Length).MinBy(each => means[each] + errors[each])];
        }

        return next;
    }

    /// <summary>Of the settings that have been run.</summary>
    public Setting Leader() => Best(Best(surrogate.Tried, Parents, MeanOf), 1, CautiousScoreOf)[0];

    /// <summary>The best setting that the model knows of, and then those that have been run, best first.</summary>
    public IEnumerable<Setting> Ranking()
    {
        List<Setting> pool = [.. Best(surrogate.Tried, Parents * 3, MeanOf)];
        Breed(pool, generations: 6, CautiousScoreOf);
        return Best(pool, 1, CautiousScoreOf).Union(surrogate.Tried.OrderBy(CautiousScoreOf));
    }

    private static Setting[] Best(IEnumerable<Setting> settings, int count, Func<Setting, double> score) =>
        [.. settings.Distinct().OrderBy(score).Take(count)];

    private void Breed(List<Setting> pool, int generations, Func<Setting, double> score)
    {
        for (int generation = 0; generation < generations; generation++)
        {
            Setting[] parents = Best(pool, Math.Max(3, Parents >> generation), score);
            for (int child = 0; child < Children; child++)
            {
                if (_sampler.Near(parents[child % parents.Length]) is Setting near)
                {
                    pool.Add(near);
                }
            }
        }
    }

    private double MeanOf(Setting setting)
    {
        if (!_means.TryGetValue(setting, out double mean))
        {
            mean = surrogate.Model.MeanAt(setting.Point) + surrogate.RiskOf(setting);
            _means[setting] = mean;
        }

        return mean;
    }

    private double CautiousScoreOf(Setting setting) => Bound(setting, Caution);

    private double Bound(Setting setting, double deviations)
    {
        if (!_deviations.TryGetValue(setting, out double deviation))
        {
            deviation = _model.At(setting.Point).Deviation;
            _deviations[setting] = deviation;
        }

        return MeanOf(setting) + deviations * deviation;
    }
}
