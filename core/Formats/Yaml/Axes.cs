namespace WindSweep.Formats.Yaml;

/// <summary>A position's coordinates, under the names that surveyors use too.</summary>
internal static class Axes
{
    public static YamlValue X(YamlMap map) => map.Optional("x") ?? map.Optional("easting") ?? map.Optional("x_m") ?? map["x"];

    public static YamlValue Y(YamlMap map) => map.Optional("y") ?? map.Optional("northing") ?? map.Optional("y_m") ?? map["y"];
}
