using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Starts;

/// <summary>
/// Algorithm 1: random swaps, removals and additions that raise the rating less the pairwise interference. A try draws
/// its kind of move, a turbine and a free site. Tries of a kind that cannot succeed just then are passed over.
/// </summary>
internal sealed class InterferencePlacement
{
    private const int TriesPerSite = 100, DrawsPerTry = 3, TriesAtOnce = 32;

    private readonly Placement _placement;
    private readonly WakeTables _wakes;
    private readonly CountRange _limits;

    // What a turbine on each site would lose to, and take from, those now placed.
    private readonly long[] _losses;

    private InterferencePlacement(Placement placement, WakeTables wakes, CountRange limits)
    {
        _placement = placement;
        _wakes = wakes;
        _limits = limits;
        _losses = new long[wakes.Pairs.SiteCount];
        foreach (int site in placement.Used)
        {
            Accumulate(site, 1);
        }
    }

    public static void Improve(Placement placement, WakeTables? wakes, CountRange limits, Rng random)
    {
        if (wakes is null)
        {
            // A routing farm has nothing to place. Its seeded runs depend on the tries' numbers being used up.
            random.Skip((long)DrawsPerTry * TriesPerSite * placement.SiteCount);
            return;
        }

        new InterferencePlacement(placement, wakes, limits).MakeTries(random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeTries(Rng random)
    {
        long[] losses = _losses;
        ReadOnlySpan<int> interference = _wakes.Interference;
        ReadOnlySpan<int> usedSites = _placement.Used, freeSites = _placement.Free;
        (uint mayRemove, uint mayAdd) = OpenMoves();
        for (int left = TriesPerSite * losses.Length; left > 0; left -= TriesAtOnce)
        {
            int tries = Math.Min(left, TriesAtOnce);
            (uint swaps, uint additions) = random.PeekThirds(DrawsPerTry);
            uint removals = ~(swaps | additions), ahead = uint.MaxValue >> (TriesAtOnce - tries);
            for (uint open; (open = ahead & (swaps | (removals & mayRemove) | (additions & mayAdd))) != 0;)
            {
                int at = (int)uint.TrailingZeroCount(open);
                ahead &= ~(open ^ (open - 1));
                int usedIndex = random.PeekBelow(usedSites.Length, DrawsPerTry * at + 1);
                int freeIndex = random.PeekBelow(freeSites.Length, DrawsPerTry * at + 2);
                int used = usedSites[usedIndex], free = freeSites.IsEmpty ? -1 : freeSites[freeIndex];
                bool hasChanged = ((swaps >> at) & 1) == 1
                    ? free >= 0 && losses[free] - interference[used * losses.Length + free] < losses[used]
                        && TrySwap(usedIndex, freeIndex)
                    : ((additions >> at) & 1) == 1 ? TryAdd(freeIndex) : TryRemove(usedIndex);
                if (hasChanged)
                {
                    usedSites = _placement.Used;
                    freeSites = _placement.Free;
                    (mayRemove, mayAdd) = OpenMoves();
                }
            }

            random.Skip(DrawsPerTry * tries);
        }
    }

    /// <summary>All bits are set for a kind of move that might succeed, and none for one that cannot.</summary>
    private (uint Removals, uint Additions) OpenMoves()
    {
        bool isAnyALoss = false;
        foreach (int site in _placement.Used)
        {
            isAnyALoss |= _losses[site] > _wakes.Loss.UnitsPerRating;
        }

        return (
            isAnyALoss && _placement.Count > _limits.Min ? uint.MaxValue : 0,
            _placement.Count < _limits.Max ? uint.MaxValue : 0);
    }

    private bool TrySwap(int usedIndex, int freeIndex)
    {
        int used = _placement.Used[usedIndex], free = _placement.Free[freeIndex];
        if (!_placement.HasRoomFor(free, leaving: used))
        {
            return false;
        }

        _placement.Swap(usedIndex, freeIndex);
        Accumulate(used, -1);
        Accumulate(free, 1);
        return true;
    }

    private bool TryRemove(int usedIndex)
    {
        int used = _placement.Used[usedIndex];
        if (_losses[used] <= _wakes.Loss.UnitsPerRating)
        {
            return false;
        }

        _placement.Remove(usedIndex);
        Accumulate(used, -1);
        return true;
    }

    private bool TryAdd(int freeIndex)
    {
        int free = _placement.Free[freeIndex];
        if (_losses[free] >= _wakes.Loss.UnitsPerRating || !_placement.HasRoomFor(free))
        {
            return false;
        }

        _placement.Add(freeIndex);
        Accumulate(free, 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(int site, int sign)
    {
        ReadOnlySpan<int> interference = _wakes.InterferenceWith(site);
        ReadOnlySpan<Vector256<int>> vectors = MemoryMarshal.Cast<int, Vector256<int>>(interference);
        Span<Vector256<long>> sums = MemoryMarshal.Cast<long, Vector256<long>>(_losses.AsSpan());
        for (int at = 0; at < vectors.Length; at++)
        {
            (Vector256<long> lower, Vector256<long> upper) = Vector256.Widen(vectors[at] * sign);
            sums[2 * at] += lower;
            sums[2 * at + 1] += upper;
        }

        for (int other = vectors.Length * Vector256<int>.Count; other < interference.Length; other++)
        {
            _losses[other] += sign * interference[other];
        }
    }
}
