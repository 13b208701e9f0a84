using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;

namespace WindSweep.Core.Starts;

/// <summary>Turbines on sites, before there are cables. It keeps the minimum spacing.</summary>
internal sealed class Placement(SiteMap map, double minSpacingMetres)
{
    // Every site, those in use first.
    private readonly int[] _sites = [.. Enumerable.Range(0, map.SiteCount)];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Used => _sites.AsSpan(0, Count);

    public ReadOnlySpan<int> Free => _sites.AsSpan(Count);

    /// <summary>Takes random sites; or, where the spacing then leaves too few, packs them from one side of the farm.</summary>
    public bool TryScatter(int count, Rng random)
    {
        for (int at = 0; at < (minSpacingMetres > 0 ? _sites.Length : count); at++)
        {
            Exchange(at, at + random.Below(_sites.Length - at));
        }

        if (TryFillInOrder(count))
        {
            return true;
        }

        var across = new Point(random.Unit() - 0.5, random.Unit() - 0.5);
        int[] sorted = [.. _sites.OrderBy(site => map.Nodes[site].Dot(across))];
        sorted.CopyTo(_sites, 0);
        return TryFillInOrder(count);
    }

    public bool HasRoomFor(int site, int leaving = -1)
    {
        if (minSpacingMetres > 0)
        {
            foreach (int other in Used)
            {
                if (other != leaving && map.Nodes[site].DistanceTo(map.Nodes[other]) < minSpacingMetres)
                {
                    return false;
                }
            }
        }

        return true;
    }

    public void Add(int freeIndex) => Exchange(Count + freeIndex, Count++);

    public void Remove(int usedIndex) => Exchange(usedIndex, --Count);

    public void Swap(int usedIndex, int freeIndex) => Exchange(usedIndex, Count + freeIndex);

    private bool TryFillInOrder(int count)
    {
        Count = 0;
        for (int at = 0; at < _sites.Length && Count < count; at++)
        {
            if (HasRoomFor(_sites[at]))
            {
                Add(at - Count);
            }
        }

        return Count == count;
    }

    private void Exchange(int a, int b) => (_sites[a], _sites[b]) = (_sites[b], _sites[a]);
}
