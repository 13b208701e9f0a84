using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Objectives;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// Prices a candidate by what sets it apart from the current layout, without allocating. It works that out itself, so a
/// heuristic may edit the candidate in any way. This base holds the two layouts, and all that concerns turbines alone.
/// A layout's <i>cost</i> is its objective, negated where higher is better, so that the search always minimises.
/// </summary>
internal abstract class Evaluator(Farm farm, FarmTables tables)
{
    public const double Infeasible = double.PositiveInfinity;

    private readonly Objective _objective = farm.Objective;
    private readonly double _costPerValue = farm.Objective.ToCost(1);
    private readonly double _turbineCostEur = farm is WindFarm wind ? wind.Turbine.CostEur : 0;
    private readonly ImmutableArray<double> _foundationCostsEur = farm is WindFarm wind ? wind.FoundationCostsEur : [];
    private readonly EnergyScale? _energy = farm is WindFarm { Objective.UsesEnergy: true } wind
        ? EnergyScale.Of(wind)
        : null;

    private readonly double[] _powerUnits = new double[farm.TurbineCount.Max + 1];
    private readonly int[] _left = new int[farm.TurbineCount.Max + 1], _taken = new int[farm.TurbineCount.Max + 1];
    private int _leftCount, _takenCount;

    // The shortest runs would spend more on setting an estimator up than it saves them.
    private Payoff _estimates = new(oneIn: 3, firstSkips: 16);
    private WakeEstimator? _estimator;
    private bool _wakesChanged;

    public Layout Current { get; } = new(tables.Map, farm.TurbineCount.Max);

    /// <summary>Equal to <see cref="Current"/> after every Reset, Accept and Reject.</summary>
    public Layout Candidate { get; } = new(tables.Map, farm.TurbineCount.Max);

    /// <summary>Without the penalty for any faults.</summary>
    public double CurrentCost { get; protected set; }

    /// <summary>Crossings, and turbines or feeders too many. There are none while the penalty is infinite.</summary>
    public int CurrentFaults { get; protected set; }

    public int CandidateFaults { get; protected set; }

    public double PenaltyPerFault { get; set; } = Infeasible;

    protected Farm Farm => farm;

    protected double MwPerUnit { get; } = farm.RatedMwOf(1) / (tables.Wakes?.Loss.UnitsPerRating ?? 1);

    /// <summary>Null on a routing farm.</summary>
    protected WakeState? Wakes { get; } =
        tables.Wakes is null ? null : new WakeState(tables.Wakes, farm.TurbineCount.Max);

    protected double CandidateCost { get; set; }

    /// <summary>Makes a layout the current one, and returns its cost or <see cref="Infeasible"/>.</summary>
    public abstract double Reset(Layout layout);

    /// <summary>
    /// The candidate's cost with its penalty, or <see cref="Infeasible"/>, which may also stand for any cost above
    /// the ceiling. Follow it with Accept or Reject.
    /// </summary>
    public abstract double Evaluate(double ceiling = Infeasible);

    /// <summary>Allocates now what the moves would allocate as they first need it.</summary>
    public virtual void Reserve(bool movesTurbines)
    {
        Candidate.AllocateLists();
        if (movesTurbines && Wakes is not null)
        {
            Wakes.Reserve();
            _estimator ??= NewEstimator();
        }
    }

