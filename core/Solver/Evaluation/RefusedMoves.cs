using System.Runtime.CompilerServices;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// What the moves that were tried from the current layout cost at least. A search that has settled tries the same few
/// moves again and again, and need not price them anew. A move is known by a hash of 64 bits, so about one look in
/// 10¹⁹ would take one move for another.
/// </summary>
internal sealed class RefusedMoves
{
    private const int FewestEntries = 64, NearEntries = 256, MostEntries = 4096;

    // An entry's place gives the lowest bits of its hash, which leaves those bits of its key for the faults.
    private const ulong FaultBits = FewestEntries - 1;

    private Entry[] _entries = new Entry[FewestEntries];
    private ulong _layoutNumber = 1;

    // While layouts change often, the first few entries are enough, and they stay in the processor's nearest cache.
    private int _entriesInUse = FewestEntries;
    private long _noted;

    /// <summary>The hash of a move starts from this.</summary>
    public ulong FirstHash { get; private set; } = Rng.Mix(1);

    /// <summary>Makes room for a long run.</summary>
    public void Reserve() => _entries = _entries.Length < MostEntries ? new Entry[MostEntries] : _entries;

    /// <summary>To be called when the current layout changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forget()
    {
        FirstHash = Rng.Mix(++_layoutNumber);
        _entriesInUse = Math.Min(NearEntries, _entries.Length);
        _noted = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(ulong move, double leastCost, int leastFaults)
    {
        if (++_noted == _entriesInUse - FewestEntries / 2)
        {
            Widen();
        }

        EntryOf(move) = new Entry((move & ~FaultBits) | Math.Min((ulong)leastFaults, FaultBits), leastCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(ulong move, out double leastCost, out int leastFaults)
    {
        Entry entry = EntryOf(move);
        leastCost = entry.LeastCost;
        leastFaults = (int)(entry.Key & FaultBits);
        return (entry.Key ^ move) <= FaultBits;
    }

    // Entries that are now in the wrong place are never found again, which costs only time.
    private void Widen()
    {
        _entries = _entries.Length < NearEntries ? new Entry[NearEntries] : _entries;
        _entriesInUse = _entries.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry EntryOf(ulong move) => ref _entries[(int)move & (_entriesInUse - 1)];

    private readonly record struct Entry(ulong Key, double LeastCost);
}
