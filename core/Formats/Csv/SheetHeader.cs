using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>Where a wanted column stands, and the unit that its heading gives.</summary>
internal sealed record SheetColumn(CsvColumn Wanted, int Index, string Heading, string Unit = "");

/// <summary>A header and the wanted columns in it.</summary>
/// <param name="IsData">The file has no header, and <paramref name="Row"/> is its first row.</param>
internal sealed record SheetHeader(CsvHeader Row, IReadOnlyList<SheetColumn> Columns, bool IsData = false)
{
    private const int MostNamesListed = 12, MostColumns = 2_000;

    public static SheetHeader Find(TextFile file, IReadOnlyList<CsvColumn> wanted) =>
        TryFind(file, wanted) ?? throw Missing(file, wanted);

    public static SheetHeader? TryFind(TextFile file, IReadOnlyList<CsvColumn> wanted) => Candidates(file)
        .Where(row => wanted.All(column => column.IsOptional || Fits(row, column).Any()))
        .Select(row => new SheetHeader(row, [.. wanted.Select(column => Best(row, column)).OfType<SheetColumn>()]))
        .FirstOrDefault();

    /// <summary>For a file that starts with just these columns' numbers, in this order.</summary>
    public static SheetHeader? TryWithoutNames(TextFile file, IReadOnlyList<CsvColumn> wanted)
    {
        // Any other text above the numbers may be a header that was not understood, so only comments are passed over.
        IEnumerable<CsvHeader> top = Candidates(file).GroupBy(row => row.Record.Line)
            .FirstOrDefault(line => !line.First().Record[0].StartsWith('#'))?.ToArray() ?? [];
        return FirstOf(top.Where(row => row.Record.Width == wanted.Count
            && row.Record.Cells.Take(wanted.Count).All(cell => CsvNumber.Of(cell).IsNumber))) is CsvHeader first
            ? new SheetHeader(first, [.. wanted.Select((column, at) => new SheetColumn(column, at, column.Key))], IsData: true)
            : null;
    }

    public static IEnumerable<CsvHeader> Candidates(TextFile file) =>
        CsvHeader.Candidates(file).Where(row => row.Record.Cells.Length <= MostColumns);

    /// <summary>The first of these lines. Where it splits both at commas and otherwise, its commas are decimal ones.</summary>
    public static CsvHeader? FirstOf(IEnumerable<CsvHeader> rows) => rows.MinBy(row => (row.Record.Line, row.Delimiter == ','));

    /// <summary>Names the first column that is lacking in the row most like a header.</summary>
    public static InputException Missing(TextFile file, IReadOnlyList<CsvColumn> wanted)
    {
        if (file.Text.AsSpan().TrimStart() is ['{' or '<', ..])
        {
            return file.Place.Error("this is JSON or XML, but CSV is needed; from a GIS, export the points as CSV, in metres");
        }

        CsvColumn[] needed = [.. wanted.Where(column => !column.IsOptional)];
        if (Candidates(file).MaxBy(row => (needed.Count(column => Fits(row, column).Any()), row.Record.Width)) is not { } best)
        {
            return file.Place.Error("the file is empty");
        }

        string found =
            string.Join(", ", best.Record.Cells.Take(Math.Min(best.Record.Width, MostNamesListed)).Select(Spelling.Quote));
        return best.Place.Error($"no column is named '{needed.First(column => !Fits(best, column).Any()).Key}'; "
            + $"the header needs {string.Join(", ", needed.Select(column => column.Key))}, and this row has {found}"
            + (best.Record.Width == 1 ? "; columns must be separated by commas, semicolons, tabs or |" : ""));
    }

    /// <summary>The rows of data, without comments, a wind rose's totals, and repeats of the header.</summary>
    public IEnumerable<CsvRecord> RowsOf(TextFile file)
    {
        foreach (CsvRecord row in IsData ? Row.RowsOf(file).Prepend(Row.Record) : Row.RowsOf(file))
        {
            bool isComment = row[0].StartsWith('#') && !Columns.Any(column => CsvNumber.Of(row[column.Index]).IsNumber);
            bool isTotal = Columns.Any(column => column.Wanted.IsBearing && Bearings.IsTotal(row, column.Index));
            if (!isComment && !isTotal && (IsData || !Row.IsRepeatedBy(row)))
            {
                Row.CheckShape(row);
                yield return row;
            }
        }
    }

    public bool IsRowOfUnits(CsvRecord row) => Columns.Where(column => !column.Wanted.IsText)
        .All(column => column.Wanted.ExponentOf(row[column.Index]) is not null)
        && Columns.Any(column => !column.Wanted.IsText && CsvColumn.Fold(row[column.Index]).Length > 0);

    public int ExponentOf(SheetColumn column, CsvRecord? units) =>
        column.Wanted.ExponentOf(column.Unit.Length > 0 || column.Wanted.IsText ? column.Unit : units?[column.Index] ?? "")
        ?? throw Row.Place.Error(
            $"the unit of {Spelling.Quote(column.Heading)} is not known; convert the column, and head it {column.Wanted.Key}");

    private static IEnumerable<(int Rank, SheetColumn Column)> Fits(CsvHeader row, CsvColumn wanted) =>
        from cell in row.Record.Cells.Index()
        let match = wanted.Match(cell.Item)
        where match is not null
        orderby match.Value.Rank
        select (match.Value.Rank, new SheetColumn(wanted, cell.Index, cell.Item, match.Value.Unit));

    private static SheetColumn? Best(CsvHeader row, CsvColumn wanted) => Fits(row, wanted).ToArray() switch
    {
        [] => null,
        [var first, var second, ..] when first.Rank == second.Rank => throw row.Place.Error(
            $"both {Spelling.Quote(first.Column.Heading)} and {Spelling.Quote(second.Column.Heading)} could be {wanted.Key}; "
            + "rename one"),
        [var first, ..] => first.Column,
    };
}
