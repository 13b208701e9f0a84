using WindSweep.Core.Farms;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads an instance's <c>turbine</c>.</summary>
internal static class TurbineReader
{
    // Measured curves pass 1 near cut-in, and the models cap them there. Beyond this the values are percentages.
    private const double MaxThrust = 2;

    private const double MaxPeakOverRating = 10;

    public static Turbine Read(YamlValue value)
    {
        YamlMap map = value.Map.Allowing("rated_mw", "diameter_m", "cost_eur", "speed_ms", "power_mw", "ct");
        var curves = new ColumnReader(map, "speed_ms", 2, InstanceLimits.CurvePoints);
        var turbine = new Turbine(
            map["rated_mw"].Field.Number(0.001, 1000),
            map["diameter_m"].Field.Number(1, 1000),
            map["cost_eur"].Field.Number(0, 1e12),
            curves.Read("speed_ms", speed => speed.Number(0, InstanceLimits.SpeedMs)),
            curves.Read("power_mw", power => power.Number(0, 1e9)),
            curves.Read("ct", thrust => thrust.Number(0, MaxThrust)));

        for (int row = 1; row < turbine.SpeedsMs.Length; row++)
        {
            (double before, double speed) = (turbine.SpeedsMs[row - 1], turbine.SpeedsMs[row]);
            if (speed <= before)
            {
                throw curves.Rows[row].Place.Error($"speed_ms must rise, but {speed} follows {before}");
            }
        }

        if (!turbine.SpeedBinsMs().Any(speed => turbine.PowerMwAt(speed) > 0))
        {
            throw map["power_mw"].Place.Error("the turbine gives no power at any whole wind speed");
        }

        if (turbine.PowersMw.Max() is double peak && peak > MaxPeakOverRating * turbine.RatedMw)
        {
            throw map["power_mw"].Place.Error($"power_mw reaches {peak}, but rated_mw is {turbine.RatedMw}; is it in kW or W?");
        }

        return turbine.ReferenceThrust() >= 0.001
            ? turbine
            : throw map["ct"].Place.Error("ct must be at least 0.001 where the turbine first reaches half its peak power");
    }
}