    /// <summary>Gives up memory for the next run to use. Only <see cref="Reset"/> may follow.</summary>
    public void Release()
    {
        Wakes?.Release();
        _estimator?.Release();
        _estimator = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public virtual void Accept()
    {
        if (_wakesChanged)
        {
            Wakes?.Commit();
        }

        Current.CopyFrom(Candidate);
        CurrentCost = CandidateCost;
        CurrentFaults = CandidateFaults;
        _wakesChanged = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public virtual void Reject()
    {
        if (_wakesChanged)
        {
            Wakes?.Undo();
        }

        Candidate.CopyFrom(Current);
        _wakesChanged = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Penalised(double cost, int faults) => faults == 0 ? cost : cost + faults * PenaltyPerFault;

    /// <summary>
    /// Makes a layout both the current one and the candidate, and says whether its turbines keep their limits.
    /// </summary>
    protected bool TryPlace(Layout layout)
    {
        Current.CopyFrom(layout);
        Candidate.CopyFrom(layout);
        Wakes?.Reset(layout.Sites);
        _wakesChanged = false;
        bool hasRoom = farm.TurbineCount.Contains(layout.Count);
        for (int turbine = 0; hasRoom && turbine < layout.Count; turbine++)
        {
            hasRoom = HasRoom(turbine);
        }

        return hasRoom;
    }

    /// <summary>Notes which sites the candidate leaves and takes, given at least the turbines that differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void ListMoves(ReadOnlySpan<int> changed)
    {
        Layout current = Current, candidate = Candidate;
        _leftCount = 0;
        _takenCount = 0;
        foreach (int t in changed)
        {
            if (HasSameSite(t))
            {
                continue;
            }

            if (t < current.Count && !candidate.Holds(current.NodeOf(t)))
            {
                _left[_leftCount++] = current.NodeOf(t);
            }

            if (t < candidate.Count && !current.Holds(candidate.NodeOf(t)))
            {
                _taken[_takenCount++] = candidate.NodeOf(t);
            }
        }
    }

    /// <summary>Brings the wakes to the candidate's, by the moves last listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void MoveWakes()
    {
        foreach (int site in _left.AsSpan(0, _leftCount))
        {
            Wakes?.Remove(site);
        }

        foreach (int site in _taken.AsSpan(0, _takenCount))
        {
            Wakes?.Add(site);
        }

        _wakesChanged |= _leftCount + _takenCount > 0;
    }

    /// <summary>The power of each of the candidate's turbines, once the wakes are the candidate's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected ReadOnlySpan<double> CandidatePowerUnits()
    {
        Wakes?.CopyPowerUnits(Candidate.Sites, _powerUnits);
        return _powerUnits.AsSpan(0, Candidate.Count);
    }

    /// <summary>
    /// Whether the moves last listed are sure to cost more than the ceiling, by an estimate of their wakes. Most moves
    /// are, and the wakes then need not be moved at all. The bound is left in <see cref="CandidateCost"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected bool IsRefusedByEstimate(double ceiling)
    {
        if (ceiling == Infeasible || Wakes is null || _leftCount > 1 || _takenCount > 1 || !_estimates.IsWorthTrying())
        {
            return false;
        }

        int left = _leftCount == 0 ? WakeEstimator.NoSite : _left[0];
        int taken = _takenCount == 0 ? WakeEstimator.NoSite : _taken[0];
        Span<double> powerUnits = _powerUnits.AsSpan(0, Candidate.Count);
        _estimator ??= NewEstimator();
        PowerEstimate estimate = _estimator.Estimate(Candidate.Sites, left, taken, powerUnits);
        bool isRefused = estimate.ErrorUnits < double.PositiveInfinity && LeastCost(powerUnits, estimate) > ceiling;
        return _estimates.Note(hasWorked: isRefused);
    }

    /// <summary>The least that the candidate can cost with its penalty, given about these powers.</summary>
    protected virtual double LeastCost(ReadOnlySpan<double> powerUnits, PowerEstimate estimate) =>
        double.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool HasSameSite(int t) =>
        t < Current.Count && t < Candidate.Count && Current.NodeOf(t) == Candidate.NodeOf(t);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected bool HasRoom(int turbine)
    {
        ReadOnlySpan<int> sites = Candidate.Sites;
        if (farm.MinSpacingMetres == 0)
        {
            return IntLanes.CountOf(sites, sites[turbine]) == 1;
        }

        Point position = Candidate.PositionOf(turbine);
        for (int other = 0; other < sites.Length; other++)
        {
            if (other != turbine && position.DistanceTo(Candidate.PositionOf(other)) < farm.MinSpacingMetres)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected LayoutTotals CandidateTotals(double cableCostEur, double netPowerMw) =>
        new(Candidate.Count, CandidateTurbineCostEur(), cableCostEur, netPowerMw);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double CostOf(in LayoutTotals totals) => CostOf(totals, Wakes?.TotalPowerUnits ?? 0);

    /// <param name="powerUnits">What the turbines give, before the cables lose some.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double CostOf(in LayoutTotals totals, double powerUnits) =>
        _energy is null ? _costPerValue * _objective.ValueOf(totals) : CostByEnergy(_energy, totals, powerUnits);

    private WakeEstimator NewEstimator() => new(tables.Wakes!, Wakes!, farm.TurbineCount.Max);

    private double CostByEnergy(EnergyScale energy, in LayoutTotals totals, double powerUnits)
    {
        LayoutTotals withEnergy = energy.WithEnergy(totals, powerUnits * MwPerUnit);
        return withEnergy.DeliveredMwh > 0 ? _costPerValue * _objective.ValueOf(withEnergy) : Infeasible;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CandidateTurbineCostEur() =>
        Candidate.Count * _turbineCostEur + (_foundationCostsEur.IsEmpty ? 0 : CandidateFoundationsEur());

    // Whole cents, so that the sum is exact in any order.
    private double CandidateFoundationsEur()
    {
        double cents = 0;
        foreach (int site in Candidate.Sites)
        {
            cents += Math.Round(100 * _foundationCostsEur[site]);
        }

        return cents / 100;
    }
}
