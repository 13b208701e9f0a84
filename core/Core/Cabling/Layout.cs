namespace WindSweep.Core.Cabling;

/// <summary>
/// The layout that heuristics edit: a site and a cable target for each turbine.
/// A target is a turbine's index, or <c>-1 - k</c> for substation k. Nothing here allocates or checks feasibility.
/// </summary>
internal sealed class Layout
{
    public const int None = int.MinValue;

    // The substations' nodes in reverse, then the turbines' sites, so that a target finds its node without a branch.
    private readonly int[] _nodes;
    private readonly int[] _targets;
    private readonly int[] _scratch;
    private readonly int _substations;

    public Layout(SiteMap map, int maxTurbines)
    {
        Map = map;
        _substations = map.SubstationCount;

        // LLH2 adds a turbine before it removes one.
        _targets = new int[maxTurbines + 1];
        _nodes = new int[_substations + _targets.Length];
        _scratch = new int[_nodes.Length];
        for (int k = 0; k < _substations; k++)
        {
            _nodes[_substations - 1 - k] = map.SiteCount + k;
        }
    }

    public SiteMap Map { get; }

    public int Count { get; private set; }

    /// <summary>The lowest target; they run from here to <c>Count - 1</c>.</summary>
    public int FirstTarget => -_substations;

    public Span<int> Sites => _nodes.AsSpan(_substations, Count);

    public Span<int> Targets => _targets.AsSpan(0, Count);

    public int NodeOf(int target) => _nodes[_substations + target];

    public bool Holds(int site) => Sites.Contains(site);

    public void Clear() => Count = 0;

    public void CopyFrom(Layout other)
    {
        Count = other.Count;
        other.Sites.CopyTo(Sites);
        other.Targets.CopyTo(Targets);
    }

    public void Add(int site, int target)
    {
        _nodes[_substations + Count] = site;
        _targets[Count++] = target;
    }

    /// <summary>Removes a turbine; what fed into it now feeds its target. The last turbine takes its index.</summary>
    public void Remove(int turbine)
    {
        int last = Count - 1;
        Targets.Replace(turbine, _targets[turbine]);
        Sites[turbine] = Sites[last];
        _targets[turbine] = _targets[last];
        Count = last;
        Targets.Replace(last, turbine);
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

    /// <summary>The turbines that nothing feeds into. The span lasts until the next query.</summary>
    public ReadOnlySpan<int> Endpoints()
    {
        Span<int> isFed = _scratch.AsSpan(0, _substations + Count);
        isFed.Clear();
        foreach (int target in Targets)
        {
            isFed[_substations + target] = 1;
        }

        // The list overwrites only flags that have been read.
        int found = 0;
        for (int turbine = 0; turbine < Count; turbine++)
        {
            int fed = isFed[_substations + turbine];
            isFed[found] = turbine;
            found += 1 - fed;
        }

        return isFed[..found];
    }

    /// <summary>The turbines cabled straight to a substation, or all the others. The span lasts until the next query.</summary>
    public ReadOnlySpan<int> TurbinesCabled(bool toSubstation)
    {
        int found = 0;
        for (int turbine = 0; turbine < Count; turbine++)
        {
            _scratch[found] = turbine;
            found += _targets[turbine] < 0 == toSubstation ? 1 : 0;
        }

        return _scratch.AsSpan(0, found);
    }

    /// <summary>The target in <c>[first, end)</c> nearest to a node, other than the two named; or <see cref="None"/>.</summary>
    public int Nearest(int node, int first, int end, int except = None, int alsoExcept = None)
    {
        var nearest = new NearestTarget(this, node);
        for (int target = first; target < end; target++)
        {
            if (target != except && target != alsoExcept)
            {
                nearest.Offer(target);
            }
        }

        return nearest.Target;
    }

    public int NearestSubstation(int node) => Nearest(node, FirstTarget, 0);
}
