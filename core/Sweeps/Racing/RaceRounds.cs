using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Racing;

/// <summary>
/// Takes the groups of a race in turn. All runs get a place in one fixed order, and a turn sees exactly those that lie
/// more than the lag behind the newest. So timing changes no decision, and the newer runs keep the threads busy.
/// </summary>
internal sealed class RaceRounds(GroupRace[] groups, RaceRules rules, int lag, IResults results)
{
    private readonly Queue<GroupRace> _turns = new(groups);
    private long _issued, _visible;
    private int _idleTurns;

    /// <summary>Makes every decision that the stored results allow.</summary>
    public Schedule Advance()
    {
        while (_turns.TryPeek(out GroupRace? group))
        {
            // Once every group only waits for its last runs, there is nothing to gain by not looking at them.
            if (_idleTurns >= 2 * _turns.Count)
            {
                _visible = Math.Max(_visible, _turns.Min(each => each.LastPlace));
                _idleTurns = 0;
            }

            _visible = Math.Max(_visible, _issued - lag);
            RunId[] awaited = [.. group.UnseenUpTo(_visible).Where(run => !results.IsSettled(run))];
            if (awaited.Length > 0)
            {
                return ScheduleSoFar() with { Awaited = awaited, Continue = Advance };
            }

            int added = group.TakeTurn(_visible, _issued, isShortOfWork: _idleTurns >= _turns.Count, results);
            _issued += added;
            _idleTurns = added > 0 ? 0 : _idleTurns + 1;
            _turns.Dequeue();
            if (!group.HasEnded)
            {
                _turns.Enqueue(group);
            }
        }

        return ScheduleSoFar();
    }

    private Schedule ScheduleSoFar()
    {
        var state = new RaceState(rules, [.. groups.Select(group => group.Standing)]) { IsFinal = _turns.Count == 0 };
        return new Schedule(
            [.. groups.SelectMany(group => group.Cells), .. state.Groups.SelectMany(group => group.Confirming)],
            IsLast: _turns.Count == 0,
            [.. groups.SelectMany(group => group.Expected)])
        {
            Selection = state,
        };
    }
}
