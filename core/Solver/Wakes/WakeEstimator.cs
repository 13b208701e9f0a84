using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Wakes;

/// <summary>The sum of estimated powers, and the most that their errors add up to, which may be infinite.</summary>
internal readonly record struct PowerEstimate(double TotalUnits, double ErrorUnits);

/// <summary>
/// The turbines' powers after one of them has moved, come or gone, within a proven error. It reads
/// <see cref="LossCurves"/> and leaves nothing to undo, so it takes a fraction of the time of the move itself.
/// </summary>
internal sealed unsafe class WakeEstimator(WakeTables tables, WakeState state, int maxTurbines)
{
    public const int NoSite = -1;

    private const int Directions = WindGrid.Directions, Lanes = Shadow.Lanes, MostListed = 32;

    private readonly PairShadows _pairs = tables.Pairs;
    private readonly LossCurves _curves = tables.Curves;
    private readonly int _unitsPerRating = tables.Loss.UnitsPerRating;
    private readonly Change[] _changes = new Change[maxTurbines];

    // A row for each turbine, with what the new one adds to its sums. The new one's own sums are at the opposite
    // directions. All are 0 between estimates.
    private readonly int[] _added = RentZeros(maxTurbines * Directions), _newSums = new int[Directions];

    // The directions of the new turbine's chunks, where they are fewer than those of a whole turn.
    private readonly int[] _waked = new int[MostListed];

    private Vector256<float> _errors, _largestRoots;

    /// <param name="sites">Where the turbines stand after the move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PowerEstimate Estimate(ReadOnlySpan<int> sites, int left, int taken, Span<double> powerUnits)
    {
        if (taken != NoSite && !_pairs.IsMirrored(taken))
        {
            return new PowerEstimate(0, double.PositiveInfinity);
        }

        Span<Change> changes = _changes.AsSpan(0, sites.Length);
        List(sites, left, taken, changes);
        int newTurbine = sites.IndexOf(taken);
        if (newTurbine >= 0)
        {
            changes[newTurbine] = new Change { PowerUnits = _unitsPerRating };
        }

        // Three loops, since a processor stalls on reading what it has only just written at an overlapping place.
        int cast = Cast(changes);
        int chunks = 2 * cast + EstimateUnderLifted(changes);
        double total = EstimateUnderCast(changes, powerUnits[..sites.Length]);
        if (newTurbine >= 0)
        {
            double loss = EstimateNewLoss(cast <= MostListed ? _waked.AsSpan(0, cast) : Shadow.WholeTurn);
            powerUnits[newTurbine] -= loss;
            total -= loss;
        }

        bool isTooDeep = Vector256.GreaterThanAny(_largestRoots, Vector256.Create(_curves.LargestRoot));
        double error = isTooDeep ? double.PositiveInfinity : Sum(_errors) + chunks * _curves.ChunkError;
        return new PowerEstimate(total, error);
    }

    /// <summary>Leaves its memory to the next run. Nothing may follow.</summary>
    public void Release() => ArrayPool<int>.Shared.Return(_added);

    private static int[] RentZeros(int length)
    {
        int[] zeros = ArrayPool<int>.Shared.Rent(length);
        Array.Clear(zeros, 0, length);
        return zeros;
    }

