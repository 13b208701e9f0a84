using WindSweep.Analysis.Typesetting;
using WindSweep.Core.Farms;

namespace WindSweep.Analysis.Figures;

/// <summary>A farm's boundary, exclusions, obstacles and substations, as every map of it shows them.</summary>
internal static class MapAreas
{
    private const string BoundaryDashes = "5 4", Exclusion = "#f1dbe7", ExclusionEdge = "#cc79a7", Obstacle = "#7d8793";

    public static string OriginOf(Farm farm) => farm.Substations.Length > 1 ? "substation 0" : "the substation";

    public static IEnumerable<LegendItem> Key(Farm farm) =>
    [
        .. farm.Boundaries.Take(1).Select(_ => new LegendItem("Boundary", Palette.Muted, Mark.Line, BoundaryDashes)),
        .. farm.Exclusions.Take(1).Select(_ => new LegendItem("Exclusion", Exclusion, Mark.Square)),
        .. farm.Obstacles.Take(1).Select(_ => new LegendItem("Obstacle", Obstacle, Mark.Square)),
    ];

    /// <param name="opacity">Of the areas' insides; their edges are always solid.</param>
    public static void Draw(Canvas canvas, MapFrame map, Farm farm, double opacity = 1)
    {
        void Paint(IEnumerable<Outline> outlines, string? fill, string edge, double thickness, string dashes = "none")
        {
            foreach (Point[] corners in outlines.Select(outline => map.Clip(outline.Corners)).Where(shown => shown.Length > 0))
            {
                if (fill is not null)
                {
                    canvas.Fill(PathOf(corners), fill, opacity);
                }

                canvas.Stroke(PathOf(corners), edge, thickness, dashes);
            }
        }

        Paint(farm.Exclusions, Exclusion, ExclusionEdge, 0.8);
        Paint(farm.Obstacles, Obstacle, Obstacle, 2);
        Paint(farm.Boundaries, null, Palette.Muted, 1.2, BoundaryDashes);
    }

    /// <summary>Several are numbered, as faults name them.</summary>
    public static void DrawSubstations(Canvas canvas, MapFrame map, Farm farm)
    {
        double side = farm.Substations.Length > 1 ? 14 : 11;
        foreach ((int number, Point at) in farm.Substations.Select(map.ToPixels).Index().Where(shown => map.Shows(shown.Item)))
        {
            canvas.Rectangle(at.X - side / 2, at.Y - side / 2, side, side, Palette.PaleOrange, Palette.Ink);
            if (farm.Substations.Length > 1)
            {
                canvas.Text(at.X, at.Y, $"{number}", Anchor.Middle, Canvas.SmallFontSize);
            }
        }
    }

    private static Markup PathOf(Point[] corners)
    {
        var path = new Markup();
        foreach (Point corner in corners)
        {
            path.Add($"{(path.IsEmpty ? "M" : "L")}{corner.X} {corner.Y}");
        }

        return path.Add($"z");
    }
}
