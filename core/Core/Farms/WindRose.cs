using System.Collections.Immutable;

namespace WindSweep.Core.Farms;

/// <summary>Wind that comes from one direction, clockwise from north. Frequencies need not add up to 1.</summary>
internal sealed record WindSector(double DirectionDegrees, double Frequency, double WeibullScaleMs, double WeibullShape);

/// <summary>The wind climate, as Weibull sectors and an ambient turbulence intensity.</summary>
internal sealed record WindRose(ImmutableArray<WindSector> Sectors, double Turbulence);
