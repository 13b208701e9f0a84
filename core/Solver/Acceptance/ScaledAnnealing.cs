using System.Runtime.CompilerServices;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Acceptance;

/// <summary>AN: keeps a move that is worse by d with probability exp(-d / T), while T falls geometrically.</summary>
internal sealed class ScaledAnnealing(double firstTemperature, double lastTemperature) : IMoveAcceptance
{
    private const int Steps = 1000;

    private (int Step, double Temperature) _last = (-1, 0);

    public string ControlName => "temperature";

    // Where the cheapest cable is free, both temperatures are 0 and their ratio is NaN. Only new bests are kept then,
    // and the trace says 0, since JSON cannot hold NaN.
    public double Control(double initial, double left) => firstTemperature == 0 ? 0 : TemperatureAt(left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ceiling(in Progress progress, Rng random) =>
        progress.Current - TemperatureAt(progress.Left) * Math.Log(1 - random.Fraction());

    // It falls in steps, because Math.Pow takes as long as pricing a cable move.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TemperatureAt(double left)
    {
        int step = (int)(left * Steps);
        if (step != _last.Step)
        {
            _last = (step, lastTemperature * Math.Pow(firstTemperature / lastTemperature, (double)step / Steps));
        }

        return _last.Temperature;
    }
}
