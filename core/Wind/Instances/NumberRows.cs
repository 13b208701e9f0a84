using System.Text.RegularExpressions;
using WindSweep.Formats.Text;

namespace WindSweep.Wind.Instances;

/// <summary>The rows of a Fischetti–Pisinger file: a few numbers a line, with no header.</summary>
internal static partial class NumberRows
{
    /// <summary>A row has a field for each name, but only the first <paramref name="fewest"/> are required.</summary>
    public static List<Field[]> Read(TextFile file, string[] names, int fewest, int maxRows)
    {
        var rows = new List<Field[]>();
        foreach ((int index, string line) in file.Text.Split('\n').Index())
        {
            var place = new Place(file.Name, index + 1);
            string[] cells = CellsOf(Comment().Replace(line, ""));

            // A title or a header is words above the first row.
            if (cells.Length == 0 || (rows.Count == 0 && !cells.Take(fewest).Any(cell => Number().IsMatch(cell))))
            {
                if (rows.Count == 0)
                {
                    RefuseOtherOrder(line, names, place);
                }

                continue;
            }

            RefuseShiftedCells(Comment().Replace(line, ""), isShort: cells.Length < names.Length, place);

            if (cells.Length < fewest || cells.Length > names.Length)
            {
                throw place.Error($"a row is '{string.Join(' ', names)}', but this one has {cells.Length} values");
            }

            if (rows.Count >= maxRows)
            {
                throw place.Error($"the file has more rows than the limit of {maxRows:N0}");
            }

            rows.Add([.. cells.Select((cell, column) => new Field(cell, names[column], place))]);
        }

        return rows.Count > 0 ? rows : throw file.Place.Error($"there is no row of '{string.Join(' ', names)}'");
    }

    // The values go by their order, so a header that gives another one must not be passed over.
    private static void RefuseOtherOrder(string header, string[] names, Place place)
    {
        int ColumnOf(Match word) => Array.FindIndex(names, name => word.Groups[name.Replace("-", "")].Success);
        int[] order = [.. ColumnName().Matches(header).Select(ColumnOf).Where(column => column >= 0).Distinct()];
        if (!order.SequenceEqual(order.Order()) && !Sentence().IsMatch(header))
        {
            throw place.Error($"this header has the columns in another order; a row is '{string.Join(' ', names)}'");
        }
    }

    // Gaps are all alike to the reader, so an empty cell or a space in a number would move the later values.
    private static void RefuseShiftedCells(string line, bool isShort, Place place)
    {
        if (isShort && EmptyCell().IsMatch(line))
        {
            throw place.Error("this row has an empty cell between its values");
        }

        if (SpacedThousands().Match(line) is { Success: true } number)
        {
            throw place.Error($"write {Spelling.Quote(number.Value)} without a space if it is one number");
        }
    }

    // Commas separate the cells only where nothing else does. Otherwise a comma between digits is a decimal comma.
    private static string[] CellsOf(string line)
    {
        string[] cells = Split(Gap().Replace(line.Replace("\"", ""), " "), ' ');
        return cells is [string whole] && whole.Contains(',')
            ? Split(whole, ',')
            : [.. cells.Select(cell => DecimalComma().Replace(cell, "$1.$2"))];

        static string[] Split(string text, char mark) => text.Split(mark, StringSplitOptions.RemoveEmptyEntries);
    }

    [GeneratedRegex(
        @"(?<![a-z])(?:(?<x>x|easting)|(?<y>y|northing)|(?<kind>kind)|(?<capacity>cap(?:acity)?|(?<!MW\s)turbines)"
        + @"|(?<price>price|cost|eur)|(?<maxuses>uses|usage))(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex ColumnName();

    // A title may name the columns too, in any order.
    [GeneratedRegex(@"\s(?:and|for|from|of|the|with)\s", RegexOptions.IgnoreCase)]
    private static partial Regex Sentence();

    [GeneratedRegex(@"[0-9]""?\s*[,;][\s""]*[,;][,;\s""]*[0-9]")]
    private static partial Regex EmptyCell();

    // Its space stands in a cell after a semicolon, or is a no-break one among plain ones.
    [GeneratedRegex(
        @"(?<=;\s*""?)[0-9]{1,3}\p{Zs}[0-9]{3}\b|(?<=[0-9][ \t]+""?)[0-9]{1,3}[\u00A0\u202F\u2009][0-9]{3}\b")]
    private static partial Regex SpacedThousands();

    // A spreadsheet's error in the first cell must not hide the row.
    [GeneratedRegex(@"#(?!N/A|DIV/0!|NAME\?|[A-Z]+!).*")]
    private static partial Regex Comment();

    [GeneratedRegex(@",\s|[\s;]")]
    private static partial Regex Gap();

    // A number such as 1,000 may mean a thousand, so it does not match here and is refused later.
    [GeneratedRegex(@"^([+-]?[0-9]{4,}|[+-]?[0-9]+(?!,[0-9]{3}$)),([0-9]+)$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[+\-−]?[.,]?[0-9]")]
    private static partial Regex Number();
}
