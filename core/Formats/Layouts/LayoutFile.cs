using System.Text;
using WindSweep.Core.Farms;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;
using static WindSweep.Formats.Text.JsonText;

namespace WindSweep.Formats.Layouts;

/// <summary>A layout as JSON.</summary>
internal static class LayoutFile
{
    public const int Format = 1;

    /// <summary>Reads the turbines alone. Costs are always worked out anew, and other tools may add keys of their own.</summary>
    public static FarmLayout Read(TextFile file)
    {
        YamlMap root = YamlReader.Read(file, "the layout");
        FormatVersion.Check(root.Optional(FormatVersion.Key)?.Field, Format);
        if (root.Optional("turbines") is null && root.Optional("sites") is not null)
        {
            throw file.Place.Error("this is an instance, not a layout");
        }

        return new FarmLayout([.. root["turbines"].List(0, InstanceLimits.Turbines).Select(turbine => ReadTurbine(turbine.Map))]);
    }

    public static void Write(FarmLayout layout, Stream stream) => stream.Write(Encoding.UTF8.GetBytes(ToText(layout)));

    public static string ToText(FarmLayout layout)
    {
        string? Cost(Func<Costs, double> term) => layout.Costs is Costs costs ? Of(term(costs)) : null;
        return Block(
            (FormatVersion.Key, Of(Format)),
            ("objective", Cost(costs => costs.Objective)),
            ("turbine_cost_eur", Cost(costs => costs.TurbineCostEur)),
            ("cable_cost_eur", Cost(costs => costs.CableCostEur)),
            ("net_power_mw", Cost(costs => costs.NetPowerMw)),
            ("turbines", Column(layout.Turbines.Select(WriteTurbine)))) + "\n";
    }

    private static PlacedTurbine ReadTurbine(YamlMap turbine) => new(
        new Point(PositionReader.Coordinate(turbine["x"]), PositionReader.Coordinate(turbine["y"])),
        (int)turbine["to"].Field.Whole(-InstanceLimits.Substations, InstanceLimits.Turbines),
        turbine.Optional("cable") is YamlValue cable ? CableReader.Name(cable.Field) : null);

    private static string WriteTurbine(PlacedTurbine turbine) => Record(
        ("x", Of(turbine.Position.X)),
        ("y", Of(turbine.Position.Y)),
        ("to", Of(turbine.To)),
        ("cable", turbine.Cable is string cable ? Of(cable) : null));
}
