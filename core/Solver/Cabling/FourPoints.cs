using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>Four positions in the lanes of two vectors.</summary>
internal readonly struct FourPoints
{
    public const int Count = 4;

    private readonly Vector256<double> _x, _y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourPoints(Point a, Point b, Point c, Point d)
    {
        _x = Vector256.Create(a.X, b.X, c.X, d.X);
        _y = Vector256.Create(a.Y, b.Y, c.Y, d.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourPoints(Point all)
    {
        _x = Vector256.Create(all.X);
        _y = Vector256.Create(all.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector256<double> distances)
    {
        Vector128<double> halves = Vector128.MinNative(distances.GetLower(), distances.GetUpper());
        return double.MinNative(halves[0], halves[1]);
    }

    /// <summary>With the same bits as <see cref="Point.DistanceTo"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> DistancesTo(FourPoints other) => Vector256.Sqrt(SquaredDistancesTo(other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> SquaredDistancesTo(FourPoints other)
    {
        Vector256<double> east = _x - other._x, north = _y - other._y;
        return east * east + north * north;
    }
}
