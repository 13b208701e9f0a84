using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The wakes of the turbines now placed, updated one turbine at a time. Changes stay tentative until
/// <see cref="Commit"/>. All sums are integers, so a layout's powers do not depend on the way to it.
/// </summary>
internal sealed class WakeState
{
    private const int Directions = WindGrid.Directions;

    private readonly PairShadows _pairs;
    private readonly LossTable _loss;

    // Each turbine has a slot. Its row holds the summed squares by direction, then the losses by direction.
    // Twice the turbines' number of slots lets a move replace them all and still be undone.
    private readonly int[]?[] _rows;
    private readonly int[] _siteOfSlot, _slotOfSite;
    private readonly int[] _lossOfSlot, _committedLossOfSlot;

    // Permutations of the slots, with those in use first.
    private readonly int[] _slots, _committedSlots;
    private int _count, _committedCount, _nextUnusedSlot;

    private Overwritten[] _journal;
    private int _journalLength;

    public WakeState(WakeTables tables, int maxTurbines)
    {
        _pairs = tables.Pairs;
        _loss = tables.Loss;
        int slots = 2 * maxTurbines + 1;
        _rows = new int[slots][];
        for (int slot = 0; slot <= maxTurbines; slot++)
        {
            _rows[slot] = new int[2 * Directions];
        }

        _siteOfSlot = new int[slots];
        _slotOfSite = new int[_pairs.SiteCount];
        _lossOfSlot = new int[slots];
        _committedLossOfSlot = new int[slots];
        _slots = [.. Enumerable.Range(0, slots)];
        _committedSlots = [.. _slots];
        _journal = new Overwritten[2 * maxTurbines * _pairs.MostChunks + 1];
    }

    /// <summary>The sum of <see cref="PowerUnitsAt"/> over the turbines now placed, tentative changes included.</summary>
    public long TotalPowerUnits
    {
        get
        {
            long total = (long)_count * _loss.UnitsPerRating;
            foreach (int slot in _slots.AsSpan(0, _count))
            {
                total -= _lossOfSlot[slot];
            }

            return total;
        }
    }

    /// <summary>The expected power of the turbine on a site, in the loss table's units.</summary>
    public int PowerUnitsAt(int site) => _loss.UnitsPerRating - _lossOfSlot[_slotOfSite[site]];

    /// <summary>Places exactly these turbines, and commits.</summary>
    public void Reset(ReadOnlySpan<int> sites)
    {
        Undo();
        _count = 0;
        Commit();
        foreach (int site in sites)
        {
            Add(site);
            Commit();
        }
    }

    public void Add(int site)
    {
        // Slots that this move has freed lie between the two indices, and must stay as they are for Undo.
        (_slots[_count], _slots[_nextUnusedSlot]) = (_slots[_nextUnusedSlot], _slots[_count]);
        _nextUnusedSlot++;
        int slot = _slots[_count];
        _siteOfSlot[slot] = site;
        _slotOfSite[site] = slot;
        ShadeOthers(site, 1);
        ShadeNewcomer(site, slot);
        _count++;
    }

    public void Remove(int site)
    {
        int at = _slots.AsSpan(0, _count--).IndexOf(_slotOfSite[site]);
        (_slots[at], _slots[_count]) = (_slots[_count], _slots[at]);
        ShadeOthers(site, -1);
    }

    public void Commit()
    {
        _lossOfSlot.CopyTo(_committedLossOfSlot, 0);
        _slots.CopyTo(_committedSlots, 0);
        _nextUnusedSlot = _committedCount = _count;
        _journalLength = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int entry = _journalLength - 1; entry >= 0; entry--)
        {
            ref Overwritten old = ref _journal[entry];
            ref int cell = ref _rows[old.Slot]![old.Direction];
            old.Sums.StoreUnsafe(ref cell);
            old.Losses.StoreUnsafe(ref cell, Directions);
        }

        _committedLossOfSlot.AsSpan().CopyTo(_lossOfSlot);
        _committedSlots.AsSpan().CopyTo(_slots);
        _nextUnusedSlot = _count = _committedCount;
        _journalLength = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShadeOthers(int site, int sign)
    {
        if (_journalLength + _count * _pairs.MostChunks > _journal.Length)
        {
            Array.Resize(ref _journal, 2 * _journal.Length);
        }

        ReadOnlySpan<Shadow> shadows = _pairs.Shadows.AsSpan(site * _pairs.SiteCount, _pairs.SiteCount);
        (int[] squares, short[] firstDirections, LossTable loss) = (_pairs.Squares, _pairs.FirstDirections, _loss);
        (Overwritten[] journal, int journalLength) = (_journal, _journalLength);
        foreach (int slot in _slots.AsSpan(0, _count))
        {
            int[] row = _rows[slot]!;
            Shadow shadow = shadows[_siteOfSlot[slot]];
            Vector256<int> change = Vector256<int>.Zero;
            for (int chunk = shadow.FirstChunk, end = chunk + shadow.Chunks; chunk < end; chunk++)
            {
                int direction = firstDirections[chunk];
                ref int cell = ref row[direction];
                ref Overwritten old = ref journal[journalLength++];
                Vector256<int> oldSums = Vector256.LoadUnsafe(ref cell), oldLosses = Vector256.LoadUnsafe(ref cell, Directions);
                (old.Slot, old.Direction, old.Sums, old.Losses) = (slot, direction, oldSums, oldLosses);

                Vector256<int> sums = oldSums + Vector256.LoadUnsafe(ref squares[chunk * PairShadows.Lanes]) * sign;
                Vector256<int> losses = loss.Losses(sums, direction);
                sums.StoreUnsafe(ref cell);
                losses.StoreUnsafe(ref cell, Directions);
                change += losses - oldLosses;
            }

            _lossOfSlot[slot] += Vector256.Sum(change);
        }

        _journalLength = journalLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShadeNewcomer(int site, int slot)
    {
        int[] row = _rows[slot] ??= new int[2 * Directions];
        row.AsSpan(0, Directions).Clear();
        (int[] squares, short[] firstDirections, LossTable loss) = (_pairs.Squares, _pairs.FirstDirections, _loss);
        foreach (int other in _slots.AsSpan(0, _count))
        {
            Shadow shadow = _pairs.Shadows[_siteOfSlot[other] * _pairs.SiteCount + site];
            for (int chunk = shadow.FirstChunk, end = chunk + shadow.Chunks; chunk < end; chunk++)
            {
                ref int cell = ref row[firstDirections[chunk]];
                Vector256<int> added = Vector256.LoadUnsafe(ref squares[chunk * PairShadows.Lanes]);
                (Vector256.LoadUnsafe(ref cell) + added).StoreUnsafe(ref cell);
            }
        }

        Vector256<int> total = Vector256<int>.Zero;
        for (int direction = 0; direction < Directions; direction += PairShadows.Lanes)
        {
            Vector256<int> sums = Vector256.LoadUnsafe(ref row[direction]);
            Vector256<int> losses = sums == Vector256<int>.Zero ? sums : loss.Losses(sums, direction);
            losses.StoreUnsafe(ref row[direction], Directions);
            total += losses;
        }

        _lossOfSlot[slot] = Vector256.Sum(total);
    }

    private struct Overwritten
    {
        public Vector256<int> Sums, Losses;
        public int Slot, Direction;
    }
}
