using System.Collections.Immutable;
using WindSweep.Core.Farms;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;
using WindSweep.Wind.Instances;

namespace WindSweep.Wind.WindIo;

/// <summary>The turbines of all the farms of a windIO file, in the file's order.</summary>
/// <param name="Type">The commonest turbine type's definition.</param>
/// <param name="MixedAt">Where the layout takes a second turbine type, if it does.</param>
internal sealed record PlantLayout(ImmutableArray<Point> Positions, YamlMap Type, Place Place, Place? MixedAt)
{
    /// <param name="choice">The name or index of the layout, where a farm has several; null takes the first.</param>
    public static PlantLayout Read(WindIoFile file, Field? choice = null)
    {
        var positions = new List<Point>();
        var types = new List<(YamlMap Type, int Count, Place Place)>();
        foreach ((YamlMap farm, YamlMap layout, ImmutableArray<Point> own) in LayoutsOf(file, choice))
        {
            positions.AddRange(own);
            types.AddRange(TypesOf(farm, layout, own.Length));
        }

        // Farms that include the same turbine file have the same type.
        var kinds = types
            .GroupBy(type => (Path.GetFullPath(type.Type.Place.File), type.Type.Place.Line, NameOf(type.Type)))
            .OrderByDescending(kind => kind.Sum(type => type.Count))
            .Select(kind => kind.First())
            .ToArray();
        return new PlantLayout([.. positions], kinds[0].Type, types[0].Place, kinds.Length > 1 ? kinds[1].Place : null);
    }

    /// <summary>
    /// Refuses what has no energy or network of its own: no turbines, two in one place, or several types.
    /// </summary>
    public PlantLayout Checked()
    {
        if (MixedAt is Place place)
        {
            throw place.Error("the plant mixes turbine types, and WindSweep models one type for all turbines");
        }

        Check(Positions, Place);
        return this;
    }

    /// <summary>The checked positions alone. The turbines' types are left unread, and need not be there.</summary>
    public static ImmutableArray<Point> PositionsOf(WindIoFile file, Field? choice)
    {
        var layouts = LayoutsOf(file, choice).ToList();
        ImmutableArray<Point> positions = [.. layouts.SelectMany(each => each.Positions)];
        Check(positions, layouts[0].Layout.Place);
        return positions;
    }

    private static IEnumerable<(YamlMap Farm, YamlMap Layout, ImmutableArray<Point> Positions)> LayoutsOf(
        WindIoFile file, Field? choice)
    {
        int turbines = 0;
        foreach (YamlMap farm in file.Farms)
        {
            YamlMap layout = Choose(farm["layouts"], choice, file.Remarks);
            ImmutableArray<Point> positions = file.Frame.Read(layout["coordinates"], InstanceLimits.Turbines);
            turbines += positions.Length;
            yield return turbines <= InstanceLimits.Turbines
                ? (farm, layout, positions)
                : throw layout.Place.Error($"the farms have more than the limit of {InstanceLimits.Turbines} turbines");
        }
    }

    private static void Check(ImmutableArray<Point> positions, Place place)
    {
        if (positions.IsEmpty)
        {
            throw place.Error("the layout has no turbines");
        }

        foreach ((int turbine, Point position) in positions.Index())
        {
            int first = positions.TakeWhile(other => other.DistanceTo(position) > Farm.SamePlaceMetres).Count();
            if (first < turbine)
            {
                throw place.Error(
                    $"turbines {first} and {turbine} stand in the same place, [{position.X}, {position.Y}]");
            }
        }
    }

    private static string? NameOf(YamlMap type) => (type.Optional("name") as YamlScalar)?.Text;

    // Version 1 names its layouts. Version 2 has one, or a list.
    private static YamlMap Choose(YamlValue layouts, Field? choice, Remarks remarks)
    {
        (string Name, YamlValue Layout)[] all = layouts is YamlMap map && !map.Has("coordinates")
            ? [.. map.Entries.Select(entry => (entry.Key.Text, entry.Value))]
            : [.. layouts.OneOrMany.Select((layout, index) => ($"{index}", layout))];
        if (all.Length == 0)
        {
            throw layouts.Place.Error("layouts holds no layout");
        }

        if (all.Length > 1 && choice is null)
        {
            remarks.Note(
                layouts.Place, $"took {Spelling.Quote(all[0].Name)}, the first of {all.Length} layouts; see --layout");
        }

        return all[choice?.Choice(all.Select(layout => layout.Name)) ?? 0].Layout.Map;
    }

    private static IEnumerable<(YamlMap, int, Place)> TypesOf(YamlMap farm, YamlMap layout, int count)
    {
        YamlValue? used = farm.Has("turbine_types") && count > 0 ? layout.Optional("turbine_types") : null;
        if (used is null && (farm.Has("turbines") || !farm.Has("turbine_types")))
        {
            return [(farm["turbines"].Map, count, layout.Place)];
        }

        YamlEntry[] known = [.. farm["turbine_types"].Map.Entries];
        if (used is null)
        {
            return known is [YamlEntry only]
                ? [(only.Value.Map, count, layout.Place)]
                : throw layout.Place.Error(
                    $"the layout lacks turbine_types, to say which of the {known.Length} types it uses");
        }

        return used.OneOrMany.Count == count
            ? used.OneOrMany.CountBy(type => type.Field.Choice(known.Select(entry => entry.Key.Text)))
                .Select(type => (known[type.Key].Value.Map, type.Value, used.Place))
            : throw used.Place.Error($"turbine_types has {used.OneOrMany.Count} values for {count} turbines");
    }
}
