using System.Collections.Immutable;
using WindSweep.Core.Farms;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;
using WindSweep.Wind.Instances;
using WindSweep.Wind.Layouts;

namespace WindSweep.Wind.WindIo;

/// <summary>A published cable, in either direction. A node is a turbine, or <c>-1 - k</c> for substation k.</summary>
/// <param name="Cable">An index into <see cref="Plant.Cables"/>, where the file gives a type.</param>
/// <param name="Via">Its bends from its first node on, where the file was exported with some.</param>
internal readonly record struct PlantEdge(int From, int To, int? Cable, Point[]? Via = null)
{
    public PlantEdge Reversed => new(To, From, Cable, Via is null ? null : [.. Enumerable.Reverse(Via)]);
}

/// <summary>What routing needs of a windIO system or wind-farm file. Lists that the file lacks are empty.</summary>
internal sealed record Plant(
    string Name,
    string? Crs,
    ImmutableArray<Point> Turbines,
    ImmutableArray<Point> Substations,
    double RatedMw,
    ImmutableArray<PlantCable> Cables,
    ImmutableArray<PlantEdge> Edges)
{
    /// <summary>Leaves the site and its wind unopened. Notes for the user gather in the file's remarks.</summary>
    public static Plant Read(WindIoFile file, Field? layoutChoice = null)
    {
        PlantLayout layout = PlantLayout.Read(file, layoutChoice).Checked();
        double ratedMw = PlantFlow.TurbineOf(layout, file.Remarks).RatedMw!.Value;
        return Of(file, layout.Positions) with { RatedMw = ratedMw, Cables = PlantCable.Read(file, ratedMw) };
    }

    /// <summary>For cables that are given apart, which need no turbine type. It has no rating and no cables.</summary>
    public static Plant ReadPlaces(WindIoFile file, Field? layoutChoice) =>
        Of(file, PlantLayout.PositionsOf(file, layoutChoice));

    // Version 1 has one set of coordinates, and version 2 a list of electrical_substation.
    public static ImmutableArray<Point> SubstationsOf(WindIoFile file) =>
    [
        .. from farm in file.Farms
           where farm.Has("electrical_substations")
           let all = farm["electrical_substations"]
           from entry in all is YamlList ? all.List(0, InstanceLimits.Substations) : [all]
           let substation = (entry.Map.Optional("electrical_substation") ?? entry).Map
           from position in file.Frame.Read(
               substation.Optional("coordinates") ?? substation, InstanceLimits.Substations)
           select position,
    ];

    private static Plant Of(WindIoFile file, ImmutableArray<Point> turbines)
    {
        ImmutableArray<Point> substations = SubstationsOf(file);
        return new Plant(
            SafeName.FromFileName(file.Place.File, "plant"),
            file.Frame.Crs,
            turbines,
            substations,
            RatedMw: double.NaN,
            Cables: [],
            EdgesOf(file, turbines.Length, substations.Length));
    }

    // The published network is only compared with, so a fault in it does not stop the work.
    private static ImmutableArray<PlantEdge> EdgesOf(WindIoFile file, int turbines, int substations)
    {
        try
        {
            if (file.Farms is not [YamlMap farm]
                || farm.Optional("electrical_collection_array")?.Map is not YamlMap network)
            {
                return [];
            }

            string[] types =
                [.. network.Optional("cables")?.Map.Optional("cable_type")?.OneOrMany.Select(t => t.Field.Text) ?? []];
            IReadOnlyList<YamlValue> edges = network.Optional("edges")?.OneOrMany ?? [];

            // WindSweep writes bends in metres, so they do not belong to positions that had to be projected.
            IReadOnlyList<YamlValue>? bends =
                file.Frame.IsProjected ? null : network.Optional("via")?.List(edges.Count, edges.Count);
            return [.. edges.Select(edge => edge.List(2, 3)).Select((edge, at) => new PlantEdge(
                Node(edge[0]),
                Node(edge[1]),
                edge.Count > 2 ? TypeOf(edge[2].Field, types) : null,
                bends is null ? null : [.. Bends.Read(bends[at], metresPerUnit: 1)]))];
        }
        catch (InputException error)
        {
            file.Remarks.Note(error.Place ?? file.Place, $"skipped the published network: {error.Cause}");
            return [];
        }

        // Some files count the substations on from the last turbine.
        int Node(YamlValue value) => (int)value.Field.Whole(-substations, turbines + substations - 1) is int node
            && node >= turbines ? turbines - 1 - node : node;
    }

    private static int? TypeOf(Field type, string[] types)
    {
        if (types.Length == 0)
        {
            return null;
        }

        return Array.IndexOf(types, type.Text) is >= 0 and int index ? index : (int)type.Whole(0, types.Length - 1);
    }
}
