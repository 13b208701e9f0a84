using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Cabling;

/// <summary>
/// The layout that heuristics edit: a site and a cable target for each turbine.
/// A target is a turbine's index, or <c>-1 - k</c> for substation k. Nothing here allocates or checks feasibility.
/// </summary>
internal sealed class Layout
{
    public const int None = int.MinValue;

    // Both arrays have a vector's room beyond the last turbine.
    // The substations' nodes in reverse, then the turbines' sites, so that a target finds its node without a branch.
    private readonly int[] _nodes;
    private readonly int[] _targets;
    private readonly Point[] _positions;
    private readonly int _substations, _capacity;

    public Layout(SiteMap map, int maxTurbines)
    {
        Map = map;
        _positions = map.Nodes;
        _substations = map.SubstationCount;

        // LLH2 adds a turbine before it removes one.
        _capacity = maxTurbines + 1;
        _targets = new int[_capacity + IntLanes.Count];
        _nodes = new int[_substations + _targets.Length];
        for (int k = 0; k < _substations; k++)
        {
            _nodes[_substations - 1 - k] = map.SiteCount + k;
        }
    }

    public SiteMap Map { get; }

    internal Neighbours Neighbours
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field ??= new Neighbours(this, _capacity);
    }

    internal Topology Topology
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field ??= new Topology(this, _capacity);
    }

    public int Count { get; private set; }

    /// <summary>The lowest target; they run from here to <c>Count - 1</c>.</summary>
    public int FirstTarget => -_substations;

    public Span<int> Sites
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref At(_nodes, _substations), Count);
    }

    public Span<int> Targets
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref At(_targets, 0), Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NodeOf(int target) => _nodes[_substations + target];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point PositionOf(int target) => _positions[NodeOf(target)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader Read() => new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CableLengthMetres(int turbine) => PositionOf(turbine).DistanceTo(PositionOf(_targets[turbine]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(int site) => IntLanes.CountOf(Sites, site) > 0;

    /// <summary>Makes the lists that heuristics ask for, so that the search itself allocates nothing.</summary>
    internal void AllocateLists() => _ = (Neighbours, Topology);

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(Layout other)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(other.Count, _capacity);
        Count = other.Count;
        Span<int> sites = Sites, targets = Targets;
        ReadOnlySpan<int> otherSites = other.Sites, otherTargets = other.Targets;
        for (int first = 0; first < sites.Length; first += IntLanes.Count)
        {
            IntLanes.Copy(otherSites, sites, first);
            IntLanes.Copy(otherTargets, targets, first);
        }
    }

    /// <summary>
    /// Lists the turbines whose site or target is not as in an earlier layout, and hashes what sets the two apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Count, bool KeepsSites, ulong Hash) EditsSince(Layout earlier, int[] turbines, ulong firstHash)
    {
        ReadOnlySpan<int> sites = Sites, targets = Targets, oldSites = earlier.Sites, oldTargets = earlier.Targets;
        int shared = Math.Min(sites.Length, oldSites.Length), found = 0;
        ulong hash = firstHash + ((ulong)sites.Length << 52);
        uint anyMoved = (uint)(sites.Length ^ oldSites.Length);
        for (int first = 0; first < shared; first += IntLanes.Count)
        {
            uint moved = IntLanes.Differences(sites, oldSites, first, shared);
            anyMoved |= moved;
            uint edited = moved | IntLanes.Differences(targets, oldTargets, first, shared);
            for (; edited != 0; edited &= edited - 1)
            {
                turbines[found++] = first + (int)uint.TrailingZeroCount(edited);
            }
        }

        for (int added = shared; added < sites.Length; added++)
        {
            turbines[found++] = added;
        }

        foreach (int t in turbines.AsSpan(0, found))
        {
            hash = Rng.Mix(hash ^ ((ulong)t << 40) ^ ((ulong)sites[t] << 16) ^ (ushort)targets[t]);
        }

        return (found, anyMoved == 0, found == 0 ? Rng.Mix(hash) : hash);
    }

    /// <summary>
    /// Adds to the list from <see cref="EditsSince"/> the turbines that are gone, and those whose cables end at one
    /// that has moved. Returns its new length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NewCablesSince(Layout earlier, int[] turbines, int edits)
    {
        ReadOnlySpan<int> sites = Sites, targets = Targets, oldSites = earlier.Sites, oldTargets = earlier.Targets;
        int shared = Math.Min(sites.Length, oldSites.Length), found = edits;
        foreach (int edited in turbines.AsSpan(0, edits))
        {
            bool hasMoved = edited < shared && sites[edited] != oldSites[edited];
            for (int first = 0; hasMoved && first < shared; first += IntLanes.Count)
            {
                uint feeds = IntLanes.Matches(targets[..shared], edited, first);
                for (; feeds != 0; feeds &= feeds - 1)
                {
                    int t = first + (int)uint.TrailingZeroCount(feeds);
                    turbines[found] = t;
                    found += ((sites[t] ^ oldSites[t]) | (edited ^ oldTargets[t])) == 0 ? 1 : 0;
                }
            }
        }

        for (int gone = shared; gone < oldSites.Length; gone++)
        {
            turbines[found++] = gone;
        }

        return found;
    }

    internal void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        for (int turbine = 0; turbine < Count; turbine++)
        {
            writer.Write(Sites[turbine]);
            writer.Write(Targets[turbine]);
        }
    }

    internal void Restore(BinaryReader reader)
    {
        Clear();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            Add(reader.ReadInt32(), reader.ReadInt32());
        }
    }

    public void Add(int site, int target)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(Count, _capacity);
        _nodes[_substations + Count] = site;
        _targets[Count++] = target;
    }

    /// <summary>Removes a turbine; what fed into it now feeds its target. The last turbine takes its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int turbine)
    {
        int last = Count - 1;
        IntLanes.Replace(Targets, turbine, _targets[turbine]);
        Sites[turbine] = Sites[last];
        _targets[turbine] = _targets[last];
        Count = last;
        IntLanes.Replace(Targets, last, turbine);
    }

    /// <summary>Whether power from the target passes through the turbine, or starts there.</summary>
    public bool FlowsThrough(int target, int turbine)
    {
        while (target >= 0 && target != turbine)
        {
            target = _targets[target];
        }

        return target == turbine;
    }

    /// <summary>The turbines that nothing feeds into. The span lasts until the cables change.</summary>
    public ReadOnlySpan<int> Endpoints() => Topology.Endpoints();

    /// <summary>
    /// The target in <c>[first, end)</c> nearest to a node, other than the two named; or <see cref="None"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Nearest(int node, int first, int end, int except = None, int alsoExcept = None)
    {
        Reader nodes = Read();
        var origin = new FourPoints(_positions[node]);
        Vector256<double> least = Vector256.Create(double.PositiveInfinity);
        Vector256<long> nearest = Vector256.Create<long>(None), targets = Vector256.CreateSequence<long>(first, 1);
        for (int t = first; t < end; t += FourPoints.Count)
        {
            Vector256<double> distances = origin.SquaredDistancesTo(nodes.PositionsOf(t, t + 1, t + 2, t + 3));
            Vector256<long> isLeftOut = Vector256.GreaterThan(targets, Vector256.Create<long>(end - 1))
                | Vector256.Equals(targets, Vector256.Create<long>(except))
                | Vector256.Equals(targets, Vector256.Create<long>(alsoExcept));
            Vector256<long> isNearer = Vector256.AndNot(Vector256.LessThan(distances, least).AsInt64(), isLeftOut);
            least = Vector256.ConditionalSelect(isNearer.AsDouble(), distances, least);
            nearest = Vector256.ConditionalSelect(isNearer, targets, nearest);
            targets += Vector256.Create<long>(FourPoints.Count);
        }

        // On a tie between lanes, the first target wins.
        Vector256<double> isLeast = Vector256.Equals(least, Vector256.Create(FourPoints.Least(least)));
        Vector256<long> tied = Vector256.ConditionalSelect(isLeast.AsInt64(), nearest, Vector256.Create<long>(end));
        return (int)Math.Min(Math.Min(tied[0], tied[1]), Math.Min(tied[2], tied[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NearestSubstation(int node) => _substations == 1 ? -1 : Nearest(node, FirstTarget, 0);

    /// <summary>The positions in a form that a loop can keep in registers. It does not check its targets.</summary>
    public readonly ref struct Reader
    {
        private readonly ref int _sites;
        private readonly ref Point _positions;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reader(Layout layout)
        {
            _sites = ref At(layout._nodes, layout._substations);
            _positions = ref At(layout._positions, 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point PositionOf(int target) => Unsafe.Add(ref _positions, (uint)Unsafe.Add(ref _sites, target));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public FourPoints PositionsOf(int a, int b, int c, int d) =>
            new(PositionOf(a), PositionOf(b), PositionOf(c), PositionOf(d));
    }
}