    // On a large farm the shadows come from main memory. In a short loop, the processor overlaps many of the reads.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(ReadOnlySpan<int> sites, int left, int taken, Span<Change> changes)
    {
        ReadOnlySpan<Shadow> lifted = left == NoSite ? _pairs.NoShadows : _pairs.CastBy(left);
        ReadOnlySpan<Shadow> cast = taken == NoSite ? _pairs.NoShadows : _pairs.CastBy(taken);
        WakeState.Reader turbines = state.Read();
        ref Change change = ref At<Change>(changes, 0);
        foreach (int site in sites)
        {
            change.Lifted = At(lifted, site);
            change.Cast = At(cast, site);
            (change.RowStart, change.PowerUnits) = turbines.At(site);
            change = ref Unsafe.Add(ref change, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cast(ReadOnlySpan<Change> changes)
    {
        ChunkStore.Reader store = _pairs.Chunks.Read();
        ref int added = ref At(_added, 0), newSums = ref At(_newSums, 0), waked = ref At(_waked, 0);
        int chunks = 0;
        foreach (ref readonly Change change in changes)
        {
            int* squares = store[change.Cast.FirstChunk];
            nuint direction = change.Cast.FirstDirection;
            for (int left = change.Cast.Chunks; left > 0; left--)
            {
                Vector256<int> cast = Vector256.Load(squares);
                (Vector256.LoadUnsafe(ref added, direction) + cast).StoreUnsafe(ref added, direction);
                (Vector256.LoadUnsafe(ref newSums, direction) + cast).StoreUnsafe(ref newSums, direction);
                Unsafe.Add(ref waked, (uint)chunks++ % MostListed) = (int)direction;
                squares += Lanes;
                direction = Shadow.After(direction);
            }

            added = ref Unsafe.Add(ref added, Directions);
        }

        return chunks;
    }

    // Where a turbine's two shadows overlap, this takes both, so that each direction is estimated once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EstimateUnderLifted(Span<Change> changes)
    {
        LossCurves.Reader curves = _curves.Read();
        ChunkStore.Reader store = _pairs.Chunks.Read();
        ref int added = ref At(_added, 0), rows = ref state.Rows;
        Vector256<float> errors = Vector256<float>.Zero, largestRoots = Vector256<float>.Zero;
        int chunks = 0;
        foreach (ref Change change in changes)
        {
            ref int row = ref Unsafe.Add(ref rows, (uint)change.RowStart);
            Vector256<float> lost = Vector256<float>.Zero;
            int* squares = store[change.Lifted.FirstChunk];
            nuint direction = change.Lifted.FirstDirection;
            for (int left = change.Lifted.Chunks; left > 0; left--)
            {
                Vector256<int> rises = Take(ref added, direction) - Vector256.Load(squares);
                Vector256<int> changed = Vector256.GreaterThan(Vector256.Abs(rises), Vector256<int>.Zero);
                lost += MoreLost(curves, ref row, direction, rises, changed, ref errors, ref largestRoots);
                squares += Lanes;
                direction = Shadow.After(direction);
            }

            change.Lost = lost;
            chunks += change.Lifted.Chunks;
            added = ref Unsafe.Add(ref added, Directions);
        }

        _errors = errors;
        _largestRoots = largestRoots;
        return chunks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EstimateUnderCast(ReadOnlySpan<Change> changes, Span<double> powerUnits)
    {
        LossCurves.Reader curves = _curves.Read();
        ref int added = ref At(_added, 0), rows = ref state.Rows;
        ref double power = ref At<double>(powerUnits, 0);
        Vector256<float> errors = _errors, largestRoots = _largestRoots;
        double total = 0;
        foreach (ref readonly Change change in changes)
        {
            ref int row = ref Unsafe.Add(ref rows, (uint)change.RowStart);
            Vector256<float> lost = change.Lost;
            nuint direction = change.Cast.FirstDirection;
            for (int left = change.Cast.Chunks; left > 0; left--)
            {
                Vector256<int> rises = Take(ref added, direction);
                Vector256<int> changed = Vector256.GreaterThan(rises, Vector256<int>.Zero);
                lost += MoreLost(curves, ref row, direction, rises, changed, ref errors, ref largestRoots);
                direction = Shadow.After(direction);
            }

            double estimate = change.PowerUnits - Sum(lost);
            power = estimate;
            total += estimate;
            power = ref Unsafe.Add(ref power, 1);
            added = ref Unsafe.Add(ref added, Directions);
        }

        _errors = errors;
        _largestRoots = largestRoots;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EstimateNewLoss(ReadOnlySpan<int> directions)
    {
        LossCurves.Reader curves = _curves.ReadOpposite();
        ref int sums = ref At(_newSums, 0);
        Vector256<float> lost = Vector256<float>.Zero, errors = _errors, largestRoots = _largestRoots;
        foreach (int first in directions)
        {
            nuint direction = (uint)first;
            Vector256<float> roots = Vector256.Sqrt(Vector256.ConvertToSingle(Take(ref sums, direction)));
            lost += curves.AddLosses(Vector256<float>.Zero, roots, direction);
            errors = Vector256.MultiplyAddEstimate(roots, curves.ErrorsPerRoot(direction), errors);
            largestRoots = Vector256.MaxNative(largestRoots, roots);
        }

        _errors = errors;
        _largestRoots = largestRoots;
        return Sum(lost);
    }

    /// <summary>What a row's losses rise by. Directions whose sums stay the same add neither loss nor error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> MoreLost(
        LossCurves.Reader curves,
        ref int row,
        nuint direction,
        Vector256<int> rises,
        Vector256<int> changed,
        ref Vector256<float> errors,
        ref Vector256<float> largestRoots)
    {
        Vector256<int> sums = (Vector256.LoadUnsafe(ref row, direction) + rises) & changed;
        Vector256<int> lostBefore = Vector256.LoadUnsafe(ref row, direction + Directions) & changed;
        Vector256<float> roots = Vector256.Sqrt(Vector256.ConvertToSingle(sums));
        errors = Vector256.MultiplyAddEstimate(roots, curves.ErrorsPerRoot(direction), errors);
        largestRoots = Vector256.MaxNative(largestRoots, roots);
        return curves.AddLosses(-Vector256.ConvertToSingle(lostBefore), roots, direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Take(ref int scratch, nuint direction)
    {
        Vector256<int> taken = Vector256.LoadUnsafe(ref scratch, direction);
        Vector256<int>.Zero.StoreUnsafe(ref scratch, direction);
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<float> lanes) => Vector128.Sum(lanes.GetLower() + lanes.GetUpper());

    /// <summary>A turbine as it is now, with the shadows on it from the site left and from the site taken.</summary>
    private struct Change
    {
        public Shadow Lifted, Cast;
        public int RowStart, PowerUnits;
        public Vector256<float> Lost;
    }
}
