using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>The wind rose cut into 360 directions, at 0.5°, 1.5°, …, and the turbine's whole speeds.</summary>
internal sealed class WindGrid
{
    public const int Directions = 360;

    private static readonly (double Sin, double Cos)[] Bearings =
        [.. Enumerable.Range(0, Directions).Select(direction => Math.SinCos(double.DegreesToRadians(direction + 0.5)))];

    public WindGrid(Farm farm)
    {
        var sectors = farm.Wind.Sectors;
        SpeedsMs = farm.Turbine.SpeedBinsMs();
        SectorOf = SectorsOf(farm.Wind);
        double totalFrequency = SectorOf.Distinct().Sum(sector => sectors[sector].Frequency);
        Probabilities = [.. sectors.Select((sector, index) =>
        {
            double share = sector.Frequency / totalFrequency / Math.Max(1, SectorOf.AsSpan().Count(index));
            return SpeedsMs.Select(speed => share * (Exceeds(sector, speed - 0.5) - Exceeds(sector, speed + 0.5))).ToArray();
        })];
    }

    public double[] SpeedsMs { get; }

    public int[] SectorOf { get; }

    /// <summary>By sector and speed: the probability of that speed from any one of the sector's directions.</summary>
    public double[][] Probabilities { get; }

    /// <summary>The sector that each direction takes its wind from.</summary>
    public static int[] SectorsOf(WindRose wind) =>
        [.. Enumerable.Range(0, Directions).Select(direction => NearestSector(wind, direction + 0.5))];

    /// <summary>Splits an offset into its parts along and across the wind from one direction.</summary>
    public static (double DownwindMetres, double AcrossMetres) Turn(Point offset, int direction)
    {
        (double sin, double cos) = Bearings[direction];
        return (-(offset.X * sin + offset.Y * cos), offset.X * cos - offset.Y * sin);
    }

    private static double Exceeds(WindSector sector, double speedMs) =>
        Math.Exp(-Math.Pow(Math.Max(0, speedMs) / sector.WeibullScaleMs, sector.WeibullShape));

    private static int NearestSector(WindRose wind, double degrees) => Enumerable.Range(0, wind.Sectors.Length)
        .MinBy(sector => Math.Abs(Math.IEEERemainder(degrees - wind.Sectors[sector].DirectionDegrees, 360)));
}
