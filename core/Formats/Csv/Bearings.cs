using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>What a wind rose's column of directions holds besides plain degrees.</summary>
internal static class Bearings
{
    private static readonly string[] Sixteen =
        ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];

    // Roses of twelve sectors borrow these names for steps of 30°.
    private static readonly string[] Twelve = [.. Sixteen.Where(name => name.Length != 2)];

    private static readonly string[] Totals = ["all", "allsectors", "total", "sum", "mean", "omni", "omnidirectional"];

    public static string WithoutSign(string cell) => cell.TrimEnd('°', 'º', ' ');

    /// <summary>Whether the row sums up the sectors, and is none itself.</summary>
    public static bool IsTotal(CsvRecord row, int column) =>
        !CsvNumber.Of(WithoutSign(row[column])).IsNumber && row.Cells.Any(cell => Totals.Contains(CsvColumn.Fold(cell)));

    /// <summary>The cells in degrees if every one is a compass point, or else null.</summary>
    public static Field[]? FromCompass(IReadOnlyList<Field> cells)
    {
        string[] names = [.. cells.Select(cell => cell.Text.ToUpperInvariant())];
        string[] points = names.ToHashSet().SetEquals(Twelve) ? Twelve : Sixteen;
        return names.All(points.Contains)
            ? [.. cells.Zip(names, (cell, name) =>
                cell with { Text = JsonText.Of(360.0 * Array.IndexOf(points, name) / points.Length) })]
            : null;
    }
}
