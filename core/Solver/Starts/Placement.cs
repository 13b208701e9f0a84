using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Starts;

/// <summary>
/// Turbines on sites, before there are cables. It keeps the minimum spacing, and uses only sites that cables can reach.
/// </summary>
internal sealed class Placement(SiteMap map, double minSpacingMetres)
{
    private readonly int[] _hops = Reach.HopsOf(map);

    // Every site that cables can reach, those in use first.
    private readonly int[] _sites = ReachableSites(Reach.HopsOf(map));

    public int SiteCount => _sites.Length;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Used => _sites.AsSpan(0, Count);

    public ReadOnlySpan<int> Free => _sites.AsSpan(Count);

    /// <summary>
    /// Takes random sites; or, where the spacing then leaves too few, packs them from one side of the farm.
    /// </summary>
    /// <param name="prefersPlainSight">Whether sites with fewer obstacles before a substation go first.</param>
    public bool TryScatter(int count, Rng random, bool prefersPlainSight = false)
    {
        bool hasHiddenSites = _hops.AsSpan().ContainsAnyInRange(2, Reach.Never - 1);
        for (int at = 0; at < (minSpacingMetres > 0 || hasHiddenSites ? _sites.Length : count); at++)
        {
            Exchange(at, at + random.Below(_sites.Length - at));
        }

        if (prefersPlainSight)
        {
            SortBy(site => _hops[site]);
        }

        if (TryFillInOrder(count))
        {
            return true;
        }

        var across = new Point(random.Fraction() - 0.5, random.Fraction() - 0.5);
        SortBy(site => map.Nodes[site].Dot(across));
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

    public void Add(int freeIndex)
    {
        Exchange(Count + freeIndex, Count);
        Count++;
    }

    public void Remove(int usedIndex)
    {
        Count--;
        Exchange(usedIndex, Count);
    }

    public void Swap(int usedIndex, int freeIndex) => Exchange(usedIndex, Count + freeIndex);

    private void SortBy(Func<int, double> key) => _sites.OrderBy(key).ToArray().CopyTo(_sites, 0);

    private bool TryFillInOrder(int count)
    {
        Count = 0;

        // A site behind an obstacle waits for a turbine that it can be cabled to.
        for (bool mayGrow = true; mayGrow && Count < count;)
        {
            int before = Count;
            bool hasWaiting = false;
            for (int at = Count; at < _sites.Length && Count < count; at++)
            {
                bool hasRoom = HasRoomFor(_sites[at]), fits = hasRoom && IsInSight(_sites[at]);
                hasWaiting |= hasRoom && !fits;
                if (fits)
                {
                    Add(at - Count);
                }
            }

            mayGrow = hasWaiting && Count > before;
        }

        return Count == count;
    }

    private bool IsInSight(int site) =>
        _hops[site] == 1 || _sites.Take(Count).Any(other => !map.IsBlocked(site, other));

    private static int[] ReachableSites(int[] hops)
    {
        var sites = new int[hops.Length - hops.AsSpan().Count(Reach.Never)];
        for (int site = 0, found = 0; found < sites.Length; site++)
        {
            sites[found] = site;
            found += hops[site] == Reach.Never ? 0 : 1;
        }

        return sites;
    }

    private void Exchange(int a, int b) => (_sites[a], _sites[b]) = (_sites[b], _sites[a]);
}
