namespace WindSweep.Analysis.Typesetting;

/// <summary>Numbers as readers see them. The CSV files keep full precision instead.</summary>
internal static class Numbers
{
    private const int MostDecimals = 9;

    /// <summary>With at least the given decimals, and more where a small number would lose its third digit.</summary>
    public static string Text(double value, int decimals = 0)
    {
        double size = Math.Abs(value);
        return size switch
        {
            0 => "0",
            double.PositiveInfinity => Fixed(value, decimals),
            < 1e-4 => value.ToString("0.00e0").Replace('-', '−'),
            _ => Fixed(value, Math.Max(decimals, 2 - (int)Math.Floor(Math.Log10(size)))),
        };
    }

    public static string Signed(double value, int decimals = 0) => (value > 0 ? "+" : "") + Text(value, decimals);

    public static string Fixed(double value, int decimals)
    {
        if (double.IsInfinity(value))
        {
            return value > 0 ? "∞" : "−∞";
        }

        // Results that differ by round-off alone ask for too many decimals, and get seven digits.
        if (decimals > MostDecimals && Math.Abs(value) is >= 1000 and < 1e15)
        {
            return Fixed(value, Math.Max(0, 6 - (int)Math.Log10(Math.Abs(value))));
        }

        if (Math.Abs(value) >= 1e15 || decimals > MostDecimals)
        {
            return value.ToString(Math.Abs(value) is (> 0 and < 1e-4) or >= 1e15 ? "0.00e0" : "G7").Replace('-', '−');
        }

        string digits = Math.Abs(value).ToString("N" + decimals);
        return value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>A share as a percentage, to two digits or to a whole number.</summary>
    public static string Percent(double share) =>
        share < 1e-5 ? "under 0.001%" : Fixed(100 * share, Math.Max(0, -1 - (int)Math.Floor(Math.Log10(share)))) + "%";

    /// <summary>Enough decimals to tell apart values that lie within the given range of each other.</summary>
    public static int DecimalsFor(double range) => range > 0 ? Math.Max(2 - (int)Math.Floor(Math.Log10(range)), 0) : 0;

    /// <summary>
    /// A p just above the level gets a further digit, and is rounded up, so that it never reads as 0.05.
    /// </summary>
    public static string P(double p) => p switch
    {
        < 0.001 => "<0.001",
        > 0.05 and < 0.0505 => Fixed(Math.Ceiling(p * 1e4) / 1e4, 4),
        < 0.1 => Fixed(p, 3),
        _ => Fixed(p, 2),
    };

    /// <summary>As in "p = 0.012" or "p &lt; 0.001".</summary>
    public static string PClause(double p) => p < 0.001 ? "p < 0.001" : $"p = {P(p)}";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
