using System.Collections.Immutable;

namespace WindSweep.Core.Farms;

/// <summary>A closed area with straight edges, which belong to it. With two corners it is a line, such as a pipeline.</summary>
internal sealed record Outline(ImmutableArray<Point> Corners)
{
    // A point this near an edge is on it, whatever the rounding of its coordinates says.
    private const double OnEdgeMetres = 1e-6;

    public bool Contains(Point point)
    {
        bool isInside = false;
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            (Point a, Point b) = Edge(corner);
            if (MetresFrom(point, a, b) <= OnEdgeMetres)
            {
                return true;
            }

            isInside ^= a.Y > point.Y != b.Y > point.Y && (b - a).Cross(point - a) > 0 == b.Y > a.Y;
        }

        return isInside;
    }

    /// <summary>Whether the straight line between two points enters the area or touches it.</summary>
    public bool Meets(Point from, Point to)
    {
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            (Point a, Point b) = Edge(corner);
            if ((Separates(from, to, a, b) && Separates(a, b, from, to)) || MetresFrom(a, from, to) <= OnEdgeMetres)
            {
                return true;
            }
        }

        return Contains(from) || Contains(to);
    }

    private static bool Separates(Point from, Point to, Point a, Point b) =>
        (to - from).Cross(a - from) * (to - from).Cross(b - from) < 0;

    private static double MetresFrom(Point point, Point from, Point to)
    {
        Point along = to - from, offset = point - from;
        double share = along == default ? 0 : Math.Clamp(offset.Dot(along) / along.Dot(along), 0, 1);
        return offset.DistanceTo(new Point(share * along.X, share * along.Y));
    }

    private (Point From, Point To) Edge(int corner) => (Corners[corner], Corners[(corner + 1) % Corners.Length]);
}
