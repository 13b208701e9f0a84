using WindSweep.Core.Farms;

namespace WindSweep.Analysis.Figures;

/// <summary>A map's extent in kilometres from an origin, at one scale both ways, fitted into a square of pixels.</summary>
internal sealed class MapFrame
{
    public const double Top = 8;

    private const double MetresInKm = 1000;

    private readonly Point _origin;
    private readonly Axis _east, _north;

    public MapFrame(IReadOnlyList<Point> points, Point origin, string originName, double marginMetres, double longestSide)
    {
        _origin = origin;
        (double west, double south, double east, double north) = Extent.Around(points);
        double longest = Math.Max(Math.Max(east - west, north - south), 100) * 1.08 + 2 * marginMetres;

        // A narrow farm gets sea on both sides, so that there is room for the axes' titles.
        Axis Side(string title, double low, double high, double from)
        {
            double half = Math.Max(high - low + 0.08 * longest + 2 * marginMetres, 0.6 * longest) / 2;
            double middle = (low + high) / 2 - from;
            return new Axis($"{title} of {originName} (km)", (middle - half) / MetresInKm, (middle + half) / MetresInKm);
        }

        (_east, _north) = (Side("East", west, east, origin.X), Side("North", south, north, origin.Y));
        PixelsPerMetre = longestSide / longest;
    }

    public double PixelsPerMetre { get; }

    public double Left => Plot.MarginFor(_north);

    public double Width => (_east.Max - _east.Min) * MetresInKm * PixelsPerMetre;

    public double Height => (_north.Max - _north.Min) * MetresInKm * PixelsPerMetre;

    /// <summary>Where a position lies on the canvas, in pixels.</summary>
    public Point ToPixels(Point position) => new(
        Left + (position.X - _origin.X - _east.Min * MetresInKm) * PixelsPerMetre,
        Top + (_north.Max * MetresInKm - (position.Y - _origin.Y)) * PixelsPerMetre);

    /// <summary>The position that lies so many pixels from the map's top left corner.</summary>
    public Point ToPosition(double right, double down) => new(
        _origin.X + _east.Min * MetresInKm + right / PixelsPerMetre, _origin.Y + _north.Max * MetresInKm - down / PixelsPerMetre);

    public bool Shows(Point pixel) => pixel.X >= Left && pixel.X <= Left + Width && pixel.Y >= Top && pixel.Y <= Top + Height;

    /// <summary>The part of a polygon that is on the map, in pixels (Sutherland and Hodgman).</summary>
    public Point[] Clip(IEnumerable<Point> corners)
    {
        Func<Point, double>[] depthsInside =
            [at => at.X - Left, at => Left + Width - at.X, at => at.Y - Top, at => Top + Height - at.Y];
        return depthsInside.Aggregate(corners.Select(ToPixels).ToArray(), (polygon, depth) => [.. Cut(polygon, depth)]);
    }

    public void DrawAxes(Canvas canvas)
    {
        var plot = new Plot(canvas, Left, Top, Width, Height, _east, _north);
        canvas.Rectangle(Left, Top, Width, Height, "none", Palette.Faint);
        plot.DrawHorizontalAxis(grid: false);
        plot.DrawVerticalAxis(grid: false);
    }

    private static IEnumerable<Point> Cut(Point[] polygon, Func<Point, double> depthInside)
    {
        foreach ((int corner, Point from) in polygon.Index())
        {
            Point to = polygon[(corner + 1) % polygon.Length];
            if (depthInside(from) >= 0)
            {
                yield return from;
            }

            if (depthInside(from) >= 0 != depthInside(to) >= 0)
            {
                double share = depthInside(from) / (depthInside(from) - depthInside(to));
                yield return new Point(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
            }
        }
    }
}
