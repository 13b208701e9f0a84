using System.Buffers;
using System.Globalization;
using System.Text;
using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>
/// Writes CSV cell by cell. It tells text from numbers, so that a spreadsheet runs no text as a formula and still reads
/// -1 as a number. It does not use CsvHelper, which would convert each of runs.csv's millions of rows to UTF-8 and back
/// on the way to a TextWriter, and whose guard against formulas also changes a level such as "-1".
/// </summary>
internal sealed class CsvOutput(TextWriter writer)
{
    // Semicolons and tabs are quoted too, since many spreadsheets split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    // A row goes to the writer whole, since a call for each cell would take longer than finding its digits.
    private char[] _row = new char[512];
    private int _length;
    private bool _rowStarted;

    public CsvOutput Text(string? text)
    {
        text ??= "";

        // A spreadsheet would run such a cell. After an apostrophe it shows it as text.
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] && !IsNumber(text))
        {
            text = "'" + text;
        }

        return Joined(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    public CsvOutput Texts(IEnumerable<string?> texts)
    {
        foreach (string? text in texts)
        {
            Text(text);
        }

        return this;
    }

    /// <summary>Cells that many rows share, for <see cref="Joined"/>.</summary>
    public static string Join(IEnumerable<string?> texts)
    {
        CsvOutput cells = new CsvOutput(TextWriter.Null).Texts(texts);
        return new string(cells._row, 0, cells._length);
    }

    public CsvOutput Joined(string cells)
    {
        cells.CopyTo(NextCell(cells.Length));
        return this;
    }

    /// <summary>The shortest digits that read back as the same number, or an empty cell.</summary>
    public CsvOutput Number(double? number)
    {
        Span<byte> digits = stackalloc byte[ShortestDigits.MostBytes];
        return Digits(digits[..(number is double known ? ShortestDigits.Write(known, digits) : 0)]);
    }

    public CsvOutput Integer(long? number)
    {
        Span<byte> digits = stackalloc byte[ShortestDigits.MostBytes];
        return Digits(digits[..(number is long known ? ShortestDigits.Write(known, digits) : 0)]);
    }

    public void EndRow()
    {
        Extend(1)[0] = '\n';
        writer.Write(_row, 0, _length);
        _length = 0;
        _rowStarted = false;
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);

    private CsvOutput Digits(ReadOnlySpan<byte> digits)
    {
        Ascii.ToUtf16(digits, NextCell(digits.Length), out _);
        return this;
    }

    private Span<char> NextCell(int length)
    {
        if (_rowStarted)
        {
            Extend(1)[0] = ',';
        }

        _rowStarted = true;
        return Extend(length);
    }

    private Span<char> Extend(int length)
    {
        _length += length;
        if (_length > _row.Length)
        {
            Array.Resize(ref _row, 2 * _length);
        }

        return _row.AsSpan(_length - length, length);
    }
}
