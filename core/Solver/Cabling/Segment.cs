using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>A straight cable, and the two ways in which it can break C5.</summary>
internal readonly record struct Segment(Point From, Point To)
{
    /// <summary>A point this near a line is on it, whatever the rounding of its coordinates says.</summary>
    public const double OnLineMetres = 1e-6;

    public double LengthMetres => From.DistanceTo(To);

    public bool Crosses(Segment other) => Separates(other.From, other.To) && other.Separates(From, To);

    /// <summary>Whether the cable passes this near a point that is not one of its ends.</summary>
    public bool Grazes(Point point, double clearanceMetres) =>
        Math.Abs(Side(point)) < clearanceMetres * LengthMetres && (point - From).Dot(point - To) < 0;

    private bool Separates(Point a, Point b) =>
        Side(a) * Side(b) < 0 && Math.Min(Math.Abs(Side(a)), Math.Abs(Side(b))) > OnLineMetres * LengthMetres;

    // The signed distance from the line, times the length.
    private double Side(Point point) => (To - From).Cross(point - From);
}
