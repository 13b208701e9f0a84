using System.Text.RegularExpressions;

namespace WindSweep.Formats.Csv;

/// <summary>A column that a reader wants, with the headings that people give it.</summary>
/// <param name="Names">Other names than the key, in small letters, without spaces, punctuation or unit.</param>
/// <param name="Units">Each unit, spelt likewise, with the power of ten that converts it to the key's.</param>
internal sealed partial record CsvColumn(string Key, string[] Names, params (string Name, int Exponent)[] Units)
{
    private const int LongestHeading = 100;

    public bool IsOptional { get; init; }

    public bool IsText { get; init; }

    /// <summary>It may hold degree signs or compass points, and have a row of totals.</summary>
    public bool IsBearing { get; init; }

    /// <summary>How well a heading fits, 0 being best, and the unit that it gives, known or not. Null if it does not.</summary>
    public (int Rank, string Unit)? Match(string heading)
    {
        if (heading.Length > LongestHeading)
        {
            return null;
        }

        string whole = Fold(heading);
        if (whole == Fold(Key) && !heading.Contains('%'))
        {
            return (0, "");
        }

        Match brackets = Brackets().Match(heading);
        string outside = brackets.Success ? Fold(heading[..brackets.Index]) : whole;
        foreach ((int rank, string name) in Names.Index())
        {
            if (whole.StartsWith(name, StringComparison.Ordinal) && ExponentOf(whole[name.Length..]) is not null)
            {
                return (rank + 1, whole[name.Length..]);
            }

            if (outside == name)
            {
                return (rank + 1, IsText || MapSystem().IsMatch(brackets.Value) ? "" : brackets.Groups[1].Value);
            }
        }

        return null;
    }

    /// <summary>Null where the unit is not known.</summary>
    public int? ExponentOf(string unit) => Fold(unit) is { Length: > 0 } name
        ? Units.Where(known => known.Name == name).Select(known => (int?)known.Exponent).FirstOrDefault()
        : 0;

    /// <summary>Leaves what tells headings apart: "Price (€/m)" becomes "priceeurm".</summary>
    public static string Fold(string heading) => string.Concat(heading.Select(c => c switch
    {
        '€' => "eur",
        '°' or 'º' => "deg",
        '%' => "percent",
        '\u03A9' or '\u2126' => "ohm",
        _ => char.IsLetterOrDigit(c) ? $"{char.ToLowerInvariant(c)}" : "",
    }));

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]$")]
    private static partial Regex Brackets();

    [GeneratedRegex("utm|epsg|etrs", RegexOptions.IgnoreCase)]
    private static partial Regex MapSystem();
}
