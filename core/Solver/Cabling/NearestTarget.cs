using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>Keeps the nearest to a node of the targets that it is offered; the first one on a tie.</summary>
internal ref struct NearestTarget
{
    private readonly Layout.Reader _nodes;
    private readonly Point _origin;

    // The bits of a squared distance, which are in the same order as the distances.
    private long _least;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NearestTarget(Layout layout, int node)
    {
        _nodes = layout.Read();
        _origin = layout.Map.Nodes[node];
        _least = long.MaxValue;
        Target = Layout.None;
    }

    public int Target { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int target, bool isAllowed = true)
    {
        // A mask takes the place of a branch, which could not be predicted.
        Point offset = _nodes.PositionOf(target) - _origin;
        long barred = (Unchecked.OneIf(isAllowed) - 1L) >>> 1;
        long change = (BitConverter.DoubleToInt64Bits(offset.Dot(offset)) | barred) - _least;
        long isNearer = change >> 63;
        _least += change & isNearer;
        Target ^= (Target ^ target) & (int)isNearer;
    }
}
