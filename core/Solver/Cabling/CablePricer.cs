using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindSweep.Core.Farms;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Sizes a layout's cables, checking C2, C3 and the feeder limit: all of them, or only those downstream of a change.
/// Both ways give the same bits. Follow either with <see cref="Commit"/> or <see cref="Undo"/>.
/// </summary>
internal sealed class CablePricer
{
    // Keeps a substation out of the queue of turbines that are ready to be sized.
    private const int NeverReady = 1;

    private readonly CableChoices _choices;
    private readonly int _substations;
    private readonly int? _maxFeeders;
    private readonly int[] _queue;

    // The flows that recabling has changed since the last commit, and for each flow whether it is among them.
    private readonly int[] _touched;
    private readonly bool[] _isTouched;
    private int _touchedCount;

    // Indexed by target, with the substations first. The spare ones hold what an undo needs: the touched flows as they
    // were, or all flows once the two have changed places.
    private Flow[] _flows, _spareFlows;
    private bool _arePlacesChanged;

    private (double Cost, int Excess) _sums, _committedSums;

    public CablePricer(Farm farm, CableChoices choices)
    {
        _choices = choices;
        _substations = farm.Substations.Length;
        _maxFeeders = farm.MaxFeeders;
        _flows = new Flow[_substations + farm.TurbineCount.Max];
        _spareFlows = new Flow[_flows.Length];
        _touched = new int[_flows.Length];
        _isTouched = new bool[_flows.Length];
        _queue = new int[farm.TurbineCount.Max + 1];
    }

    public double CableCostEur { get; private set; }

    public double NetPowerMw { get; private set; }

    /// <summary>The turbines too many, summed over the cables, and the feeders too many.</summary>
    public int Faults { get; private set; }

    /// <summary>The most that the net power from <see cref="TryPrice"/> is off, in the units of the powers.</summary>
    public double DoubtUnits { get; private set; }

    /// <summary>The catalogue index of a turbine's cable in the layout last priced.</summary>
    public int CableOf(int turbine) => _choices.CatalogueIndexOf(_flows[_substations + turbine]);

    /// <summary>Makes the layout last priced the one that <see cref="TryRecable"/> starts from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        foreach (int index in _touched.AsSpan(0, _touchedCount))
        {
            At(_isTouched, index) = false;
        }

        _touchedCount = 0;
        _arePlacesChanged = false;
        _committedSums = _sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        if (_arePlacesChanged)
        {
            ChangePlaces();
        }

        foreach (int index in _touched.AsSpan(0, _touchedCount))
        {
            At(_flows, index) = At(_spareFlows, index);
            At(_isTouched, index) = false;
        }

