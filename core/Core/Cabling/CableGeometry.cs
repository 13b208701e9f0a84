using System.Numerics;
using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>The cables' coordinates in columns, so that one cable is tested for C5 against a vector of others.</summary>
internal sealed class CableGeometry
{
    private readonly SiteMap _map;
    private readonly double _clearanceMetres;
    private readonly double[] _fromX, _fromY, _toX, _toY, _lengths;

    public CableGeometry(SiteMap map, double clearanceMetres, int maxTurbines)
    {
        _map = map;
        _clearanceMetres = clearanceMetres;
        double[] Column() => [.. Enumerable.Repeat(double.NaN, maxTurbines + Vector<double>.Count)];
        (_fromX, _fromY, _toX, _toY, _lengths) = (Column(), Column(), Column(), Column(), Column());
    }

    public ReadOnlySpan<double> LengthsMetres => _lengths;

    public void Lay(int cable, int fromNode, int toNode)
    {
        Point from = _map.Nodes[fromNode], to = _map.Nodes[toNode];
        (_fromX[cable], _fromY[cable], _toX[cable], _toY[cable]) = (from.X, from.Y, to.X, to.Y);
        _lengths[cable] = from.DistanceTo(to);
    }

    // NaN fails every comparison, so an empty lane never conflicts.
    public void Lift(int cable) => _fromX[cable] = _fromY[cable] = double.NaN;

    /// <summary>
    /// Whether a cable crosses no other and grazes nothing, and no other grazes its turbine. This is
    /// <see cref="Segment"/>'s arithmetic, in which a shared end gives exactly 0 and so needs no special case.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsClear(int cable, int count)
    {
        Vector<double> ax = new(_fromX[cable]), ay = new(_fromY[cable]), bx = new(_toX[cable]), by = new(_toY[cable]);
        Vector<double> abx = bx - ax, aby = by - ay, zero = Vector<double>.Zero;
        Vector<double> onLine = new(Segment.OnLineMetres * _lengths[cable]), near = new(_clearanceMetres * _lengths[cable]);
        for (int at = 0; at < count; at += Vector<double>.Count)
        {
            Vector<double> cx = Vector.LoadUnsafe(ref _fromX[at]), cy = Vector.LoadUnsafe(ref _fromY[at]);
            Vector<double> dx = Vector.LoadUnsafe(ref _toX[at]), dy = Vector.LoadUnsafe(ref _toY[at]);
            Vector<double> lengths = Vector.LoadUnsafe(ref _lengths[at]);
            Vector<double> cdx = dx - cx, cdy = dy - cy, acx = cx - ax, acy = cy - ay, adx = dx - ax, ady = dy - ay;
            Vector<double> bcx = cx - bx, bcy = cy - by;
            Vector<double> sideC = abx * acy - aby * acx, sideD = abx * ady - aby * adx;
            Vector<double> sideA = cdy * acx - cdx * acy, sideB = cdy * bcx - cdx * bcy;

            Vector<long> crosses = Separated(sideC, sideD, onLine) & Separated(sideA, sideB, lengths * Segment.OnLineMetres);
            Vector<long> grazes = Vector.LessThan(acx * bcx + acy * bcy, zero) & Vector.LessThan(Vector.Abs(sideC), near);
            Vector<long> isGrazed =
                Vector.LessThan(acx * adx + acy * ady, zero) & Vector.LessThan(Vector.Abs(sideA), lengths * _clearanceMetres);
            if ((crosses | grazes | isGrazed) != Vector<long>.Zero)
            {
                return false;
            }
        }

        var segment = new Segment(new Point(_fromX[cable], _fromY[cable]), new Point(_toX[cable], _toY[cable]));
        foreach (Point substation in _map.Nodes.AsSpan(_map.SiteCount))
        {
            if (segment.Grazes(substation, _clearanceMetres))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Separated(Vector<double> first, Vector<double> second, Vector<double> onLine) =>
        Vector.LessThan(first * second, Vector<double>.Zero)
        & Vector.GreaterThan(Vector.Abs(first), onLine) & Vector.GreaterThan(Vector.Abs(second), onLine);
}
