using System.Collections.Immutable;
using WindSweep.Analysis.Studies;
using WindSweep.Core.Farms;

namespace WindSweep.Analysis.Sweeps;

/// <summary>What a farm's objective measures. Results with different measures are never pooled.</summary>
internal static class Objectives
{
    public static Measure CostPerPower { get; } = new("Objective", Costs.UnitOf(Goal.CostPerPower), Maximise: false);

    public static Measure CableCost { get; } = new("Cable cost", Costs.UnitOf(Goal.CableCost), Maximise: false);

    public static Measure CableLength { get; } = new("Cable length", "m", Maximise: false);

    public static ImmutableArray<Measure> All { get; } = [CostPerPower, CableCost, CableLength];

    /// <summary>A plant without cable prices is routed at 1 EUR a metre, which makes the cost a length.</summary>
    public static Measure Of(Farm farm) => farm.Goal == Goal.CostPerPower ? CostPerPower
        : farm.Cables.All(cable => cable.EurPerMetre == 1) ? CableLength
        : CableCost;

    public static string MeaningOf(Measure measure) =>
        measure == CostPerPower ? "the cost of turbines and cables for each megawatt delivered"
        : $"the {(measure == CableCost ? "cost" : "length")} of the cables of a fixed layout";
}
