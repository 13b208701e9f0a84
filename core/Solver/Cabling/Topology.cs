using System.Runtime.CompilerServices;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Lists that follow from where a layout's cables go. Most moves are rejected, so each list is kept until the cables
/// change.
/// </summary>
internal sealed class Topology(Layout layout, int maxTurbines)
{
    private const int Unlisted = -1;

    private readonly int[] _targets = new int[maxTurbines + IntLanes.Count];
    private readonly int[] _endpoints = new int[maxTurbines - layout.FirstTarget];
    private readonly int[] _feeders = new int[maxTurbines];
    private readonly int[] _others = new int[maxTurbines];
    private readonly int[] _roots = new int[maxTurbines + IntLanes.Count];
    private int _count, _endpointCount = Unlisted, _feederCount = Unlisted, _rootCount = Unlisted;

    /// <summary>The turbines that nothing feeds into.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Endpoints()
    {
        ReadOnlySpan<int> targets = Refresh();
        if (_endpointCount == Unlisted)
        {
            int[] isFed = _endpoints;
            int first = -layout.FirstTarget;
            int found = 0;
            isFed.AsSpan(0, first + targets.Length).Clear();
            foreach (int target in targets)
            {
                isFed[first + target] = 1;
            }

            // The list overwrites only flags that have been read.
            for (int turbine = 0; turbine < targets.Length; turbine++)
            {
                int fed = isFed[first + turbine];
                isFed[found] = turbine;
                found += 1 - fed;
            }

            _endpointCount = found;
        }

        return _endpoints.AsSpan(0, _endpointCount);
    }

    /// <summary>The turbines cabled straight to a substation, or all the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> TurbinesCabled(bool toSubstation)
    {
        ReadOnlySpan<int> targets = Refresh();
        if (_feederCount == Unlisted)
        {
            int[] feeders = _feeders;
            int[] others = _others;
            int found = 0;
            for (int turbine = 0; turbine < targets.Length; turbine++)
            {
                // Each turbine is written to both lists, and the sign bit of its target says which one keeps it.
                feeders[found] = turbine;
                others[turbine - found] = turbine;
                found += targets[turbine] >>> 31;
            }

            _feederCount = found;
        }

        return toSubstation ? _feeders.AsSpan(0, _feederCount) : _others.AsSpan(0, targets.Length - _feederCount);
    }

    /// <summary>
    /// For each turbine, the one by which its branch reaches a substation; itself, if it has no cable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Roots()
    {
        ReadOnlySpan<int> targets = Refresh();
        Span<int> roots = _roots.AsSpan(0, targets.Length);
        if (_rootCount == Unlisted)
        {
            for (int turbine = 0; turbine < roots.Length; turbine++)
            {
                int root = turbine;
                while (root >= turbine && targets[root] >= 0)
                {
                    root = targets[root];
                }

                roots[turbine] = root < turbine ? roots[root] : root;
            }

            _rootCount = roots.Length;
        }

        return roots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Refresh()
    {
        ReadOnlySpan<int> targets = layout.Targets;
        if (!IntLanes.AreEqual(targets, _targets.AsSpan(0, _count)))
        {
            IntLanes.Copy(targets, _targets);
            _count = targets.Length;
            _endpointCount = Unlisted;
            _feederCount = Unlisted;
            _rootCount = Unlisted;
        }

        return targets;
    }
}
