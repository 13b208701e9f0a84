using System.Globalization;

namespace WindSweep.Formats.Text;

/// <summary>One value as a user typed it, in a file or an option, with the name and place that its errors carry.</summary>
internal readonly record struct Field(string Text, string Label, Place Place)
{
    public double Number(double min, double max)
    {
        double value = Finite();
        return value >= min && value <= max ? value : throw MustBe($"from {Show(min)} to {Show(max)}");
    }

    public double Positive(double max)
    {
        double value = Finite();
        return value > 0 && value <= max ? value : throw MustBe($"above 0 and at most {Show(max)}");
    }

    /// <summary>A number that may also be written in percent, with the sign.</summary>
    public double Share(double max) =>
        (Text.EndsWith('%') ? (this with { Text = Text[..^1].TrimEnd() }).TimesTenTo(-2) : this).Number(0, max);

    /// <summary>Moves the decimal point in the text, so that 4.1 % is the very number that 0.041 is.</summary>
    public Field TimesTenTo(int exponent)
    {
        if (exponent == 0)
        {
            return this;
        }

        string[] parts = Finite().ToString("R", CultureInfo.InvariantCulture).Split('E');
        int shifted = exponent + (parts is [_, string power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0);
        double value = double.Parse($"{parts[0]}E{shifted}", CultureInfo.InvariantCulture);
        return this with { Text = value.ToString("R", CultureInfo.InvariantCulture) };
    }

    /// <summary>Also reads 1e6. A decimal keeps every digit of a large seed, which a double would not.</summary>
    public long Whole(long min, long max)
    {
        if (!decimal.TryParse(Digits(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            || !decimal.IsInteger(value) || value < min || value > max)
        {
            throw MustBe($"a whole number from {min} to {max}");
        }

        // Much of the world writes twenty thousand as 20.000.
        return value > 0 && Text.EndsWith(".000", StringComparison.Ordinal)
            ? throw MustBe($"written without a point, as {(long)value} or {(long)value}000")
            : (long)value;
    }

    /// <summary>The index of the name that this is, in any letter case.</summary>
    public int Choice(IEnumerable<string> names)
    {
        string[] known = [.. names];
        string typed = Text;
        int index = Array.FindIndex(known, name => name.Equals(typed, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Place.Error(Spelling.Unknown(Label, Text, known));
    }

    public InputException MustBe(string expected) => Place.Error($"{Label} must be {expected}, not {Spelling.Quote(Text)}");

    private static string Show(double limit) => limit.ToString("0.######", CultureInfo.InvariantCulture);

    private double Finite()
    {
        if (!double.TryParse(Digits(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value))
        {
            throw MustBe(Text.Contains(',') ? "a number with a decimal point and no commas"
                : double.IsFinite(value) && Text.Any(char.IsAsciiDigit) ? "a plain number, with no unit or thousands separator"
                : "a finite number");
        }

        // Adding 0 turns -0 into 0, which would otherwise hash as another value.
        return value + 0.0;
    }

    // YAML groups digits with underscores, and word processors write a minus sign of their own.
    private string Digits() => Text.Replace("_", "").Replace('\u2212', '-');
}
