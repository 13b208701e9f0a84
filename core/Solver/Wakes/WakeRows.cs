using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Wakes;

/// <summary>A turbine's site, and the slot that holds its row.</summary>
internal readonly record struct Placed(int Site, int Slot);

/// <summary>
/// The vector loops behind <see cref="WakeState"/>. A slot's row holds the summed squares by direction, then the losses
/// by direction. A change first lists the chunks that it touches, so that the loops over them have no branch to
/// mispredict. Each change keeps <paramref name="lossOfSlot"/> up to date, and returns what it adds to their total.
/// </summary>
internal sealed unsafe class WakeRows(WakeTables tables, int[] lossOfSlot, int maxTurbines)
{
    public const int RowLength = 2 * Directions;

    private const int Directions = WindGrid.Directions, Lanes = Shadow.Lanes, MostListed = 32;

    private readonly PairShadows _pairs = tables.Pairs;
    private readonly LossTable _loss = tables.Loss;
    private int[] _rows = [];

    // The chunks touched since the last commit, and what each held before.
    private Touch[] _touches = new Touch[2 * maxTurbines * tables.Pairs.MostChunks];
    private (Vector256<int> Sums, Vector256<int> Losses)[] _overwritten = [];
    private int _touchCount;

    // Room for the change under way.
    private readonly Shadow[] _shadows = new Shadow[lossOfSlot.Length];
    private readonly int[] _waked = new int[MostListed];
    private LossTable.Lookup[] _lookups = new LossTable.Lookup[Directions / Lanes];

    /// <summary>The start of the first slot's row. The others follow it.</summary>
    public ref int First => ref At(_rows, 0);

    /// <summary>Makes all the room that moving one turbine can need. Otherwise it is made as it is needed.</summary>
    public void Reserve()
    {
        Grow(_touches.Length);
        MakeRoomFor(slot: maxTurbines);
    }

