using WindSweep.Core.Farms;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance's <c>wind</c>.</summary>
internal static class WindReader
{
    public static WindRose Read(YamlValue value)
    {
        YamlMap map = value.Map.Allowing("direction_deg", "frequency", "weibull_a", "weibull_k", "turbulence");
        var table = new ColumnReader(map, "direction_deg", 1, InstanceLimits.WindSectors);
        var directions = table.Read("direction_deg", direction => direction.Number(-360, 360));
        var frequencies = table.Read("frequency", frequency => frequency.Number(0, 1e9));
        var scales = table.Read("weibull_a", scale => scale.Positive(InstanceLimits.SpeedMs));
        var shapes = table.Read("weibull_k", shape => shape.Positive(100));

        var seen = new Dictionary<double, double>();
        foreach ((int row, double degrees) in directions.Index())
        {
            double bearing = Math.Round((degrees + 360) % 360, 6);
            if (!seen.TryAdd(bearing, degrees))
            {
                throw table.Rows[row].Place.Error($"direction_deg has the same direction twice: {seen[bearing]} and {degrees}");
            }
        }

        return frequencies.Any(frequency => frequency > 0)
            ? new WindRose(
                [.. directions.Select((degrees, row) => new WindSector(degrees, frequencies[row], scales[row], shapes[row]))],
                map["turbulence"].Field.Number(0, 1))
            : throw map["frequency"].Place.Error("every frequency is 0, so there is no wind");
    }
}
