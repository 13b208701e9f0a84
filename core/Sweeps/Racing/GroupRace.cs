using System.Collections.Immutable;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Racing;

/// <summary>
/// The race of one group. At each look every algorithm is tested against the present leader, and one that is out comes
/// back if it has not lost to a new leader. So in the end all that are out have lost to the winner itself, and the
/// guarantee does not need "better" to be transitive, which it is not.
/// </summary>
/// <param name="defaultId">The cell of the default algorithm, which the group need not have.</param>
internal sealed class GroupRace(IEnumerable<Cell> cells, ulong? defaultId, RaceRules rules)
{
    private readonly Entry[] _entries = [.. cells.Select(cell => new Entry(cell with { Repeats = 0 }))];
    private readonly Queue<PlacedRun> _unseen = [];
    private ImmutableList<Lead> _leads = [];
    private Entry[] _contenders = [];
    private GroupStanding? _standing;
    private Entry? _leader;
    private Choice? _choice;
    private int _seenRuns;

    public bool HasEnded => _choice is not null;

    /// <summary>The place of its last run in the whole sweep's order, counted from 1.</summary>
    public long LastPlace { get; private set; }

    public IEnumerable<Cell> Cells => _entries.Select(entry => entry.Cell).Where(cell => cell.Repeats > 0);

    public GroupStanding Standing => _standing ??= new(
        [.. Ranked().Select(entry => new Racer(entry.Cell, entry.Exit))],
        _leads,
        [.. _contenders.Select(ConfirmationOf)],
        _choice);

    /// <summary>The most that can follow, unless an algorithm comes back.</summary>
    public IEnumerable<Cell> Expected => HasEnded ? [] :
    [
        .. InRace.Select(entry => entry.Cell with { Repeats = rules.RacedRepeats - entry.Cell.Repeats }),
        .. _entries.Take(Choice.MostContenders - _contenders.Length).Select(ConfirmationOf),
    ];

    private IEnumerable<Entry> InRace => _entries.Where(entry => entry.Exit is null);

    /// <summary>The runs that a look at the sweep's first so many would newly see.</summary>
    public IEnumerable<RunId> UnseenUpTo(long place) =>
        _unseen.TakeWhile(run => run.Place <= place).Select(run => new RunId(run.Entry.Cell.Id, run.Repeat));

    /// <summary>Looks at its runs among the sweep's first so many, and then adds a round or ends.</summary>
    /// <param name="issued">How many runs the whole sweep has so far.</param>
    /// <param name="isShortOfWork">Whether no group has had runs to add that it expects to need.</param>
    /// <returns>How many runs it adds.</returns>
    public int TakeTurn(long place, long issued, bool isShortOfWork, IResults results)
    {
        _standing = null;
        int seenBefore = _seenRuns;
        while (_unseen.TryPeek(out PlacedRun run) && run.Place <= place)
        {
            run.Entry.Add(results.CostOf(run.Entry.Cell, run.Repeat));
            _unseen.Dequeue();
            _seenRuns++;
        }

        if (_seenRuns > seenBefore && Array.TrueForAll(_entries, entry => entry.Costs.Count > 0))
        {
            Look();
        }

        bool isAlone = _leader is not null && InRace.Count() == 1;
        int added = isAlone ? 0 : AddRound(issued, isShortOfWork);
        if (isAlone || (added == 0 && _unseen.Count == 0))
        {
            added = AddContenders();
            Contender[] contenders = [.. _contenders
                .Select(entry => new Contender([ConfirmationOf(entry)], IsDefault: entry.Cell.Id == defaultId))];
            _choice = new Choice(contenders[0], [.. contenders.Skip(1)]);
        }
        else if (added == 0 && isShortOfWork && _leader is not null && _contenders.Length == 0)
        {
            // Only its last runs are out. They seldom bring a new leader, so the confirmation need not wait for them.
            added = AddContenders();
        }

        return added;
    }

    private void Look()
    {
        Entry[] inRace = [.. InRace];
        double[] pooled = [.. inRace.SelectMany(entry => entry.Costs).Order()];
        foreach (Entry entry in inRace)
        {
            entry.MeanRank = entry.Costs.Average(cost => Ranks.Mid(pooled, cost));
        }

        Entry leader = inRace.MinBy(entry => entry.MeanRank)!;
        double[] leaderCosts = [.. leader.Costs];
        foreach (Entry entry in _entries.Where(entry => entry != leader))
        {
            // Having lost to this leader once is final. More runs of the leader do not reopen the test.
            if (!entry.Losses.TryGetValue(leader.Cell.Id, out RaceExit? loss))
            {
                var duel = new Duel(leaderCosts, [.. entry.Costs]);
                entry.Evidence = rules.EvidenceOf(duel, _entries.Length);
                if (entry.Evidence >= 1)
                {
                    loss = ExitOf(entry, leader, duel);
                    entry.Losses[leader.Cell.Id] = loss;
                }
            }

            entry.Exit = loss is null ? null : entry.Exit ?? loss;
        }

        _leader = leader;
        _leads = _leads.Add(new Lead(_seenRuns, leader.Cell, InRace.Count()));
    }

