namespace WindSweep.Statistics;

/// <summary>
/// Functions whose last bit is the same on every machine, because they use only the operations that IEEE 754 fixes.
/// Those of <see cref="Math"/> come from the platform, and one bit can tip a strategy's decision.
/// </summary>
internal static class PortableMath
{
    private const double LogOfTwo = 0.6931471805599453, RootOfTwo = 1.4142135623730951;

    /// <param name="x">Positive and finite.</param>
    public static double Log(double x)
    {
        int exponent = Math.ILogB(x * RootOfTwo);
        double mantissa = Math.ScaleB(x, -exponent);

        // The series of 2 artanh((m - 1) / (m + 1)).
        double ratio = (mantissa - 1) / (mantissa + 1);
        double sum = 0;
        for (int power = 23; power > 0; power -= 2)
        {
            sum = sum * ratio * ratio + 1.0 / power;
        }

        return exponent * LogOfTwo + 2 * ratio * sum;
    }

    public static double Exp(double x)
    {
        double exponent = Math.Round(x / LogOfTwo);
        double rest = x - exponent * LogOfTwo;
        double sum = 1;
        for (int power = 15; power > 0; power--)
        {
            sum = 1 + sum * rest / power;
        }

        return Math.ScaleB(sum, (int)exponent);
    }

    public static double Sinh(double x) => (Exp(x) - Exp(-x)) / 2;

    public static double Asinh(double x)
    {
        double size = Math.Min(Math.Abs(x), 1e150);
        return Math.CopySign(Log(size + Math.Sqrt(size * size + 1)), x);
    }
}
