using WindSweep.Core.Farms;
using WindSweep.Core.Wakes;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance's <c>wind</c>.</summary>
internal static class WindReader
{
    // A rose of 360 sectors on whole degrees loses one of them to ties, which stays under this.
    private const double MaxLostShare = 0.01;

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

        if (frequencies.Sum() == 0)
        {
            throw map["frequency"].Place.Error("every frequency is 0, so there is no wind");
        }

        var rose = new WindRose(
            [.. directions.Select((degrees, row) => new WindSector(degrees, frequencies[row], scales[row], shapes[row]))],
            map["turbulence"].Field.Number(0, 1));
        CheckDirections(rose, map["direction_deg"].Place);
        return rose;
    }

    private static void CheckDirections(WindRose rose, Place place)
    {
        if (rose.Sectors.Length > 2 && rose.Sectors.All(sector => Math.Abs(sector.DirectionDegrees) <= Math.Tau))
        {
            throw place.Error("every direction is within 2π of north; direction_deg is in degrees, not radians");
        }

        double keptFrequency = WindGrid.SectorsOf(rose).Distinct().Sum(sector => rose.Sectors[sector].Frequency);
        double lostShare = 1 - keptFrequency / rose.Sectors.Sum(sector => sector.Frequency);
        if (lostShare > MaxLostShare)
        {
            throw place.Error($"sectors with {100 * lostShare:0.#}% of the wind are nearest to none of the model's directions "
                + "(0.5°, 1.5°, …); merge them with their neighbours, or centre them on those");
        }
    }
}
