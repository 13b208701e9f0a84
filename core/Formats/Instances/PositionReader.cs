using System.Collections.Immutable;
using WindSweep.Core.Farms;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance's sites and substations, no two of which may be in the same place.</summary>
internal static class PositionReader
{
    public static (ImmutableArray<Point> Sites, ImmutableArray<Point> Substations) Read(YamlValue sites, YamlValue substations)
    {
        IReadOnlyList<YamlValue> first = substations.List(1, InstanceLimits.Substations);
        YamlValue[] entries = [.. first, .. sites.List(1, InstanceLimits.Sites)];
        Point[] points = Array.ConvertAll(entries, ReadPoint);
        for (int at = 0; at < points.Length; at++)
        {
            for (int earlier = 0; earlier < at; earlier++)
            {
                if (Math.Abs(points[at].X - points[earlier].X) <= Farm.SamePlaceMetres
                    && points[at].DistanceTo(points[earlier]) <= Farm.SamePlaceMetres)
                {
                    string clash = at < first.Count ? "substation {0} repeats the one"
                        : earlier < first.Count ? "site {0} lies on the substation"
                        : "site {0} repeats the one";
                    string position = $"[{points[at].X}, {points[at].Y}]";
                    throw entries[at].Place.Error($"the {string.Format(clash, position)} on line {entries[earlier].Place.Line}");
                }
            }
        }

        for (int at = 0; at < first.Count; at++)
        {
            if (points.Skip(first.Count).Min(points[at].DistanceTo) is double metres and > InstanceLimits.DistanceMetres)
            {
                throw entries[at].Place.Error($"this substation is {metres / 1000:N0} km from any site; are x and y swapped?");
            }
        }

        for (int at = first.Count; at < points.Length; at++)
        {
            if (points.Take(first.Count).Min(points[at].DistanceTo) is double metres and > InstanceLimits.DistanceMetres)
            {
                throw entries[at].Place.Error($"this site is {metres / 1000:N0} km from any substation; check its digits");
            }
        }

        return ([.. points.AsSpan(first.Count)], [.. points.AsSpan(0, first.Count)]);
    }

    public static double Coordinate(YamlValue value) =>
        value.Field.Number(-InstanceLimits.CoordinateMetres, InstanceLimits.CoordinateMetres);

    private static Point ReadPoint(YamlValue entry) => entry switch
    {
        YamlList { Items: [YamlValue x, YamlValue y] } => new Point(Coordinate(x), Coordinate(y)),
        YamlList list =>
            throw entry.Place.Error($"a position is [x, y] with decimal points; this has {list.Items.Count} values"),
        _ => throw entry.Place.Error($"{entry.Label} must be a list of positions, such as [[x, y], [x, y]]"),
    };
}