    private RaceExit ExitOf(Entry entry, Entry leader, Duel duel) => new(
        _seenRuns,
        entry.Costs.Count,
        entry.Costs.Count(double.IsInfinity),
        leader.Cell.Algorithm,
        1 - duel.LeaderShare);

    // Runs that are under way when their algorithm leaves are wasted. So one waits if those that it has already been
    // given look enough to put it out. Rather than leave threads idle, the least likely to leave go on all the same.
    private int AddRound(long issued, bool isShortOfWork)
    {
        Entry[] inRace = [.. InRace];
        double least = inRace.Where(entry => entry != _leader && entry.Cell.Repeats < rules.RacedRepeats)
            .Select(entry => entry.ExpectedEvidence).DefaultIfEmpty().Min();
        double enough = isShortOfWork ? Math.Max(1, 1.5 * least) : 1;
        int[] before = Array.ConvertAll(inRace, entry => entry.Cell.Repeats);
        int[] after = Array.ConvertAll(inRace, entry => entry != _leader && entry.ExpectedEvidence < enough
            ? rules.StepAfter(entry.Cell.Repeats)
            : entry.Cell.Repeats);

        // The leader's runs serve in every test, so it keeps level with whichever other has most, and no more.
        if (Array.IndexOf(inRace, _leader) is >= 0 and int leader)
        {
            after[leader] = after.Max();
        }

        int added = 0;
        for (int nth = 1, most = after.Zip(before, (last, first) => last - first).Max(); nth <= most; nth++)
        {
            foreach (int index in Enumerable.Range(0, inRace.Length).Where(i => before[i] + nth <= after[i]))
            {
                added++;
                LastPlace = issued + added;
                _unseen.Enqueue(new PlacedRun(inRace[index], before[index] + nth, LastPlace));
            }
        }

        for (int index = 0; index < inRace.Length; index++)
        {
            inRace[index].Cell = inRace[index].Cell with { Repeats = after[index] };
        }

        return added;
    }

    private IEnumerable<Entry> Ranked() => _entries
        .OrderBy(entry => entry != _leader)
        .ThenBy(entry => entry.Exit is not null)
        .ThenBy(entry => entry.Exit is null ? entry.MeanRank : -entry.Losses[_leader!.Cell.Id].Share);

    // Returns how many runs that adds. Once a confirmation has begun, only a new leader joins it.
    private int AddContenders()
    {
        Entry[] before = _contenders;
        IEnumerable<Entry> ranked =
            Ranked().OrderBy(entry => entry != _leader).ThenBy(entry => entry.Cell.Id != defaultId);
        _contenders = before.Length == 0
            ? [.. ranked.Take(Choice.MostContenders)]
            : [.. ranked.Where(entry => entry == _leader || before.Contains(entry))];
        return (_contenders.Length - before.Length) * rules.ConfirmationRepeats;
    }

    private Cell ConfirmationOf(Entry entry) => entry.Cell with
    {
        Stage = Stage.Confirmation,
        SkippedRepeats = rules.RacedRepeats,
        Repeats = rules.ConfirmationRepeats,
    };

    private readonly record struct PlacedRun(Entry Entry, int Repeat, long Place);

    private sealed class Entry(Cell cell)
    {
        public Cell Cell { get; set; } = cell;

        /// <summary>Of the runs seen so far, in rising order.</summary>
        public List<double> Costs { get; } = [];

        /// <summary>By the cell of the leader that it lost to.</summary>
        public Dictionary<ulong, RaceExit> Losses { get; } = [];

        /// <summary>Among the runs of all that were in the race at the last look.</summary>
        public double MeanRank { get; set; }

        /// <summary>That it has lost to the leader, as of the last look. At 1 it is out.</summary>
        public double Evidence { get; set; }

        /// <summary>Once all its runs are seen, if they go on as they have begun.</summary>
        public double ExpectedEvidence => Evidence * ((double)Cell.Repeats / Math.Max(1, Costs.Count));

        public RaceExit? Exit { get; set; }

        public void Add(double cost)
        {
            int index = Costs.BinarySearch(cost);
            Costs.Insert(index < 0 ? ~index : index, cost);
        }
    }
}
