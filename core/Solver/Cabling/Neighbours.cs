using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Each turbine's nearest others, nearest first. A list is made when it is first asked for, and holds until a turbine
/// moves, so it depends on the layout alone.
/// </summary>
internal sealed class Neighbours(Layout layout, int maxTurbines)
{
    public const int ListLength = 12;

    // One pick in this many is a substation, however far away, because good feeders are often long.
    private const int PicksPerSubstation = 8;

    private readonly int[] _lists = new int[maxTurbines * ListLength];
    private readonly bool[] _isListed = new bool[maxTurbines];
    private readonly int[] _sites = new int[maxTurbines + IntLanes.Count];
    private readonly double[] _distances = new double[maxTurbines];
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Of(int turbine)
    {
        if (!IntLanes.AreEqual(layout.Sites, _sites.AsSpan(0, _count)))
        {
            layout.Sites.CopyTo(_sites);
            _count = layout.Count;
            Array.Clear(_isListed);
        }

        Span<int> list = _lists.AsSpan(turbine * ListLength, Math.Min(ListLength, _count - 1));
        if (!_isListed[turbine] && !list.IsEmpty)
        {
            List(turbine, list);
            _isListed[turbine] = true;
        }

        return list;
    }

    /// <summary>For a map whose sites have themselves moved.</summary>
    public void Forget() => Array.Clear(_isListed);

    /// <summary>
    /// A turbine near this one, more often a nearer one; <see cref="Layout.None"/> if it stands alone.
    /// </summary>
    public int PickTurbine(int turbine, Rng random)
    {
        ReadOnlySpan<int> near = Of(turbine);
        return near.IsEmpty ? Layout.None : near[Math.Min(random.Below(near.Length), random.Below(near.Length))];
    }

    /// <summary>A turbine near this one, or a substation.</summary>
    public int PickTarget(int turbine, Rng random) => layout.Count == 1 || random.Below(PicksPerSubstation) == 0
        ? layout.FirstTarget + random.Below(-layout.FirstTarget)
        : PickTurbine(turbine, random);

    // The turbines of the old list go first. They are mostly still the nearest, and in order, so that few must shift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(int turbine, Span<int> list)
    {
        Layout.Reader nodes = layout.Read();
        Span<double> unlisted = _distances.AsSpan(0, _count);
        for (int other = 0; other < unlisted.Length; other++)
        {
            Point offset = nodes.PositionOf(turbine) - nodes.PositionOf(other);
            unlisted[other] = offset.Dot(offset);
        }

        // NaN fails every comparison.
        unlisted[turbine] = double.NaN;
        Span<double> listed = stackalloc double[ListLength];
        int length = 0;
        for (int at = 0; at < list.Length; at++)
        {
            int other = list[at];
            if (other < unlisted.Length && unlisted[other] >= 0)
            {
                Insert(other, unlisted[other], list, listed, length++);
                unlisted[other] = double.NaN;
            }
        }

        for (int other = 0; other < unlisted.Length; other++)
        {
            bool belongs = length < list.Length
                ? unlisted[other] >= 0
                : IsNearer(other, unlisted[other], list, listed, length - 1);
            if (belongs)
            {
                length = Math.Min(length + 1, list.Length);
                Insert(other, unlisted[other], list, listed, length - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(int turbine, double distance, Span<int> list, Span<double> distances, int at)
    {
        for (; at > 0 && IsNearer(turbine, distance, list, distances, at - 1); at--)
        {
            distances[at] = distances[at - 1];
            list[at] = list[at - 1];
        }

        distances[at] = distance;
        list[at] = turbine;
    }

    /// <summary>Whether a turbine comes before one in the list. On a tie, the lower index does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNearer(int turbine, double distance, Span<int> list, Span<double> distances, int at) =>
        distance <= distances[at] && (distance < distances[at] || turbine < list[at]);
}
