using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>Reads a column of numbers. The whole column settles its decimal mark, since one cell such as 1,234 cannot.</summary>
internal sealed class ValueColumn(string file, string name)
{
    private readonly List<(int Line, string Text, CsvNumber Number)> _cells = [];

    public void Add(int line, string text, CsvNumber number) => _cells.Add((line, text, number));

    /// <summary>The values in the order added. What had to be assumed goes into the notes.</summary>
    public double[] Read(DecimalMark? given, char delimiter, ICollection<string> notes)
    {
        DecimalMark mark = given ?? Detect(delimiter, notes);
        foreach ((int line, string text, CsvNumber number) in _cells)
        {
            if (number.With(mark) is null)
            {
                string because = given is null ? "the other rows have" : "--decimal asks for";
                throw Error(line, text, $"but {because} a decimal {NameOf(mark)}");
            }

            if (number.Symbol != _cells[0].Number.Symbol)
            {
                throw Error(
                    line, text, $"but row {_cells[0].Line} has {Spelling.Quote(_cells[0].Text)}; use one unit throughout");
            }
        }

        return [.. _cells.Select(cell => cell.Number.With(mark)!.Value)];
    }

    private static string NameOf(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private DecimalMark Detect(char delimiter, ICollection<string> notes)
    {
        DecimalMark? mark = CsvNumber.MarkShownBy(_cells.Select(cell => cell.Number));
        int doubtful = _cells.FindIndex(cell => cell.Number.IsAmbiguous);
        if (mark is not null || doubtful < 0)
        {
            return mark ?? DecimalMark.Point;
        }

        (int line, string text, _) = _cells[doubtful];
        if (CsvNumber.MayGroupThousands(_cells.Select(cell => cell.Text), delimiter))
        {
            throw Error(
                line, text, "where the mark may stand before decimals or thousands; add --decimal point or --decimal comma");
        }

        if (delimiter != ',')
        {
            notes.Add(
                $"The point in {Spelling.Quote(text)} (row {line}) is read as a decimal point; --decimal comma reads thousands.");
        }

        return DecimalMark.Point;
    }

    private InputException Error(int line, string text, string cause) =>
        new Place(file, line).Error($"row {line} has {Spelling.Quote(text)} for {Spelling.Quote(name)}, {cause}");
}
