using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Studies;
using WindSweep.Analysis.Sweeps;
using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Reports;

/// <summary>What spans the main stage's groups that have one measure: their winners, ranks and factors' effects.</summary>
internal sealed class PooledResults
{
    private readonly IReadOnlyList<Contest> _contests;
    private readonly Lazy<IReadOnlyList<OverallRanking>> _rankings;
    private readonly Lazy<IReadOnlyList<FactorEffect>> _effects;

    // Empty unless the sweep has other measures too.
    private readonly string _label;

    private PooledResults(Study study, Sweep sweep, bool isOneOfSeveral)
    {
        _contests = study.Contests;
        _label = isOneOfSeveral ? Measure.Title : "";
        _rankings = new(Rankings);
        _effects = new(() => FactorEffect.Of(study, sweep.Factors));
    }

    private Measure Measure => _contests[0].Measure;

    public static PooledResults[] Of(SweepDigest digest, AlgorithmMatch names)
    {
        Study study = digest.Study;
        IGrouping<Measure, Contest>[] measures = [.. digest.Groups.Where(group => group.Stage == Stage.Main)
            .Select(names.ContestOf).GroupBy(contest => contest.Measure)];
        return Array.ConvertAll(
            measures, same => new PooledResults(study with { Contests = [.. same] }, digest.Sweep, measures.Length > 1));
    }

    public IEnumerable<Finding> Findings() => StudyFindings.Winners(_contests)
        .Concat(_rankings.Value.Take(1).Select(StudyFindings.Ranks))
        .Concat(StudyFindings.Factors(_effects.Value.Where(IsChoice), Measure, LevelsOf))
        .Select(finding => _label == "" ? finding : finding with { Claim = $"{_label}: {finding.Claim}" });

    public Section Effects() => Labelled(EffectsSection.Of(_effects.Value, Measure));

    public Section Ranks() => Labelled(RanksSection.Of(_rankings.Value));

    // That one instance or wake model gives dearer power is no finding, and the models have a verdict of their own.
    // Nor is there one in levels that each ran on another problem.
    private static bool IsChoice(FactorEffect effect) =>
        effect.Factor is not (Factor.Instance or Factor.Model or Factor.Wake or Factor.Electrical)
        && !effect.Companions.Any(Factor.OfProblem.Contains);

    private static string LevelsOf(string factor) => factor switch
    {
        Factor.Selection => "the selection methods",
        Factor.Acceptance => "the acceptance rules",
        _ => $"the levels of {factor}",
    };

    private Section Labelled(Section section) => _label == "" ? section : section with
    {
        Id = $"{section.Id}-{Measure.Name.ToLowerInvariant().Replace(' ', '-')}",
        Title = $"{section.Title}: {_label}",
    };

    private OverallRanking[] Rankings()
    {
        IGrouping<string, Contest>[] models = [.. _contests.GroupBy(contest => contest.Levels[Factor.Model])];
        return [.. models.Where(_ => models.Length > 1)
            .Select(model => OverallRanking.Of(model.Key, [.. model]))
            .Prepend(OverallRanking.Of("", _contests)).OfType<OverallRanking>()];
    }
}
