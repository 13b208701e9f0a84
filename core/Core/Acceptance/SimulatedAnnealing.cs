using WindSweep.Core.Search;

namespace WindSweep.Core.Acceptance;

/// <summary>
/// SA, eq. 13 as printed. Its difference is never positive, so it accepts every feasible move.
/// That is the reading which gives the paper's results.
/// </summary>
internal sealed class SimulatedAnnealing : IMoveAcceptance
{
    private const double LeastTemperature = 0.01;

    public string ControlName => "temperature";

    public double Control(double initial, double left) => Math.Max(left, LeastTemperature);

    public bool Accepts(in Decision decision, Rng random)
    {
        double exponent = -(decision.Best - decision.Candidate) / Control(decision.Initial, decision.Left);
        return exponent >= 0 || random.Unit() < Math.Exp(exponent);
    }
}
