using System.Collections.Immutable;
using WindSweep.Core.Farms;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance's <c>cables</c>.</summary>
internal static class CableReader
{
    private const int MaxNameLength = 64;

    public static ImmutableArray<CableType> Read(YamlValue value)
    {
        var cables = new List<CableType>();
        foreach (YamlValue entry in value.List(1, InstanceLimits.CableTypes))
        {
            YamlMap map = entry.Map.Allowing("name", "eur_per_m", "current_a", "ohm_per_km", "voltage_kv");
            string name = Name(map["name"].Field);
            if (cables.Exists(cable => cable.Name == name))
            {
                throw entry.Place.Error($"two cables are named {Spelling.Quote(name)}");
            }

            cables.Add(new CableType(
                name,
                map["eur_per_m"].Field.Number(0, 1e6),
                map["current_a"].Field.Positive(1e6),
                map["ohm_per_km"].Field.Number(0, 1000),
                map["voltage_kv"].Field.Number(0.1, 2000)));
        }

        return [.. cables];
    }

    public static string Name(Field field) => field.Text.Length is > 0 and <= MaxNameLength && !field.Text.Any(char.IsControl)
        ? field.Text
        : throw field.MustBe($"one line of 1 to {MaxNameLength} characters");
}
