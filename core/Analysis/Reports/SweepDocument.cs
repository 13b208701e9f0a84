using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Studies;
using WindSweep.Analysis.Sweeps;
using WindSweep.Analysis.Typesetting;
using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Reports;

/// <summary>Lays out a sweep's report. The constructor fills the digest's caches, so sections can be built in parallel.</summary>
internal sealed class SweepDocument
{
    private const int MostFinalsGroups = 6, MostReasons = 50, LongestReason = 600, MostPairsBelowTables = 6;

    private readonly SweepDigest _digest;
    private readonly SweepProgress _progress;
    private readonly IReadOnlyList<SweepGroup> _groups, _main, _finals;
    private readonly IReadOnlyList<Contest> _contests, _mainContests;
    private readonly AlgorithmMatch _names;
    private readonly PooledResults[] _pooled;
    private readonly Lazy<IReadOnlyList<ModelPair>> _pairs;

    public SweepDocument(SweepDigest digest)
    {
        (_digest, _progress, _groups) = (digest, digest.Progress, digest.Groups);
        _main = [.. _groups.Where(group => group.Stage == Stage.Main)];
        _finals = [.. _groups.Except(_main)];
        (_contests, _mainContests) = ([.. _groups.Select(group => group.Contest)], [.. _main.Select(group => group.Contest)]);
        _names = new AlgorithmMatch(digest.Sweep);
        _pooled = PooledResults.Of(digest, _names);
        _pairs = new(() => ModelPair.Of(_groups));
    }

    public Document Build()
    {
        string runs = _progress.Done == _progress.Runs
            ? Numbers.Count(_progress.Runs, "run")
            : $"{_progress.Done:N0} of {Numbers.Count(_progress.Runs, "run")}";
        int algorithms = _digest.Sweep.Cells.DistinctBy(_names.NameOf).Count();
        int groups = _digest.Sweep.Cells.DistinctBy(cell => cell.Group).Count();
        return new Document(
            _digest.Sweep.Name,
            $"{runs}: {Numbers.Count(algorithms, "algorithm")} in {Numbers.Count(groups, "group")}"
            + $"{(_digest.Sweep.Finals is null ? "" : ", and then finals of the winners")}. {Objective()}",
            Sections());
    }

    private static string ModelOf(Contest contest) => contest.Levels[Factor.Model];

    private Section[] Sections()
    {
        // The layouts take longest, so they start first.
        Section[] built = Jobs.Map<Section>(
        [
            () => LayoutsSection.Of(_groups, _digest.BestByInstance),
            Findings,
            Failures,
            () => ModelPairsSection.Of(_pairs.Value),
            Finals,
            Standings,
            .. _pooled.Select(pooled => (Func<Section>)pooled.Effects),
            .. _pooled.Select(pooled => (Func<Section>)pooled.Ranks),
            () => GroupsSection.Of(_mainContests, FiguresOfGroup),
            Runs,
            () => ProvenanceSection.Of(_digest, _contests),
        ]);
        return [.. built[1..^1], built[0], built[^1]];
    }

    public Section Findings()
    {
        IReadOnlyList<ModelVerdict> verdicts = ModelVerdict.Of(_groups);
        Block?[] blocks =
        [
            Unfinished(),
            _progress.Failed == 0 ? null : new Finding(
                $"{Numbers.Count(_progress.Failed, "run")} failed.",
                "The statistics leave failed runs out; their reasons are under Failures.", true),
            StudyFindings.TooFewRepeats(_contests),
            .. ModelPairFindings.Of(_pairs.Value),
            .. VerdictFindings.Of(ModelVerdict.Beside(_pairs.Value, verdicts)),
            .. _finals.Take(MostFinalsGroups).Select(group => StudyFindings.Winner(group.Contest)),
            .. _pooled.SelectMany(pooled => pooled.Findings()),
            _contests.Any(contest => contest.Entrants.Count > 1) || verdicts.Count > 0 ? Methods.Glossary : null,
            .. TablesOfWinners(verdicts),
        ];
        return new Section("findings", "Findings", [.. blocks.OfType<Block>()]);
    }

