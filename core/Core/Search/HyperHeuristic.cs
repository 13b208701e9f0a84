using System.Diagnostics;
using System.Runtime.CompilerServices;
using WindSweep.Core.Acceptance;
using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Heuristics;
using WindSweep.Core.Selection;
using WindSweep.Core.Starts;

namespace WindSweep.Core.Search;

/// <summary>
/// One run of a selection hyper-heuristic (Fig. 9): pick a heuristic, apply it, accept or reject.
/// It advances in slices of any size, and can be saved between them, without any effect on its result.
/// </summary>
internal sealed partial class HyperHeuristic
{
    private readonly IncrementalEvaluator _evaluator;
    private readonly ILowLevelHeuristic[] _heuristics;
    private readonly ISelectionMethod _selection;
    private readonly IMoveAcceptance _acceptance;
    private readonly Rng _random;
    private readonly Layout _best;
    private readonly Tally[] _tallies;
    private readonly TraceRecorder _trace = new();
    private readonly RunSpec _spec;
    private readonly Costs _initial;

    /// <summary>Builds the first layout. That is cheap beside a long run, so a resumed run simply builds it again.</summary>
    public HyperHeuristic(RunSpec spec, long seed)
    {
        FarmTables tables = FarmTables.Of(spec.Farm);
        _spec = spec;
        _random = new Rng(seed);
        _evaluator = new IncrementalEvaluator(spec.Farm, tables);
        _heuristics = [.. spec.Pool.Select(heuristic => heuristic.Create(spec, tables.Map))];
        _selection = spec.Selection.Create(spec);
        _acceptance = spec.Acceptance.Create(spec);
        _tallies = new Tally[_heuristics.Length];
        Iterations = spec.Iterations;

        FirstLayout.Build(spec.Farm, tables, spec.Model.UsesAlgorithm1, _evaluator, _random);
        _initial = _evaluator.Itemise().Costs;
        _best = new Layout(tables.Map, spec.Farm.TurbineCount.Max);
        _best.CopyFrom(_evaluator.Current);
        BestObjective = _evaluator.CurrentObjective;
    }

    public long Iteration { get; private set; }

    public long Iterations { get; private set; }

    public bool IsDone => Iteration >= Iterations;

    public double BestObjective { get; private set; }

    public static SearchOutcome Run(RunSpec spec, long seed)
    {
        var search = new HyperHeuristic(spec, seed);
        search.Advance(spec.Iterations);
        return search.Finish();
    }

    /// <summary>Runs by the clock. The budget of iterations, which GD and SA steer by, follows the pace so far.</summary>
    public void AdvanceFor(TimeSpan duration, CancellationToken cancellation)
    {
        const int Slice = 1000;
        var clock = Stopwatch.StartNew();
        Iterations = 100 * Slice;
        while (clock.Elapsed < duration && !cancellation.IsCancellationRequested)
        {
            Advance(Slice);
            Iterations = Math.Max(Iteration + Slice, (long)Math.Min(1e15, Iteration * (duration / clock.Elapsed)));
        }

        Iterations = Iteration;
    }

    public void Advance(long iterations)
    {
        long end = Iteration + Math.Min(iterations, Iterations - Iteration);
        do
        {
            long due = _trace.NextIteration(Iterations);
            IterateUntil(Math.Min(due, end));
            if (Iteration >= due)
            {
                _trace.Add(Iteration, BestObjective, _evaluator.CurrentObjective);
            }
        }
        while (Iteration < end);
    }

    /// <summary>Ends the run and returns the best layout that it saw.</summary>
    public SearchOutcome Finish()
    {
        _evaluator.Reset(_best);
        (Costs best, int[] cables) = _evaluator.Itemise();
        return new SearchOutcome(
            _initial,
            best,
            new SiteLayout([.. _best.Sites], [.. _best.Targets], cables),
            [.. _tallies.Select((use, h) => new HeuristicUse(_spec.Pool[h].Number, use.Tries, use.Improvements, use.Gain))],
            _trace.ToTrace(_acceptance, _initial.Objective, Iterations));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IterateUntil(long end)
    {
        for (; Iteration < end; Iteration++)
        {
            int heuristic = _selection.Pick(_random);
            double gain = _heuristics[heuristic].TryApply(_evaluator.Candidate, _random) ? Decide(_evaluator.Evaluate()) : 0;
            _selection.Learn(heuristic, gain);
            ref Tally tally = ref _tallies[heuristic];
            tally.Tries++;
            tally.Improvements += gain > 0 ? 1 : 0;
            tally.Gain += gain;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Decide(double objective)
    {
        if (objective < BestObjective)
        {
            double gain = BestObjective - objective;
            _evaluator.Accept();
            _best.CopyFrom(_evaluator.Current);
            BestObjective = objective;
            return gain;
        }

        double left = 1 - (double)Iteration / Iterations;
        var decision = new Decision(objective, _evaluator.CurrentObjective, BestObjective, _initial.Objective, left);
        if (objective < IncrementalEvaluator.Infeasible && _acceptance.Accepts(decision, _random))
        {
            _evaluator.Accept();
        }
        else
        {
            _evaluator.Reject();
        }

        return 0;
    }

    private struct Tally
    {
        public long Tries, Improvements;
        public double Gain;
    }
}