        _touchedCount = 0;
        _sums = _committedSums;
    }

    /// <summary>Sizes every cable, from the endpoints down; false on a cycle.</summary>
    /// <param name="errorUnits">
    /// The most that the powers' errors add up to. The cost and the faults are then the least that they can be.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPrice(
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> powerUnits,
        ReadOnlySpan<double> lengthsMetres,
        double errorUnits = 0)
    {
        if (!_arePlacesChanged)
        {
            ChangePlaces();
        }

        Span<Flow> turbines = _flows.AsSpan(_substations, targets.Length);
        Start(turbines, targets, powerUnits[..targets.Length], lengthsMetres[..targets.Length]);
        int sized = SizeInOrder(ref MemoryMarshal.GetReference(turbines), QueueEndpoints(turbines), errorUnits);
        Total(targets);

        // Turbines on a cycle never become ready.
        return sized == targets.Length;
    }

    /// <summary>Prices a layout that differs from the committed one only in where these turbines' cables go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRecable(Layout layout, ReadOnlySpan<int> changed)
    {
        // All these cables are removed before any is laid, so a cycle found while laying is also in the result.
        foreach (int t in changed)
        {
            ref Flow flow = ref Touch(t);
            Send(flow.Target, -flow.Delivered, -flow.Turbines, t);
            flow.Target = Layout.None;
        }

        ReadOnlySpan<int> targets = layout.Targets;
        foreach (int t in changed)
        {
            ref Flow flow = ref _flows[_substations + t];
            flow.Target = targets[t];
            flow.LengthMetres = layout.CableLengthMetres(t);
            Resize(ref flow);
            if (!Send(flow.Target, flow.Delivered, flow.Turbines, t))
            {
                return false;
            }
        }

        Total(targets);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(
        Span<Flow> turbines, ReadOnlySpan<int> targets, ReadOnlySpan<double> powerUnits, ReadOnlySpan<double> metres)
    {
        foreach (ref Flow substation in _flows.AsSpan(0, _substations))
        {
            substation.Load = 0;
            substation.Turbines = 0;
            substation.Waiting = NeverReady;
        }

        ref Flow flow = ref MemoryMarshal.GetReference(turbines);
        for (int t = 0; t < targets.Length; t++)
        {
            flow.Load = At(powerUnits, t);
            flow.LengthMetres = At(metres, t);
            flow.Turbines = 1;
            flow.Target = targets[t];
            flow.Waiting = 0;
            flow = ref Unsafe.Add(ref flow, 1);
        }

        foreach (int target in targets)
        {
            Unsafe.Add(ref MemoryMarshal.GetReference(turbines), target).Waiting++;
        }
    }

    // Every turbine is written to the queue, but counted only if it is ready. That avoids a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint QueueEndpoints(Span<Flow> turbines)
    {
        ref int queue = ref At(_queue, 0);
        nint queued = 0;
        int t = 0;
        foreach (ref Flow flow in turbines)
        {
            Unsafe.Add(ref queue, queued) = t++;
            queued += (nint)((uint)(flow.Waiting - 1) >> 31);
        }

        return queued;
    }

    /// <summary>Sizes the queue's cables, and queues each turbine as the last cable into it is sized.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SizeInOrder(ref Flow first, nint queued, double doubt)
    {
        CableChoices.Sizer sizer = _choices.Read();
        ref int queue = ref At(_queue, 0);
        double cost = 0;
        int excess = 0;
        for (nint next = 0; next < queued; next++)
        {
            ref Flow flow = ref Unsafe.Add(ref first, Unsafe.Add(ref queue, next));
            ref Flow onward = ref Unsafe.Add(ref first, flow.Target);
            Unsafe.Add(ref queue, queued) = flow.Target;
            int waiting = onward.Waiting - 1;
            onward.Waiting = waiting;
            queued += (nint)((uint)(waiting - 1) >> 31);
            onward.Turbines += flow.Turbines;
            sizer.Size(ref flow, ref doubt);
            onward.Load += flow.Delivered;
            cost += flow.Cost;
            excess += flow.Excess;
        }

        _sums = (cost, excess);
        DoubtUnits = doubt;
        return (int)queued;
    }

    /// <summary>
    /// Adds power at a target and resizes the cables from there on. False if it comes back to its source.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Send(int target, double load, int turbines, int source)
    {
        while (target != Layout.None && target != source)
        {
            ref Flow flow = ref Touch(target);
            flow.Load += load;
            flow.Turbines += turbines;
            if (target < 0)
            {
                break;
            }

            double before = flow.Delivered;
            Resize(ref flow);
            load = flow.Delivered - before;
            target = flow.Target;
        }

        return target != source;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resize(ref Flow flow)
    {
        double cost = flow.Cost, doubt = 0;
        int excess = flow.Excess;
        _choices.Read().Size(ref flow, ref doubt);
        _sums.Cost += flow.Cost - cost;
        _sums.Excess += flow.Excess - excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Flow Touch(int target)
    {
        int index = _substations + target;
        ref Flow flow = ref _flows[index];
        if (!At(_isTouched, index))
        {
            At(_isTouched, index) = true;
            At(_touched, _touchedCount++) = index;
            At(_spareFlows, index) = flow;
        }

        return ref flow;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangePlaces()
    {
        (_flows, _spareFlows) = (_spareFlows, _flows);
        _arePlacesChanged = !_arePlacesChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Total(ReadOnlySpan<int> targets)
    {
        double delivered = 0;
        int faults = _sums.Excess;
        for (int substation = -_substations; substation < 0; substation++)
        {
            delivered += _flows[_substations + substation].Load;
            faults += _maxFeeders is int limit ? Math.Max(0, IntLanes.CountOf(targets, substation) - limit) : 0;
        }

        CableCostEur = _sums.Cost / _choices.UnitsPerEur;
        NetPowerMw = delivered / _choices.UnitsPerMw;
        Faults = faults;
    }
}
