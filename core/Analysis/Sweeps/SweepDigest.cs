using WindSweep.Analysis.Studies;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Racing;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Analysis.Sweeps;

/// <summary>
/// What reports and the dashboard need of a sweep's records, without the records. It can be read at any time, and
/// nothing in it depends on the order in which they came. It is not thread-safe, nor is what it returns.
/// </summary>
internal sealed class SweepDigest
{
    private const string NoReason = "no reason was recorded";

    // A program that names its numbers anew in every run must not give runs.csv a column for each.
    private const int MostOwnQuantities = 1000;

    private const int FewestRepeatsSortedApart = 10_000;

    private readonly Dictionary<ulong, CellRuns> _cells = [];
    private readonly RunKinds _kinds = new();
    private readonly IHasQuantities? _problem;
    private readonly Func<CellRuns> _newCellRuns;
    private IReadOnlyList<SweepGroup> _groups = [];
    private IReadOnlyList<Quantity>? _quantities;
    private bool _groupsAreStale;
    private int _lastBatch;

    public SweepDigest(StoredSweep stored, Sweep sweep)
    {
        Stored = stored;
        Ledger = new SweepLedger(stored, sweep);
        _problem = sweep.Problem.As<IHasQuantities>();
        NamesUnits = _problem is not null && sweep.Measures.Any(measure => measure != _problem.UsualMeasure);

        bool minimises = sweep.Measures.Any(measure => !measure.Maximise);
        bool maximises = sweep.Measures.Any(measure => measure.Maximise);
        Func<OutcomeSum> newSum = () => new OutcomeSum(minimises, maximises, _problem?.NewArtefactSum());
        _newCellRuns = () => new CellRuns(sweep.RepeatSteps, _kinds, newSum);
    }

    public StoredSweep Stored { get; }

    /// <summary>
    /// The build of WindSweep and the submission. What is made from a digest is used again only if these are the same.
    /// </summary>
    public string Origin => string.Join(
        ' ',
        [
            .. new[] { typeof(SweepDigest), typeof(Sweep), Sweep.Problem.GetType() }
                .Select(type => $"{type.Module.ModuleVersionId}"),
            $"revision {Stored.Revision} of {Stored.SubmittedAt:O}",
        ]);

    /// <summary>Two digests with the same stamp give the same files.</summary>
    public string Stamp => $"{Origin}, {Progress.Done} done and {Progress.Failed} failed by batch {_lastBatch}";

    /// <summary>For reading only: records go through <see cref="Add"/>.</summary>
    public SweepLedger Ledger { get; }

    public Sweep Sweep => Ledger.Sweep;

    /// <summary>Whether the CSV files have a column for the objective's unit.</summary>
    public bool NamesUnits { get; }

    /// <summary>Whether the problem's runs can report the solution that they started from.</summary>
    public bool HasInitialSolutions => _problem is not null;

    public SweepProgress Progress => Ledger.Progress;

    /// <summary>The numbers of a solution beside its objective.</summary>
    public IReadOnlyList<Quantity> Quantities => _quantities ??= _problem?.QuantitiesOf(Sweep) ?? QuantitiesOfRuns();

    /// <summary>
    /// The groups that have a finished run, main stage first. One that has not changed keeps its tests.
    /// </summary>
    public IReadOnlyList<SweepGroup> Groups
    {
        get
        {
            if (_groupsAreStale)
            {
                _groups = Regroup();
                _groupsAreStale = false;
            }

            return _groups;
        }
    }

    /// <summary>The groups whose algorithms are tested. A tuning's search has about one run of each.</summary>
    public IEnumerable<SweepGroup> ComparedGroups => Groups.Where(group => group.Stage != Stage.Tuning);

    /// <summary>The compared groups, as summary.csv and comparisons.csv hold them.</summary>
    public Study Study => new(
        [
            SweepGroup.StageColumn,
            .. Sweep.GroupFactors(withFamily: true),
            .. NamesUnits ? [SweepGroup.UnitColumn] : (string[])[],
        ],
        [.. Sweep.Factors.Except(Sweep.GroupFactors(withFamily: true))],
        [.. ComparedGroups.Select(group => group.Contest)])
    {
        HasRacedSamples = Ledger.Selection is RaceState,
        FailedEntrants = Progress.Failed == 0 ? [] : [.. FailedEntrants()],
    };

    /// <summary>The settled runs, in the fixed order of runs.csv.</summary>
    public IEnumerable<RunRow> Runs => Ledger.Cells.SelectMany(RunsOf);

    /// <summary>
    /// For each instance that has a finished run, the cell with its best solution, from either stage.
    /// </summary>
    public IReadOnlyList<CellResult> BestByInstance => [.. Groups.Select(group => group.Best)
        .GroupBy(result => (result.Cell.Plan.Subject, result.Measure))
        .Select(CellResult.BestOf)];

    /// <summary>The commonest reason first.</summary>
    public IReadOnlyList<Failure> Failures => Progress.Failed == 0 ? [] : [.. Runs
        .Where(run => run.Status == RunStatus.Failed)
        .GroupBy(run => run.Facts.Error ?? NoReason)
        .Select(same => new Failure(same.Key, same.Count(), same.First()))
        .OrderByDescending(failure => failure.Count)];

