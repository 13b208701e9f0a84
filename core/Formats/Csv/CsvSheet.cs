using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>The wanted columns of a CSV file, however it was saved, as plain values in the units of their keys.</summary>
internal sealed class CsvSheet
{
    private readonly Dictionary<string, Field[]> _columns = [];

    private CsvSheet(TextFile file, SheetHeader header, int maxRows)
    {
        Place = header.Row.Place;
        List<CsvRecord> rows = [.. header.RowsOf(file).Take(maxRows + 2)];
        CsvRecord? units = rows is [CsvRecord first, ..] && header.IsRowOfUnits(first) ? first : null;
        rows.RemoveRange(0, units is null ? 0 : 1);
        RowCount = rows.Count == 0 ? throw Place.Error("there is no row below this header")
            : rows.Count > maxRows ? throw Place.Error($"the file has more than the limit of {maxRows:N0} rows")
            : rows.Count;

        Field CellOf(CsvRecord row, SheetColumn column) => new(
            column.Wanted.IsBearing ? Bearings.WithoutSign(row[column.Index]) : row[column.Index],
            Spelling.Plain(column.Heading),
            new Place(file.Name, row.Line));
        var numbers = new SheetNumbers(
            [.. from row in rows from column in header.Columns where !column.Wanted.IsText select CellOf(row, column)],
            header.Row.Delimiter);
        foreach (SheetColumn column in header.Columns)
        {
            int exponent = header.ExponentOf(column, units);
            Field[] cells = [.. rows.Select(row => CellOf(row, column))];
            _columns[column.Wanted.Key] = (column.Wanted.IsBearing ? Bearings.FromCompass(cells) : null) ?? [.. cells
                .Select(cell => column.Wanted.IsText ? Trusted(cell, file) : numbers.Plain(cell, column.Wanted, exponent))];
        }
    }

    /// <summary>The header's place.</summary>
    public Place Place { get; }

    public int RowCount { get; }

    public IReadOnlyList<Field> this[string key] => _columns[key];

    public static CsvSheet Read(TextFile file, IReadOnlyList<CsvColumn> wanted, int maxRows) =>
        Read(file, SheetHeader.Find(file, wanted), maxRows);

    public static CsvSheet Read(TextFile file, SheetHeader header, int maxRows) => new(file, header, maxRows);

    public bool Has(string key) => _columns.ContainsKey(key);

    private static Field Trusted(Field cell, TextFile file) => file.IsEncodingGuessed && !System.Text.Ascii.IsValid(cell.Text)
        ? throw cell.Place.Error($"the file is not UTF-8, so {Spelling.Quote(cell.Text)} may be misread; save it as UTF-8")
        : cell;
}
