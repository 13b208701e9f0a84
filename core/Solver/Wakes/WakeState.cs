using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The wakes of the turbines now placed, updated one turbine at a time. Changes stay tentative until
/// <see cref="Commit"/>. All sums are integers, so a layout's powers do not depend on the way to it.
/// </summary>
internal sealed class WakeState
{
    private readonly WakeRows _rows;
    private readonly int _unitsPerRating;

    // Each turbine has a slot. Twice the turbines' number of slots lets a move replace them all and still be undone.
    private readonly int[] _slotOfSite;
    private readonly int[] _lossOfSlot, _committedLossOfSlot;

    // Permutations of the slots, with those in use first.
    private readonly Placed[] _placed, _committedPlaced;
    private int _count, _committedCount, _nextUnused;
    private long _totalLoss, _committedTotalLoss;

    public WakeState(WakeTables tables, int maxTurbines)
    {
        int slots = 2 * maxTurbines + 1;
        _unitsPerRating = tables.Loss.UnitsPerRating;
        _slotOfSite = new int[tables.Pairs.SiteCount];
        _lossOfSlot = new int[slots];
        _committedLossOfSlot = new int[slots];
        _placed = new Placed[slots];
        for (int slot = 0; slot < slots; slot++)
        {
            _placed[slot] = new Placed(Site: 0, slot);
        }

        _committedPlaced = [.. _placed];
        _rows = new WakeRows(tables, _lossOfSlot, maxTurbines);
    }

    /// <summary>
    /// The sum of <see cref="PowerUnitsAt"/> over the turbines now placed, tentative changes included.
    /// </summary>
    public long TotalPowerUnits => (long)_count * _unitsPerRating - _totalLoss;

    /// <summary>Where the rows start. See <see cref="WakeRows"/>.</summary>
    public ref int Rows => ref _rows.First;

    private ReadOnlySpan<Placed> InUse => _placed.AsSpan(0, _count);

    /// <summary>The expected power of the turbine on a site, in the loss table's units.</summary>
    public int PowerUnitsAt(int site) => _unitsPerRating - _lossOfSlot[_slotOfSite[site]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader Read() => new(this);

    /// <summary><see cref="PowerUnitsAt"/> for each of some sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyPowerUnits(ReadOnlySpan<int> sites, Span<double> powerUnits)
    {
        Reader turbines = Read();
        for (int at = 0; at < sites.Length; at++)
        {
            powerUnits[at] = turbines.At(sites[at]).PowerUnits;
        }
    }

    public void Reserve() => _rows.Reserve();

    /// <summary>Takes all turbines away, and gives up the memory of their wakes.</summary>
    public void Release()
    {
        Reset([]);
        _rows.Release();
    }

    /// <summary>Places exactly these turbines, and commits.</summary>
    public void Reset(ReadOnlySpan<int> sites)
    {
        Undo();
        if (HoldsExactly(sites))
        {
            return;
        }

        _count = 0;
        _nextUnused = 0;
        _totalLoss = 0;
        foreach (int site in sites)
        {
            Place(site);
        }

        foreach (Placed turbine in InUse)
        {
            _totalLoss += _rows.Fill(turbine, InUse);
        }

        Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int site)
    {
        ReadOnlySpan<Placed> others = InUse;
        _totalLoss += _rows.Add(Place(site), others);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int site)
    {
        var removed = new Placed(site, _slotOfSite[site]);
        int at = MemoryMarshal.Cast<Placed, long>(InUse).IndexOf(Unsafe.BitCast<Placed, long>(removed));
        _placed[at] = _placed[--_count];
        _placed[_count] = removed;
        _totalLoss += _rows.Remove(site, InUse) - _lossOfSlot[removed.Slot];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        _rows.Commit();
        _lossOfSlot.AsSpan().CopyTo(_committedLossOfSlot);
        _placed.AsSpan(0, _nextUnused).CopyTo(_committedPlaced);
        _nextUnused = _count;
        _committedCount = _count;
        _committedTotalLoss = _totalLoss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        // A site that was left may have been taken again, with another slot.
        foreach (Placed removed in _placed.AsSpan(_count.._nextUnused))
        {
            _slotOfSite[removed.Site] = removed.Slot;
        }

        _rows.Undo();
        _committedLossOfSlot.AsSpan().CopyTo(_lossOfSlot);
        _committedPlaced.AsSpan(0, _nextUnused).CopyTo(_placed);
        _nextUnused = _committedCount;
        _count = _committedCount;
        _totalLoss = _committedTotalLoss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Placed Place(int site)
    {
        // Slots that this move has freed lie between the two indices, and must stay as they are for Undo.
        var added = new Placed(site, _placed[_nextUnused].Slot);
        _placed[_nextUnused++] = _placed[_count];
        _slotOfSite[site] = added.Slot;
        _placed[_count++] = added;
        return added;
    }

    private bool HoldsExactly(ReadOnlySpan<int> sites)
    {
        bool holds = sites.Length == _count;
        for (int at = 0; holds && at < _count; at++)
        {
            holds = sites.Contains(_placed[at].Site) && _slotOfSite[_placed[at].Site] == _placed[at].Slot;
        }

        return holds;
    }

    /// <summary>The turbines in a form that a loop can keep in registers.</summary>
    public readonly ref struct Reader(WakeState state)
    {
        private readonly ref int _slotOfSite = ref MemoryMarshal.GetArrayDataReference(state._slotOfSite);
        private readonly ref int _lossOfSlot = ref MemoryMarshal.GetArrayDataReference(state._lossOfSlot);
        private readonly int _unitsPerRating = state._unitsPerRating;

        /// <summary>For a free site these mean nothing.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (int RowStart, int PowerUnits) At(int site)
        {
            int slot = Unsafe.Add(ref _slotOfSite, (uint)site);
            return (slot * WakeRows.RowLength, _unitsPerRating - Unsafe.Add(ref _lossOfSlot, (uint)slot));
        }
    }
}