    /// <summary>Leaves the rows to the next run. They are most of what a short run would allocate.</summary>
    public void Release()
    {
        ArrayPool<int>.Shared.Return(_rows);
        _rows = [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add(Placed added, ReadOnlySpan<Placed> others)
    {
        ReadOnlySpan<Touch> touches = List(added.Site, others);
        Shade(touches, 1);
        return Reprice(touches) + Fill(added, others, touches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Remove(int site, ReadOnlySpan<Placed> others)
    {
        ReadOnlySpan<Touch> touches = List(site, others);
        Shade(touches, -1);
        return Reprice(touches);
    }

    /// <summary>Works out one turbine's row from scratch, and leaves the others as they are.</summary>
    public int Fill(Placed turbine, ReadOnlySpan<Placed> others) => Fill(turbine, others, List(turbine.Site, others));

    public void Commit() => _touchCount = 0;

    /// <summary>Restores the rows, but not the slots' losses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        int[] rows = _rows;
        Touch[] touches = _touches;
        var overwritten = _overwritten;
        for (int at = _touchCount - 1; at >= 0; at--)
        {
            ref int cell = ref CellOf(rows, At(touches, at));
            At(overwritten, at).Sums.StoreUnsafe(ref cell);
            At(overwritten, at).Losses.StoreUnsafe(ref cell, Directions);
        }

        _touchCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int CellOf(int[] rows, in Touch touch) => ref At(rows, touch.Slot * RowLength + touch.Direction);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoomFor(int slot)
    {
        if ((slot + 1) * RowLength > _rows.Length)
        {
            int[] larger = ArrayPool<int>.Shared.Rent((Math.Max(slot, maxTurbines) + 1) * RowLength);
            _rows.CopyTo(larger, 0);
            Release();
            _rows = larger;
        }
    }

    private void Grow(int touches)
    {
        Array.Resize(ref _overwritten, Math.Max(_overwritten.Length, touches));
        Array.Resize(ref _lookups, Math.Max(_lookups.Length, touches));
    }

    /// <summary>The chunks of a site's shadows on these turbines, listed after those already touched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Touch> List(int site, ReadOnlySpan<Placed> others)
    {
        int room = _touchCount + others.Length * _pairs.MostChunks + 2;
        if (room > _touches.Length)
        {
            Array.Resize(ref _touches, 2 * room);
        }

        // On a large farm these come from main memory. In a loop this short, the processor overlaps many of the reads.
        ReadOnlySpan<Shadow> cast = _pairs.CastBy(site);
        Span<Shadow> shadows = _shadows.AsSpan(0, others.Length);
        for (int at = 0; at < others.Length; at++)
        {
            shadows[at] = cast[others[at].Site];
        }

        ChunkStore.Reader chunks = _pairs.Chunks.Read();
        Touch[] touches = _touches;
        int count = _touchCount;
        for (int at = 0; at < others.Length; at++)
        {
            Shadow shadow = shadows[at];
            Placed other = others[at];
            int* squares = chunks[shadow.FirstChunk];
            if (Sse.IsSupported)
            {
                Sse.Prefetch0(squares);
            }

            // Most shadows have one chunk or two. Both are always written, and the next shadow overwrites any too many.
            int direction = (int)Shadow.After(shadow.FirstDirection);
            At(touches, count) = new Touch(squares, other.Slot, shadow.FirstDirection);
            At(touches, count + 1) = new Touch(squares + Lanes, other.Slot, direction);
            for (int chunk = 2; chunk < shadow.Chunks; chunk++)
            {
                direction = (int)Shadow.After((nuint)direction);
                At(touches, count + chunk) = new Touch(squares + chunk * Lanes, other.Slot, direction);
            }

            count += shadow.Chunks;
        }

        return touches.AsSpan(_touchCount..count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shade(ReadOnlySpan<Touch> touches, int sign)
    {
        if (_touchCount + touches.Length > _overwritten.Length)
        {
            Grow(2 * (_touchCount + touches.Length));
        }

        ref var old = ref At(_overwritten, _touchCount);
        ref LossTable.Lookup lookup = ref At(_lookups, 0);
        _touchCount += touches.Length;
        LossTable.Reader table = _loss.Read();
        int[] rows = _rows;
        Vector256<int> signs = Vector256.Create(sign);
        foreach (ref readonly Touch touch in touches)
        {
            ref int cell = ref CellOf(rows, touch);
            Vector256<int> sums = Vector256.LoadUnsafe(ref cell);
            old.Sums = sums;
            old.Losses = Vector256.LoadUnsafe(ref cell, Directions);
            sums += Vector256.Load(touch.Squares) * signs;
            sums.StoreUnsafe(ref cell);
            table.Locate(sums, touch.Direction, out lookup);
            old = ref Unsafe.Add(ref old, 1);
            lookup = ref Unsafe.Add(ref lookup, 1);
        }
    }

    /// <summary>Brings the losses up to date with the sums that <see cref="Shade"/> has just changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Reprice(ReadOnlySpan<Touch> touches)
    {
        ref LossTable.Lookup lookup = ref At(_lookups, 0);
        LossTable.Reader table = _loss.Read();
        int[] rows = _rows;
        int[] slotLosses = lossOfSlot;
        long total = 0;
        foreach (ref readonly Touch touch in touches)
        {
            Vector256<int> losses = table.Losses(ref lookup, touch.Direction);
            ref int cell = ref CellOf(rows, touch);
            Vector256<int> changes = losses - Vector256.LoadUnsafe(ref cell, Directions);
            int change = Vector128.Sum(changes.GetLower() + changes.GetUpper());
            losses.StoreUnsafe(ref cell, Directions);
            At(slotLosses, touch.Slot) += change;
            total += change;
            lookup = ref Unsafe.Add(ref lookup, 1);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(Placed turbine, ReadOnlySpan<Placed> others, ReadOnlySpan<Touch> castByTurbine)
    {
        MakeRoomFor(turbine.Slot);
        Span<int> row = _rows.AsSpan(turbine.Slot * RowLength, RowLength);
        row.Clear();

        // On a small farm, the shadows' own chunks are fewer than those of the whole row.
        ReadOnlySpan<int> directions = Shadow.WholeTurn;
        if (!_pairs.IsMirrored(turbine.Site))
        {
            SumAsymmetric(row, turbine.Site, others);
        }
        else
        {
            int[] waked = _waked;
            for (int at = 0; at < castByTurbine.Length; at++)
            {
                int direction = Shadow.Opposite(castByTurbine[at].Direction);
                AddTo(ref At<int>(row, direction), castByTurbine[at].Squares);
                At(waked, at & (MostListed - 1)) = direction;
            }

            directions = castByTurbine.Length <= MostListed ? waked.AsSpan(0, castByTurbine.Length) : directions;
        }

        LossTable.Reader table = _loss.Read();
        ref LossTable.Lookup lookup = ref At(_lookups, 0);
        foreach (int direction in directions)
        {
            table.Locate(Vector256.LoadUnsafe(ref At<int>(row, direction)), direction, out lookup);
            lookup = ref Unsafe.Add(ref lookup, 1);
        }

        // Where chunks overlap, the later one finds the loss there already, and adds nothing.
        Vector256<int> total = Vector256<int>.Zero;
        lookup = ref At(_lookups, 0);
        foreach (int direction in directions)
        {
            Vector256<int> losses = table.Losses(ref lookup, direction);
            total += losses - Vector256.LoadUnsafe(ref At<int>(row, direction), Directions);
            losses.StoreUnsafe(ref At<int>(row, direction), Directions);
            lookup = ref Unsafe.Add(ref lookup, 1);
        }

        int loss = Vector256.Sum(total);
        lossOfSlot[turbine.Slot] = loss;
        return loss;
    }

    private void SumAsymmetric(Span<int> row, int site, ReadOnlySpan<Placed> others)
    {
        foreach (Placed other in others)
        {
            foreach ((int chunk, int direction) in _pairs.On(site, other.Site))
            {
                AddTo(ref row[direction], _pairs.Chunks[chunk]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(ref int cell, int* squares) =>
        (Vector256.LoadUnsafe(ref cell) + Vector256.Load(squares)).StoreUnsafe(ref cell);

    /// <summary>One chunk of a shadow, and the place in a row where it falls.</summary>
    private readonly struct Touch(int* squares, int slot, int direction)
    {
        public readonly int* Squares = squares;
        public readonly int Slot = slot, Direction = direction;
    }
}
