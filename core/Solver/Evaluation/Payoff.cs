using System.Runtime.CompilerServices;

namespace WindSweep.Core.Evaluation;

/// <summary>
/// Says whether a shortcut is worth trying, from how often it has lately worked. It is tried every time while one in so
/// many tries works, and else now and then. That changes how long a search takes, and never what it finds.
/// </summary>
internal struct Payoff(int oneIn, int firstSkips = 0)
{
    private const int SkipsPerFailure = 8, MostCredit = 32 * SkipsPerFailure;

    private int _credit = -firstSkips;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWorthTrying() => _credit >= 0 || ++_credit >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Note(bool hasWorked)
    {
        _credit = Math.Min(MostCredit, _credit + SkipsPerFailure * (hasWorked ? oneIn - 1 : -1));
        return hasWorked;
    }
}
