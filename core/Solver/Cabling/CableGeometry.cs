using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindSweep.Core.Farms;
using static WindSweep.Core.Unchecked;

namespace WindSweep.Core.Cabling;

/// <summary>
/// The cables' coordinates in columns, so that one cable is tested for C5 against a vector of others. This is
/// <see cref="Segment"/>'s arithmetic, in which a shared end gives exactly 0 and so needs no special case.
/// </summary>
internal sealed class CableGeometry
{
    /// <summary>
    /// The count for a cable that grazes something or meets an obstacle. It exceeds any layout's crossings.
    /// </summary>
    public const int Forbidden = 1 << 20;

    private readonly SiteMap _map;
    private readonly double _clearanceMetres;
    private readonly double[] _fromX, _fromY, _toX, _toY, _lengths;

    public CableGeometry(SiteMap map, double clearanceMetres, int maxTurbines)
    {
        _map = map;
        _clearanceMetres = clearanceMetres;
        _fromX = Column();
        _fromY = Column();
        _toX = Column();
        _toY = Column();
        _lengths = Column();

        double[] Column()
        {
            var column = new double[maxTurbines + Vector<double>.Count];
            Array.Fill(column, double.NaN);
            return column;
        }
    }

    public ReadOnlySpan<double> LengthsMetres => _lengths;

    /// <summary>Lays turbines' cables as the layout has them, and lifts those of turbines that it lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lay(Layout layout, ReadOnlySpan<int> cables)
    {
        Layout.Reader nodes = layout.Read();
        ReadOnlySpan<int> targets = layout.Targets;
        foreach (int cable in cables)
        {
            // NaN fails every comparison, so an empty lane never conflicts.
            Point from = new(double.NaN, double.NaN), to = from;
            if (cable < targets.Length)
            {
                from = nodes.PositionOf(cable);
                to = nodes.PositionOf(targets[cable]);
            }

            _fromX[cable] = from.X;
            At(_fromY, cable) = from.Y;
            At(_toX, cable) = to.X;
            At(_toY, cable) = to.Y;
            At(_lengths, cable) = from.DistanceTo(to);
        }
    }

    /// <summary>Whether a laid cable crosses no other, and grazes and meets nothing.</summary>
    public bool IsClear(Layout layout, int cable) => Conflicts(layout, cable, enough: 1) == 0;

    /// <summary>
    /// How many cables a laid one crosses, counted until there are enough; or <see cref="Forbidden"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Conflicts(Layout layout, int cable, int enough = Forbidden)
    {
        Vector<double> ax = new(_fromX[cable]), ay = new(_fromY[cable]), bx = new(_toX[cable]), by = new(_toY[cable]);
        Vector<double> abx = bx - ax, aby = by - ay, zero = Vector<double>.Zero;
        Vector<double> onLine = new(Segment.OnLineMetres * _lengths[cable]);
        Vector<double> near = new(_clearanceMetres * _lengths[cable]);
        int crossings = 0;
        for (int at = 0, count = layout.Count; at < count; at += Vector<double>.Count)
        {
            Vector<double> cx = Load(_fromX, at), cy = Load(_fromY, at), dx = Load(_toX, at), dy = Load(_toY, at);
            Vector<double> cdx = dx - cx, cdy = dy - cy, acx = cx - ax, acy = cy - ay, bcx = cx - bx, bcy = cy - by;
            Vector<double> sideC = abx * acy - aby * acx, sideD = abx * (dy - ay) - aby * (dx - ax);
            Vector<double> sideA = cdy * acx - cdx * acy, sideB = cdy * bcx - cdx * bcy;
            Vector<long> crosses = Vector.LessThan(sideC * sideD, zero) & Vector.LessThan(sideA * sideB, zero);
            Vector<long> grazes =
                Vector.LessThan(acx * bcx + acy * bcy, zero) & Vector.LessThan(Vector.Abs(sideC), near);
            if ((crosses | grazes) != Vector<long>.Zero)
            {
                if (grazes != Vector<long>.Zero)
                {
                    return Forbidden;
                }

                Vector<double> onOtherLines = Load(_lengths, at) * Segment.OnLineMetres;
                crosses &= AreOff(sideC, sideD, onLine) & AreOff(sideA, sideB, onOtherLines);

                // A lane that crosses is -1.
                crossings -= (int)Vector.Sum(crosses);
                if (crossings >= enough)
                {
                    return crossings;
                }
            }
        }

        var segment = new Segment(new Point(_fromX[cable], _fromY[cable]), new Point(_toX[cable], _toY[cable]));
        foreach (Point substation in _map.Nodes.AsSpan(_map.SiteCount))
        {
            if (segment.Grazes(substation, _clearanceMetres))
            {
                return Forbidden;
            }
        }

        return _map.IsBlocked(layout.NodeOf(cable), layout.NodeOf(layout.Targets[cable])) ? Forbidden : crossings;
    }

    /// <summary>Whether any of so many laid cables grazes this turbine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsGrazed(int turbine, int count)
    {
        Vector<double> ax = new(_fromX[turbine]), ay = new(_fromY[turbine]), clearance = new(_clearanceMetres);
        Vector<long> isGrazed = Vector<long>.Zero;
        for (int at = 0; at < count; at += Vector<double>.Count)
        {
            Vector<double> cx = Load(_fromX, at), cy = Load(_fromY, at), dx = Load(_toX, at), dy = Load(_toY, at);
            Vector<double> acx = cx - ax, acy = cy - ay, side = (dy - cy) * acx - (dx - cx) * acy;
            isGrazed |= Vector.LessThan(acx * (dx - ax) + acy * (dy - ay), Vector<double>.Zero)
                & Vector.LessThan(Vector.Abs(side), Load(_lengths, at) * clearance);
        }

        return isGrazed != Vector<long>.Zero;
    }

    // Each column has a vector's room beyond the last cable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(double[] column, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> AreOff(Vector<double> first, Vector<double> second, Vector<double> onLine) =>
        Vector.GreaterThan(Vector.Abs(first), onLine) & Vector.GreaterThan(Vector.Abs(second), onLine);
}
