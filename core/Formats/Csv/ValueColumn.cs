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
        int points = _cells.Count(cell => cell.Number.WithComma is null);
        int commas = _cells.Count(cell => cell.Number.WithPoint is null);
        int doubtful = _cells.FindIndex(cell => cell.Number.IsAmbiguous);
        if (points > 0 || commas > 0 || doubtful < 0)
        {
            return commas > points ? DecimalMark.Comma : DecimalMark.Point;
        }

        // Programs write 1.234 between commas and tabs. Semicolons suggest a locale where that is a thousand and more.
        (int line, string text, _) = _cells[doubtful];
        if (delimiter == ';' || _cells.Exists(cell => cell.Text.Contains(',')))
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
