using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Sweeps;
using WindSweep.Core.Wakes;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance file, and refuses one that is plainly without a feasible layout.</summary>
internal static class InstanceReader
{
    public const int Format = 1;

    private const string Label = "the instance";

    public static Farm Load(string fileOrBuiltIn) => Read(Open(fileOrBuiltIn));

    public static TextFile Open(string fileOrBuiltIn) =>
        BuiltIn.Instance(fileOrBuiltIn) ?? BuiltIn.ReadFile(fileOrBuiltIn, "instance", BuiltIn.InstanceNames);

    /// <summary>Where a key stands, for faults that show only once a search starts.</summary>
    public static Place PlaceOf(TextFile file, string key) => YamlReader.Read(file, Label).Optional(key)?.Place ?? file.Place;

    public static Farm Read(TextFile file)
    {
        YamlMap root = YamlReader.Read(file, Label);
        FormatVersion.Check(root.Optional(FormatVersion.Key)?.Field, Format);
        if (root.Optional("sites") is null && (root.Optional("factors") ?? root.Optional("turbines")) is YamlValue other)
        {
            throw other.Place.Error($"this is a {(other is YamlMap ? "sweep" : "layout")}, not an instance");
        }

        root.Allowing(
            FormatVersion.Key, "name", "crs", "turbine_count", "substations", "sites", "turbine", "wind", "cables",
            "wake", "wake_decay", "electrical", "clearance_m", "min_spacing_m", "max_feeders");

        var (sites, substations) = PositionReader.Read(root["sites"], root["substations"]);
        var farm = new Farm
        {
            Name = SafeName.Read(root.Optional("name")?.Field) ?? SafeName.FromFileName(file.Name, "instance"),
            Crs = root.Optional("crs")?.Field.Text,
            TurbineCount = TurbineCountReader.Read(root["turbine_count"]),
            Sites = sites,
            Substations = substations,
            Turbine = TurbineReader.Read(root["turbine"]),
            Wind = WindReader.Read(root["wind"]),
            Cables = CableReader.Read(root["cables"]),
            Wake = (WakeKind)(root.Optional("wake")?.Field.Choice(Levels.Wakes) ?? 0),
            WakeDecay = root.Optional("wake_decay")?.Field.Number(0, 1) ?? Farm.DefaultWakeDecay,
            Electrical = (ElectricalKind)(root.Optional("electrical")?.Field.Choice(Levels.Electricals) ?? 0),
            ClearanceMetres = Metres(root.Optional("clearance_m")) ?? Farm.DefaultClearanceMetres,
            MinSpacingMetres = Metres(root.Optional("min_spacing_m")) ?? 0,
            MaxFeeders = (int?)root.Optional("max_feeders")?.Field.Whole(1, int.MaxValue),
        };

        double spanMetres = sites.Max(sites[0].DistanceTo);
        if (farm.TurbineCount.Min > 1 && sites.Length > 1 && spanMetres < farm.Turbine.DiameterMetres / 2)
        {
            throw root["sites"].Place.Error(
                $"every site is within {spanMetres:0.###} m of the first; positions are in metres, not degrees or kilometres");
        }

        if (!new TableModel(farm).HasWind)
        {
            throw root["wind"].Place.Error("this wind never blows at a speed where the turbine gives power");
        }

        return PlainLimits.Broken(farm) is (string key, string cause) ? throw root[key].Place.Error(cause) : farm;
    }

    private static double? Metres(YamlValue? value) => value?.Field.Number(0, InstanceLimits.DistanceMetres);
}
