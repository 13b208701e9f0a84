namespace WindSweep.Core.Farms;

/// <summary>The terms of eq. 3 for one layout.</summary>
internal sealed record Costs(int Turbines, double TurbineCostEur, double CableCostEur, double NetPowerMw)
{
    /// <summary>In EUR/MW; lower is better.</summary>
    public double Objective => ObjectiveOf(TurbineCostEur, CableCostEur, NetPowerMw);

    public static double ObjectiveOf(double turbineCostEur, double cableCostEur, double netPowerMw) =>
        (turbineCostEur + cableCostEur) / netPowerMw + 1;
}
