using System.Collections.Immutable;
using WindSweep.Statistics;
using WindSweep.Statistics.Regression;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Tuning;

/// <summary>
/// Decides on a tuning's runs in batches. The runs have one fixed order, and a batch is decided from exactly those that
/// lie more than the lag before it. So timing changes no decision, and the newer runs keep the threads busy. The budget
/// only says where that order is cut off, so a larger one goes on from a smaller one's runs.
/// </summary>
/// <remarks>Any change to its decisions must raise <see cref="Tune.Version"/>.</remarks>
internal sealed class TuningSearch(SearchSpace space, TuneBudget budget, int parallel, long seed, IResults results)
{
    private const int FewestRunsToLearnFrom = 16, MostFirstSettings = 256, SmallestBatch = 4, LargestBatch = 32;
    private const int FirstFitSteps = 25, LaterFitSteps = 3, LastFitSteps = 6;

    // A long or wide search runs each proposal several times, which bounds the settings to model and the fits to make.
    private const int RunsPerRepeat = 800;

    private readonly SplitMix _random = new((ulong)seed);
    private readonly KernelFit _fit = new(Surrogate.PriorFor(space));
    private readonly TuningCells _cells = new(space);
    private readonly List<PlacedRun> _runs = [];
    private TuningState _state = new(space, budget, [], [], Surrogate: null, Choice: null);

    // While the slowest of runs that vary tenfold is made, each thread makes two or three others. A long search can
    // afford more than that, since its newest runs are a small part of what it knows.
    private int Lag => Math.Clamp(_runs.Count / 4, 2 * (parallel - 1), 4 * (parallel - 1));

    // In settings. Later runs each change the model less, and every batch costs a fit.
    private int Batch => Math.Clamp(Math.Max(parallel / 2, _runs.Count / 16), SmallestBatch, LargestBatch);

    private int RepeatsOfProposal => Math.Max(1 + _runs.Count / RunsPerRepeat, parallel / (2 * LargestBatch));

    private int RunsBeforeLearning => Math.Max(FewestRunsToLearnFrom, parallel);

    /// <summary>Makes every decision that the stored results allow.</summary>
    public Schedule Advance()
    {
        if (_runs.Count == 0)
        {
            IssueFirstRuns();
        }

        while (_runs.Count < budget.SearchRuns)
        {
            int visible = Math.Max(_runs.Count - Lag, Math.Min(_runs.Count, RunsBeforeLearning));
            if (Unsettled(visible) is [_, ..] awaited)
            {
                return Waiting(awaited);
            }

            Surrogate surrogate = Learn(visible, LaterFitSteps);
            var proposer = new Proposer(space, surrogate, _runs[visible..].Select(run => run.Setting), _random);
            if (_state.Leads is not [.., TuningLead lead] || lead.Runs < visible)
            {
                _state = _state with { Leads = _state.Leads.Add(new TuningLead(visible, proposer.Leader())) };
            }

            Issue(proposer.Next(Batch), RepeatsOfProposal);
        }

        return Unsettled(_runs.Count) is [_, ..] last ? Waiting(last) : Confirm();
    }

    // Two for each thread, which keep it busy until the slowest of the very first runs has ended.
    private void IssueFirstRuns()
    {
        int runs = Math.Max(RunsBeforeLearning, 2 * parallel);
        int repeats = 1 + (runs - 1) / MostFirstSettings;
        Setting[] usual = space.Default is Setting inside ? [inside] : [];
        Issue(usual.Concat(new SettingSampler(space, _random).Spread(runs / repeats - usual.Length)), repeats);
    }

    private void Issue(IEnumerable<Setting> settings, int repeats)
    {
        IEnumerable<Setting> runs = settings.SelectMany(each => Enumerable.Repeat(each, repeats));
        foreach (Setting setting in runs.Take(budget.SearchRuns - _runs.Count))
        {
            int problem = _cells.NextProblemOf(setting, inTurn: _runs.Count % space.Problems.Length);
            _runs.Add(new PlacedRun(setting, problem, _cells.AddRun(setting, problem)));
        }
    }

    private RunId[] Unsettled(int visible) => [.. _runs[_state.Trials.Count..visible]
        .Select(run => new RunId(run.Cell.Id, run.Cell.Repeats))
        .Where(run => !results.IsSettled(run))];

    private Surrogate Learn(int visible, int fitSteps)
    {
        if (_state.Surrogate is Surrogate known && visible == _state.Trials.Count)
        {
            return known;
        }

        ImmutableList<Trial> trials = _state.Trials.AddRange(_runs[_state.Trials.Count..visible]
            .Select(run => new Trial(run.Setting, run.Problem, results.CostOf(run.Cell, run.Cell.Repeats))));

        // A fit to few runs is cheap, and they can still move it far.
        int steps = trials.Count <= 100 || _state.Surrogate is null ? FirstFitSteps : fitSteps;
        var surrogate = new Surrogate(trials, space.Problems.Length, _fit, steps, _state.Surrogate);
        _state = _state with { Trials = trials, Surrogate = surrogate };
        return surrogate;
    }

    // The default is confirmed whatever the choice, so its fresh runs fill the wait for the search's last ones.
    private Cell[] CellsSoFar()
    {
        IEnumerable<Cell> ofDefault = Enumerable.Range(0, space.Problems.Length)
            .Select(problem => _cells.Fresh(space.DefaultOn(problem), budget.ConfirmationRepeats));
        return [.. _cells.All, .. _runs.Count < budget.SearchRuns ? [] : ofDefault];
    }

    private Schedule Waiting(RunId[] awaited)
    {
        Cell[] cells = CellsSoFar();
        Cell rest = space.Problems[0] with { Repeats = budget.Runs - cells.Sum(cell => cell.Repeats) };
        return new Schedule([.. cells], IsLast: false, [rest])
        {
            Awaited = awaited,
            Continue = Advance,
            Selection = _state,
        };
    }

    private Schedule Confirm()
    {
        Surrogate surrogate = Learn(_runs.Count, LastFitSteps);
        if (_state.Trials.All(trial => double.IsInfinity(trial.Cost)))
        {
            return new Schedule([.. CellsSoFar()], IsLast: true, []) { Selection = _state };
        }

        IEnumerable<Setting> ranking = new Proposer(space, surrogate, pending: [], _random).Ranking();
        return new TuningConfirmation(_state, _cells, ranking, results).Advance();
    }

    /// <param name="Cell">As it stood with this run as its last repeat.</param>
    private sealed record PlacedRun(Setting Setting, int Problem, Cell Cell);
}
