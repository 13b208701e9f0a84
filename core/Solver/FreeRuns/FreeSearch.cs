using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.FreeLayouts;
using WindSweep.Core.Objectives;
using WindSweep.Core.Search;

namespace WindSweep.Core.FreeRuns;

/// <summary>
/// One run on a farm whose turbines stand anywhere: its first layout, the stages that its model calls for, and its
/// trace. The stages search by estimates, and the flow model judges what they found.
/// </summary>
internal sealed class FreeSearch : SeededSearch
{
    private const long FirstCablingIterationsPerTurbine = 200;

    private readonly FreeFarm _farm;
    private readonly StagePlan[] _stages;
    private readonly double[] _startShares;
    private readonly TraceRecorder _trace = new();
    private readonly FreeLayout _first;
    private readonly FarmLayout _firstBuilt;
    private readonly double _firstCost;
    private int _stage;
    private double _leastCost;

    public FreeSearch(RunSpec spec, WindFarm farm, long seed)
        : base(spec, seed)
    {
        if (spec.Pool.FirstOrDefault(heuristic => heuristic.Plugin is not null) is Heuristic added)
        {
            throw new InfeasibleFarmException(
                "sites", $"the plug-in's heuristic {added.Name} works on listed sites, and this instance has none");
        }

        _farm = FreeFarm.Of(farm);
        (_first, _firstBuilt) = _farm.DrawFirstLayout(Random);
        _stages = StagePlan.Of(spec, _farm);
        _startShares = [.. _stages.Select((_, at) => Math.Min(1, _stages.Take(at).Sum(plan => plan.Weight)))];
        Charges charges =
            _farm.Farm.CablesMatter ? Charges.OfNetwork(_farm) : new EstimatedCharges(_farm, cableProxy: 0);
        _firstCost = new FreeEvaluator(_farm, charges).Reset(_first);
        _leastCost = _firstCost;
        Now.Stage.Begin(_first);
    }

    /// <summary>Until the cables are there, the best layout is the first.</summary>
    public override double BestCost =>
        IsWhole(Now) ? Math.Min(Now.Stage.BestCost, Now.IsSecondStart ? _leastCost : _firstCost) : _firstCost;

    public override double CurrentCost => Now.Stage.CurrentCost;

    private StagePlan Now => _stages[_stage];

    public override void Advance(long iterations)
    {
        long end = Iteration + Math.Min(iterations, Iterations - Iteration);
        Record();
        while (Iteration < end)
        {
            Stage stage = Now.Stage;
            long stageStart = StartOf(_stage);
            long stageEnd = StartOf(_stage + 1);
            long until = Math.Min(Math.Min(end, stageEnd), _trace.NextIteration(Iterations));
            double perIteration = 1.0 / Math.Max(1, stageEnd - stageStart);
            long iteration = Iteration;
            while (iteration < until)
            {
                iteration += stage.Step(Random, left: Math.Min(1, (stageEnd - iteration) * perIteration));
            }

            Iteration = Math.Max(Iteration, Math.Min(iteration, stageEnd));
            while (Iteration >= StartOf(_stage + 1) && _stage + 1 < _stages.Length)
            {
                BeginNextStage();
            }

            Record();
        }
    }

    public override SearchOutcome Finish()
    {
        // A run that was stopped early has its best in a stage that may have no cables yet.
        StagePlan before = _stages[Now.IsSecondStart ? 0 : Math.Max(0, _stage - 1)];
        StagePlan[] judged = IsWhole(before) && before != Now ? [Now, before] : [Now];
        FarmLayout[] found = Array.ConvertAll(judged, plan => _farm.Built(plan.Stage.Best, plan.HasCables));
        MoveStage[] moving = [.. _stages.Select(plan => plan.Stage).OfType<MoveStage>()];
        HeuristicUse[] uses =
        [
            .. from use in moving.SelectMany(stage => stage.Uses)
            group use by use.Number into alike
            orderby alike.Key
            select new HeuristicUse(
                alike.Key, alike.Sum(use => use.Tries), alike.Sum(use => use.Improvements), alike.Sum(use => use.Gain)),
        ];
        Trace trace = _trace.ToTrace(moving.FirstOrDefault()?.Acceptance.ControlName, ControlAt);
        return FlowOutcome.Of(_farm.Farm, _firstBuilt, found, Iterations, uses, trace);
    }

    /// <summary>The end judges the first layout and two others, and those two again with new cables.</summary>
    public override int SampleFinish()
    {
        PlainEvaluator.Judge(_farm.Farm, _firstBuilt);
        return _farm.Farm.HasCables ? 5 : 3;
    }

    protected override void Save(BinaryWriter writer)
    {
        writer.Write(_stage);
        writer.Write(_leastCost);
        _trace.Save(writer);
        Array.ForEach(_stages, plan => plan.Stage.Save(writer));
    }

    protected override void Restore(BinaryReader reader)
    {
        _stage = reader.ReadInt32();
        _leastCost = reader.ReadDouble();
        _trace.Restore(reader);
        Array.ForEach(_stages, plan => plan.Stage.Restore(reader));
    }

    /// <summary>Whether a stage's cost is the whole objective.</summary>
    private bool IsWhole(StagePlan plan) => plan.HasCables || !_farm.Farm.CablesMatter;

    private long StartOf(int stage) => stage == _stages.Length ? Iterations : (long)(_startShares[stage] * Iterations);

    private void Record()
    {
        Objective objective = _farm.Farm.Objective;
        _leastCost = Math.Min(_leastCost, BestCost);
        double current = IsWhole(Now) ? CurrentCost : _firstCost;
        _trace.AddDue(Iteration, Iterations, objective.FromCost(_leastCost), objective.FromCost(current));
    }

    private void BeginNextStage()
    {
        StagePlan next = _stages[_stage + 1];
        FreeLayout layout = (next.IsSecondStart && !Now.IsSecondStart ? _first : Now.Stage.Best).Copy();
        if (Now.IsSecondStart && !next.IsSecondStart
            && _stages[0].Stage.BestCost < new FreeEvaluator(_farm, Now.Charges).Reset(layout))
        {
            layout.CopyFrom(_stages[0].Stage.Best);
        }

        bool needsCables = !Now.HasCables && next.HasCables;
        if (needsCables && _farm.TryCable(layout, FirstCablingIterationsPerTurbine * layout.Count, Random) is null)
        {
            layout = _first;
        }

        _leastCost = Math.Min(_leastCost, BestCost);
        _stage++;
        Now.Stage.Begin(layout);
    }

    /// <summary>Outside the stages that have an acceptance rule, its value at the nearest end of one.</summary>
    private double ControlAt(long iteration)
    {
        int[] moving = [.. Enumerable.Range(0, _stages.Length).Where(at => _stages[at].Stage is MoveStage)];
        int at = moving.LastOrDefault(stage => StartOf(stage) <= iteration, moving[0]);
        var stage = (MoveStage)_stages[at].Stage;
        double left = (double)(StartOf(at + 1) - iteration) / Math.Max(1, StartOf(at + 1) - StartOf(at));
        return stage.Acceptance.ControlAs(_farm.Farm.Objective, stage.InitialCost, Math.Clamp(left, 0, 1));
    }
}
