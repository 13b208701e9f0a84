using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The chunks of all shadows. They lie in pinned pages, so that threads can fill them side by side, and growing copies
/// nothing.
/// </summary>
internal sealed unsafe class ChunkStore
{
    public const int PageChunks = 1 << PageBits;

    private const int PageBits = 12, ChunkBytes = Shadow.Lanes * sizeof(int), MaxBytes = 1 << 30;

    private readonly List<int[]> _pages = [];

    // For each page, the address that chunk 0 would have if all earlier chunks lay right before it.
    private readonly nint[] _pageOrigins = new nint[MaxBytes / ChunkBytes / PageChunks];
    private int _pagesTaken;

    public long Bytes => (long)_pages.Count * PageChunks * ChunkBytes;

    /// <summary>A chunk's squares. The address holds for as long as the store lives.</summary>
    public int* this[int chunk]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Read()[chunk];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader Read() => new(_pageOrigins);

    public static void CheckRoomFor(double chunks)
    {
        if (chunks * ChunkBytes > MaxBytes)
        {
            throw new InfeasibleFarmException(
                "sites", $"the wake tables would take over {MaxBytes >> 30} GiB; use fewer sites, or sites on a grid");
        }
    }

    /// <summary>Gives the calling thread a page to fill, and returns its first chunk.</summary>
    public int TakePage()
    {
        lock (_pages)
        {
            CheckRoomFor((_pagesTaken + 1) * PageChunks);
            if (_pagesTaken == _pages.Count)
            {
                // Aligned, so that no chunk straddles two cache lines.
                int[] page = GC.AllocateUninitializedArray<int>((PageChunks + 1) * Shadow.Lanes, pinned: true);
                nint start = (Marshal.UnsafeAddrOfPinnedArrayElement(page, 0) + ChunkBytes - 1) & -ChunkBytes;
                _pageOrigins[_pages.Count] = start - (nint)Bytes;
                _pages.Add(page);
            }

            return _pagesTaken++ * PageChunks;
        }
    }

    /// <summary>Keeps the pages, to be filled anew.</summary>
    public void Clear() => _pagesTaken = 0;

    /// <summary>The store in a form that a loop can keep in a register.</summary>
    public readonly ref struct Reader(nint[] pageOrigins)
    {
        private readonly ref nint _pageOrigins = ref MemoryMarshal.GetArrayDataReference(pageOrigins);

        public int* this[int chunk]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (int*)(Unsafe.Add(ref _pageOrigins, (uint)chunk >> PageBits) + (nint)((uint)chunk * ChunkBytes));
        }
    }
}
