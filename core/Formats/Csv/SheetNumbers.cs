using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>Reads a sheet's numbers. All of them together settle the decimal mark, since one such as 1,234 cannot.</summary>
internal sealed class SheetNumbers
{
    private readonly DecimalMark _mark;

    public SheetNumbers(IReadOnlyList<Field> cells, char delimiter)
    {
        DecimalMark? shown =
            CsvNumber.MarkShownBy(cells.Select(cell => CsvNumber.Of(cell.Text)).Where(number => number.IsNumber));
        if (shown is null && CsvNumber.MayGroupThousands(cells.Select(cell => cell.Text), delimiter)
            && cells.Where(cell => CsvNumber.Of(cell.Text).IsAmbiguous).ToArray() is [Field doubtful, ..])
        {
            throw doubtful.Place.Error($"{doubtful.Label} has {Spelling.Quote(doubtful.Text)}, where the mark may stand before "
                + "decimals or thousands; save the file without thousands separators, or with one more decimal");
        }

        _mark = shown ?? DecimalMark.Point;
    }

    /// <summary>The cell as a number with a decimal point, times ten to the exponent. An optional cell may stay empty.</summary>
    public Field Plain(Field cell, CsvColumn column, int exponent)
    {
        if (cell.Text.Length == 0)
        {
            return column.IsOptional ? cell : throw cell.Place.Error($"this row has nothing for {cell.Label}");
        }

        var number = CsvNumber.Of(cell.Text);
        double value = number.With(_mark) ?? throw cell.MustBe(number.IsNumber
            ? $"written as the file's other numbers are, with a decimal {(_mark == DecimalMark.Point ? "point" : "comma")}"
            : "a number");
        bool isPercent = number.Symbol == "%" && column.ExponentOf("%") is not null;
        return number.Symbol is "" or "€" || isPercent
            ? (cell with { Text = JsonText.Of(value) }).TimesTenTo(isPercent ? -2 : exponent)
            : throw cell.MustBe(number.Symbol == "%" ? "a plain number" : "in euros");
    }
}
