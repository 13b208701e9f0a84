using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindSweep.Core.Acceptance;
using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Heuristics;
using WindSweep.Core.Randomness;
using WindSweep.Core.Selection;

namespace WindSweep.Core.Search;

/// <summary>The loop of a selection hyper-heuristic (Fig. 9): pick a heuristic, apply it, accept or reject.</summary>
internal sealed class SearchLoop
{
    // A run of at least this many iterations allocates all its memory at the start. Shorter runs may need little of it.
    private const long LongRun = 2000;

    private readonly RunSpec _spec;
    private readonly Evaluator _evaluator;
    private readonly Rng _random;
    private readonly ISelectionMethod _selection;
    private readonly FaultPenalty? _penalty;
    private readonly Tally[] _tallies;
    private readonly ILowLevelHeuristic[] _pool;

    // Delegates, because an interface call that meets many types takes a slow path.
    private readonly Func<Layout, Rng, bool>[] _heuristics;
    private readonly Func<Rng, int> _pick;
    private readonly Action<int, Feedback> _learn;
    private readonly CeilingOf _ceiling;

    /// <summary>Starts from the evaluator's current layout.</summary>
    public SearchLoop(RunSpec spec, Evaluator evaluator, Rng random)
    {
        _spec = spec;
        _evaluator = evaluator;
        _random = random;
        _pool = new ILowLevelHeuristic[spec.Pool.Length];
        _heuristics = new Func<Layout, Rng, bool>[spec.Pool.Length];
        for (int at = 0; at < _heuristics.Length; at++)
        {
            _pool[at] = spec.Pool[at].Create(spec, evaluator.Current.Map);
            _heuristics[at] = _pool[at].TryApply;
        }

        _selection = spec.Selection.Create(spec);
        Acceptance = spec.Acceptance.Create(spec);
        _pick = _selection.Pick;
        _learn = _selection.Learn;
        _ceiling = Acceptance.Ceiling;
        _penalty = spec.Acceptance.Parameters.Contains(Registry.Leniency) && spec[Registry.Leniency] > 0
            ? new FaultPenalty(spec[Registry.Leniency], spec.ShortCable)
            : null;
        if (spec.Iterations >= LongRun)
        {
            evaluator.Reserve(movesTurbines: spec.Pool.Any(heuristic => heuristic.MovesTurbines));
        }

        _tallies = new Tally[_heuristics.Length];
        Best = new Layout(evaluator.Current.Map, spec.Farm.TurbineCount.Max);
        Restart();
    }

    private delegate double CeilingOf(in Progress progress, Rng random);

    public IMoveAcceptance Acceptance { get; }

    public Layout Best { get; }

    public double BestCost { get; private set; }

    public double InitialCost { get; private set; }

    public double CurrentCost => _evaluator.Penalised(_evaluator.CurrentCost, _evaluator.CurrentFaults);

    /// <summary>Takes the evaluator's current layout as the first and the best.</summary>
    public void Restart()
    {
        Best.CopyFrom(_evaluator.Current);
        InitialCost = _evaluator.CurrentCost;
        BestCost = InitialCost;
    }

    /// <summary>Makes the iterations from one number up to another, out of so many in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Iterate(long from, long until, long iterations)
    {
        Layout candidate = _evaluator.Candidate;
        Rng random = _random;
        for (long iteration = from; iteration < until; iteration++)
        {
            double left = 1 - (double)iteration / iterations;
            int heuristic = _pick(random);
            Feedback feedback = _heuristics[heuristic](candidate, random) ? Decide(left) : default;
            _learn(heuristic, feedback);
            _tallies[heuristic].Add(feedback);
        }
    }

    public HeuristicUse[] Uses()
    {
        var uses = new HeuristicUse[_tallies.Length];
        for (int at = 0; at < uses.Length; at++)
        {
            uses[at] = _tallies[at].Of(_spec.Pool[at]);
        }

        return uses;
    }

    public void SaveScores(BinaryWriter writer)
    {
        writer.Write(BestCost);
        writer.Write(MemoryMarshal.AsBytes(_tallies.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(_selection.Memory));
        Array.ForEach(_pool, heuristic => writer.Write(MemoryMarshal.AsBytes(heuristic.Memory)));
    }

    public void RestoreScores(BinaryReader reader)
    {
        BestCost = reader.ReadDouble();
        reader.ReadExactly(MemoryMarshal.AsBytes(_tallies.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(_selection.Memory));
        Array.ForEach(_pool, heuristic => reader.ReadExactly(MemoryMarshal.AsBytes(heuristic.Memory)));
    }

    // The paper's rules have no memory and no penalty, so their checkpoints end with the layouts.
    public void SavePosition(BinaryWriter writer)
    {
        _evaluator.Current.Save(writer);
        Best.Save(writer);
        writer.Write(MemoryMarshal.AsBytes(Acceptance.Memory));
        if (_penalty is not null)
        {
            writer.Write(_penalty.PerFault);
        }
    }

    public void RestorePosition(BinaryReader reader)
    {
        _evaluator.Current.Restore(reader);
        Best.Restore(reader);
        reader.ReadExactly(MemoryMarshal.AsBytes(Acceptance.Memory));
        if (_penalty is not null)
        {
            _penalty.PerFault = reader.ReadDouble();
            _evaluator.PenaltyPerFault = _penalty.PerFault;
        }

        _evaluator.Reset(_evaluator.Current);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Feedback Decide(double left)
    {
        Evaluator evaluator = _evaluator;
        if (_penalty is not null)
        {
            evaluator.PenaltyPerFault = _penalty.Next(isFaulty: evaluator.CurrentFaults > 0);
        }

        double current = CurrentCost;
        double ceiling = _ceiling(new Progress(current, BestCost, InitialCost, left), _random);
        double cost = evaluator.Evaluate(ceiling > BestCost ? ceiling : BestCost);
        if (cost < BestCost && evaluator.CandidateFaults == 0)
        {
            var feedback = new Feedback(BestCost - cost, current - cost);
            evaluator.Accept();
            Best.CopyFrom(evaluator.Current);
            BestCost = cost;
            return feedback;
        }

        if (cost <= ceiling && cost < Evaluator.Infeasible)
        {
            evaluator.Accept();
            return new Feedback(Gain: 0, current - cost);
        }

        evaluator.Reject();
        return default;
    }
}
