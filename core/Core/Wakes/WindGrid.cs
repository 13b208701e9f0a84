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
        SpeedsMs = farm.Turbine.SpeedBinsMs();
        SectorOf = SectorsOf(farm.Wind);
        Probabilities = farm.Wind.IsTable ? FromTable(farm.Wind, farm.Turbine) : FromWeibull(farm.Wind);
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

    // On a tie, Weibull sectors go by their order, as in the reference model. A table's ties all fall the same way,
    // so that rows on whole degrees get one direction each.
    private static int NearestSector(WindRose wind, double degrees) => Enumerable.Range(0, wind.Sectors.Length).MinBy(sector =>
    {
        double clockwise = Math.IEEERemainder(degrees - wind.Sectors[sector].DirectionDegrees, 360);
        return (Math.Abs(clockwise), wind.IsTable && clockwise < 0);
    });

    private double[][] FromWeibull(WindRose wind)
    {
        double totalFrequency = SectorOf.Distinct().Sum(sector => wind.Sectors[sector].Frequency);
        return [.. wind.Sectors.Select((sector, index) =>
        {
            double share = sector.Frequency / totalFrequency / Math.Max(1, SectorOf.AsSpan().Count(index));
            return SpeedsMs.Select(speed => share * (sector.ShareFrom(speed - 0.5) - sector.ShareFrom(speed + 0.5))).ToArray();
        })];
    }

    private double[][] FromTable(WindRose wind, Turbine turbine)
    {
        double whole = WindRose.WholeOf(wind.Sectors.Sum(sector => sector.Frequency));
        double[][] probabilities = [.. wind.Sectors.Select(_ => new double[SpeedsMs.Length])];
        foreach ((int index, WindSector row) in wind.Sectors.Index())
        {
            // A row that is nearest to no direction joins the sector that it lies in.
            int sector = SectorOf.Contains(index) ? index : SectorOf[(int)(row.DirectionDegrees % 360 + 360) % Directions];
            double scale = whole * SectorOf.AsSpan().Count(sector);
            foreach ((double speedMs, double probability) in row.Speeds)
            {
                if (speedMs >= turbine.SpeedsMs[0] && speedMs <= turbine.SpeedsMs[^1])
                {
                    // Shared between the whole speeds on both sides so that the mean speed is kept.
                    double bin = Math.Clamp(speedMs - SpeedsMs[0], 0, SpeedsMs.Length - 1), upper = bin % 1;
                    probabilities[sector][(int)bin] += (1 - upper) * probability / scale;
                    probabilities[sector][(int)Math.Ceiling(bin)] += upper * probability / scale;
                }
            }
        }

        return probabilities;
    }
}
