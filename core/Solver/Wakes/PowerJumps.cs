using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>
/// Where a power curve jumps, as most do at cut-in, or nearly jumps. Interpolating across a jump would smooth it,
/// so <see cref="LossTable"/> holds the curve without its jumps, and they are added exactly.
/// </summary>
internal sealed class PowerJumps
{
    private const int MaxJumps = 4;

    // Stands for infinity, without making NaN of a product with 0.
    private const double VerticalSlope = 1e30;

    private readonly TableModel _model;
    private readonly Jump[] _jumps;

    public PowerJumps(Turbine turbine, TableModel model)
    {
        _model = model;
        double peakMw = turbine.PowersMw.Max();
        IEnumerable<Jump> segments = turbine.SpeedsMs.Select((speed, row) => row == 0
            ? new Jump(speed, speed, turbine.PowersMw[0])
            : new Jump(turbine.SpeedsMs[row - 1], speed, turbine.PowersMw[row] - turbine.PowersMw[row - 1]));

        // A segment is a jump if, at its slope, the power would go from 0 to its peak within 1 m/s.
        _jumps = [.. segments.Where(jump => Math.Abs(jump.RiseMw) > peakMw * (jump.ToMs - jump.FromMs))
            .OrderByDescending(jump => Math.Abs(jump.RiseMw)).Take(MaxJumps)];
    }

    /// <summary>As <see cref="TableModel.PowersMwAt"/>, less what the jumps give.</summary>
    public double[] SmoothPowersMwAt(double deficit)
    {
        double[] powersMw = _model.PowersMwAt(deficit);
        foreach (Jump jump in _jumps)
        {
            for (int bin = 0; bin < powersMw.Length; bin++)
            {
                powersMw[bin] -= jump.PowerMwAt(_model.WakedSpeedMs(bin, deficit));
            }
        }

        return powersMw;
    }

    /// <summary>
    /// The loss from each jump at each free speed, in the order in which a growing deficit reaches them.
    /// </summary>
    public JumpLoss[] JumpLosses(double unitsPerSquare, int unitsPerRating)
    {
        var jumpLosses = new List<JumpLoss>();
        foreach ((int bin, double speedMs) in _model.Wind.SpeedsMs.Index())
        {
            double rootsPerMs = Math.Sqrt(unitsPerSquare) / (speedMs - _model.WakedSpeedMs(bin, deficit: 1));
            foreach (Jump jump in _jumps.Where(jump => jump.PowerMwAt(speedMs) != 0 && double.IsFinite(rootsPerMs)))
            {
                var lostMw = new double[_model.Wind.SpeedsMs.Length];
                lostMw[bin] = jump.PowerMwAt(speedMs);
                double topMs = Math.Min(speedMs, jump.ToMs);
                double LossIn(int sector) => _model.ShareOfRating(sector, lostMw) * unitsPerRating;
                jumpLosses.Add(new JumpLoss(
                    (float)((speedMs - topMs) * rootsPerMs),
                    (float)Math.Min(VerticalSlope, 1 / ((topMs - jump.FromMs) * rootsPerMs)),
                    Array.ConvertAll(_model.Wind.SectorOf, sector => (float)LossIn(sector))));
            }
        }

        return [.. jumpLosses.Where(jumpLoss => jumpLoss.Losses.Any(loss => Math.Abs(loss) >= 0.5))
            .OrderBy(jumpLoss => jumpLoss.StartRoot)];
    }

    /// <summary>What the jumps cost in eight directions, given the sums of squared deficits there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Losses(JumpLoss[] jumpLosses, Vector256<float> sums, int firstDirection)
    {
        Vector256<float> roots = Vector256.Sqrt(sums), zero = Vector256<float>.Zero;
        Vector256<int> total = Vector256<int>.Zero;
        foreach (JumpLoss jumpLoss in jumpLosses)
        {
            Vector256<float> past = roots - Vector256.Create(jumpLoss.StartRoot);
            if (!Vector256.GreaterThanAny(past, zero))
            {
                break;
            }

            Vector256<float> shares = Vector256.ClampNative(past * jumpLoss.SharePerRoot, zero, Vector256<float>.One);
            total += Vector256.ConvertToInt32Native(
                Vector256.Round(shares * Vector256.Create(jumpLoss.Losses, firstDirection)));
        }

        return total;
    }

    /// <summary>A loss, by direction, that sets in linearly with the root of the summed squares.</summary>
    public readonly record struct JumpLoss(float StartRoot, float SharePerRoot, float[] Losses)
    {
        public double At(double root, int direction) =>
            Math.Clamp((root - StartRoot) * SharePerRoot, 0, 1) * Losses[direction];
    }

    private readonly record struct Jump(double FromMs, double ToMs, double RiseMw)
    {
        public double PowerMwAt(double speedMs)
        {
            if (speedMs >= ToMs)
            {
                return RiseMw;
            }

            return speedMs < FromMs ? 0 : RiseMw * (speedMs - FromMs) / (ToMs - FromMs);
        }
    }
}