    /// <summary>Says whether the record now stands for its run, as the ledger does.</summary>
    /// <param name="batch">The number of the stored batch that holds the record.</param>
    public bool Add(RunRecord record, int batch)
    {
        bool counts = Ledger.Add(record);
        if (!counts && !IsPreferredFailure(record))
        {
            return false;
        }

        if (!_cells.TryGetValue(record.Run.Cell, out CellRuns? runs))
        {
            runs = _newCellRuns();
            _cells[record.Run.Cell] = runs;
        }

        string? error = record.Outcome is null ? record.Error ?? NoReason : null;
        runs.Add(record, new(record.Outcome?.Initial, record.Outcome?.Best, error, record.Seconds, record.Silo, batch));
        _lastBatch = Math.Max(_lastBatch, batch);
        _groupsAreStale = true;
        _quantities = null;
        return counts;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_lastBatch);
        _kinds.Save(writer);
        writer.Write(_cells.Count);
        foreach ((ulong id, CellRuns runs) in _cells)
        {
            writer.Write(id);
            runs.Save(writer);
        }
    }

    /// <summary>Fills an empty digest with what one of the same <see cref="Origin"/> saved.</summary>
    public void Restore(BinaryReader reader)
    {
        _lastBatch = reader.ReadInt32();
        _kinds.Restore(reader);
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            ulong id = reader.ReadUInt64();
            CellRuns runs = _cells[id] = _newCellRuns();
            runs.Restore(reader);

            // The highest repeat comes first, so that the ledger makes room once.
            for (int repeat = runs.Table.LastRepeat; repeat > 0; repeat--)
            {
                if (runs.Table[repeat] is RunFacts facts)
                {
                    Ledger.Add(new RunId(id, repeat), Stored.Solver, Stored.Revision, facts.Best?.Objective);
                }
            }
        }

        _groupsAreStale = true;
    }

    /// <summary>Null for a run that is pending or not in the sweep.</summary>
    public RunRow? Find(RunId run) => Ledger.CellOf(run) is Cell cell && FactsOf(run) is RunFacts facts
        ? new RunRow(cell, run.Repeat, facts)
        : null;

    public IEnumerable<RunRow> RunsOf(Cell cell)
    {
        RunTable? runs = _cells.GetValueOrDefault(cell.Id)?.Table;
        for (int repeat = cell.SkippedRepeats + 1; runs is not null && repeat <= cell.LastRepeat; repeat++)
        {
            if (runs[repeat] is RunFacts facts)
            {
                yield return new RunRow(cell, repeat, facts);
            }
        }
    }

    /// <summary>Null until one of the cell's runs has finished.</summary>
    public CellResult? ResultOf(Cell cell) => _cells.GetValueOrDefault(cell.Id)?.ResultOf(cell);

    private IEnumerable<FailedEntrant> FailedEntrants() =>
        from cell in Ledger.Cells
        let failedRuns = _cells.GetValueOrDefault(cell.Id)?.Table.FailedRunsOf(cell) ?? 0
        where failedRuns > 0 && ResultOf(cell) is null
        select new FailedEntrant(SweepGroup.TitleOf(cell), cell.Algorithm, failedRuns);

    private RunFacts? FactsOf(RunId run) => _cells.GetValueOrDefault(run.Cell)?.Table[run.Repeat];

    private Quantity[] QuantitiesOfRuns() => [.. Runs
        .Select(run => run.Facts.Best?.Names).OfType<string[]>().Distinct()
        .SelectMany(names => names).Distinct().Take(MostOwnQuantities)
        .Select(Quantity.Stored)];

    // A run that fails twice may give two reasons. Which of them is shown must not depend on which came first.
    private bool IsPreferredFailure(RunRecord record) =>
        record is { Outcome: null } && record.Solver == Stored.Solver && record.Revision == Stored.Revision
        && FactsOf(record.Run)?.Error is string reason && string.CompareOrdinal(record.Error ?? NoReason, reason) < 0;

    private SweepGroup[] Regroup()
    {
        Dictionary<CellResult, SweepGroup> earlier = _groups.ToDictionary(group => group.Results[0]);
        Dictionary<(Stage, ulong), int> places = (Ledger.Selection?.Ranked ?? []).Index()
            .ToDictionary(place => (place.Item.Stage, place.Item.Id), place => place.Index);
        SweepGroup GroupOf(CellResult[] results)
        {
            int PlaceOf(int index) => places.GetValueOrDefault((results[index].Cell.Stage, results[index].Cell.Id), -1);
            int[]? ranking = PlaceOf(0) < 0 ? null : [.. Enumerable.Range(0, results.Length).OrderBy(PlaceOf)];
            return earlier.GetValueOrDefault(results[0]) is SweepGroup same
                && same.Results.SequenceEqual(results)
                && (same.Contest.GivenRanking ?? []).SequenceEqual(ranking ?? [])
                ? same
                : new SweepGroup(Sweep, results, NamesUnits, ranking);
        }

        // Making a result sorts its runs. Cells that share an id share their runs, and so a thread.
        Jobs.Run([.. Ledger.Cells.Where(cell => cell.Repeats >= FewestRepeatsSortedApart).GroupBy(cell => cell.Id)
            .Select(Action (same) => () => Array.ForEach([.. same], cell => ResultOf(cell)))]);
        return [.. Ledger.Cells.GroupBy(cell => (cell.Stage, cell.Group))
            .Select(group => group.Select(ResultOf).OfType<CellResult>().ToArray())
            .Where(results => results.Length > 0)
            .Select(GroupOf)];
    }
}