    // Beside like-with-like pairs these tables are background, and would push the pairs' figures far down the page.
    private Block[] TablesOfWinners(IReadOnlyList<ModelVerdict> verdicts)
    {
        Block[] tables =
            [.. WinnersTable.Of(_contests), .. verdicts.Count == 0 ? [] : (Block[])[VerdictFindings.Table(verdicts)]];
        return _pairs.Value.Count > MostPairsBelowTables ? [new Fold("The winners", "", IsOpen: false, tables)] : tables;
    }

    private string Objective()
    {
        string[] meanings = [.. Objectives.All.Intersect(_digest.Sweep.Instances.Values.Select(Objectives.Of))
            .Select(Objectives.MeaningOf)];
        return meanings is [string only]
            ? $"The objective is {only}; lower is better."
            : $"By instance, the objective is {string.Join(", or ", meanings)}. Lower is better, and they are never pooled.";
    }

    private Finding? Unfinished() =>
        _progress.Done == 0 ? new Finding("No run has finished.", "There are no results to report.", IsCaveat: true)
        : _progress.IsComplete ? null
        : new Finding(
            "The sweep is not complete, so every finding is provisional.",
            $"{_progress.Done:N0} of {_progress.Runs:N0} runs are done. Running the sweep again does the rest.",
            IsCaveat: true);

    private Section Failures()
    {
        IReadOnlyList<Failure> failures = _digest.Failures;
        Entry[] RowOf(Failure failure) =>
        [
            failure.Count, $"{failure.First.Cell.Group} {failure.First.Cell.Algorithm}, repeat {failure.First.Repeat}",
            failure.Reason.Length > LongestReason ? failure.Reason[..LongestReason] + "…" : failure.Reason,
        ];
        return new Section("failures", "Failed runs", failures.Count == 0 ? [] : [new TableExhibit(
            "failures",
            $"Why runs failed{(failures.Count > MostReasons ? $": the {MostReasons} commonest reasons" : "")}. runs.csv "
            + "lists each run.",
            new Table([new("Runs"), Column.Text("First"), Column.Text("Reason")],
                [.. failures.Take(MostReasons).Select(RowOf)]))]);
    }

    private Section Finals()
    {
        Block[] BlocksOf(SweepGroup group)
        {
            (var contest, var search) = (new ContestExhibits(group.Contest), new SearchExhibits(group));
            return
            [
                search.Costs(), .. contest.Spread(), search.Anytime(), .. contest.Matrices(), .. search.Heuristics(),
                .. contest.Tests(), new Fold("The finalists' best runs", "", IsOpen: false, [.. search.FeaturedTraces()]),
            ];
        }

        return new Section("finals", "Finals", _finals is [SweepGroup only] ? BlocksOf(only) :
        [
            .. GroupsSection.Cut(_finals.Count, MostFinalsGroups),
            .. _finals.Take(MostFinalsGroups).Select((group, i) =>
                new Fold(group.Name, new ContestExhibits(group.Contest).Note, i == 0, BlocksOf(group))),
        ]);
    }

    private Section Standings()
    {
        Dictionary<Contest, string> problems = _main.ToDictionary(g => g.Contest, g => ModelVerdict.ProblemOf(g.Results[0].Cell));
        return StandingsSection.Of(_mainContests, ModelOf, contest => problems[contest]);
    }

    private IEnumerable<Block> FiguresOfGroup(int index)
    {
        var search = new SearchExhibits(_main[index]);

        // Without finals, this is the only place for the paper's table of initial and final costs.
        Block[] costs = _finals.Count == 0 ? [search.Costs()] : [];
        return [search.Anytime(), .. search.HeatMap(), .. search.Heuristics(), .. costs];
    }

    private Section Runs() => new("runs", "Single runs", _main.Count == 0 ? [] :
    [
        new Paragraph($"For each acceptance rule, the best run of the algorithm that did best with it on {_main[^1].Name}."),
        .. new SearchExhibits(_main[^1]).RulesTraces(),
    ]);
}
