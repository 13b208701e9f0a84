using System.Security.Cryptography;
using System.Text;
using WindSweep.Formats.Text;

namespace WindSweep.Formats.Csv;

/// <summary>Reads one result a row from a CSV file of any origin. No row that holds anything is dropped in silence.</summary>
internal sealed class ResultsReader
{
    public const int MaxBytes = 400 << 20;

    private const int MostRowsNamed = 10, MostSkippedRowsNamed = 1000;

    private static readonly string[] Totals = ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"];

    private readonly TextFile _file;
    private readonly ResultsRequest _request;
    private readonly CsvHeader _header;
    private readonly int[] _by, _within;
    private readonly int _value;
    private readonly ValueColumn _values;
    private readonly List<CsvRecord> _withoutValue = [];
    private readonly List<int> _repeatedHeaders = [], _partlyNamed = [], _short = [], _likeTotals = [];
    private readonly List<(string[] Within, string[] By)> _levels = [];
    private readonly Dictionary<string, string[]> _known = [];

    private ResultsReader(TextFile file, ResultsRequest request)
    {
        (_file, _request) = (file, request);
        _header = CsvHeader.Find(file, [.. request.By, request.Value, .. request.Within]);
        _by = [.. request.By.Select(_header.IndexOf)];
        _within = [.. request.Within.Select(_header.IndexOf)];
        _value = _header.IndexOf(request.Value);
        _values = new ValueColumn(file.Name, NameOf(_value));
        if (_by.Concat(_within).Append(_value).GroupBy(column => column).FirstOrDefault(uses => uses.Count() > 1) is { } twice)
        {
            throw new InputException(
                $"the column {Spelling.Quote(NameOf(twice.Key))} is named twice in --by, --value and --within");
        }
    }

    public static ResultsTable Read(TextFile file, ResultsRequest request) => new ResultsReader(file, request).Read();

    private static string Meaning(string level) => CsvNumber.Of(level).WithPoint?.ToString() ?? level.ToUpperInvariant();

    private static string Rows(List<int> lines, int most = MostRowsNamed) => lines is [int only]
        ? $"row {only}"
        : $"rows {string.Join(", ", lines.Take(most))}" + (lines.Count > most ? $" and {lines.Count - most:N0} more" : "");

    private static string LabelOf(CsvRecord record) => Array.Find(record.Cells, cell => cell.Length > 0) ?? "";

    private static bool IsTotal(string label) => Totals.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    private string NameOf(int column) => _header.Record.Cells[column];

    private InputException Error(CsvRecord record, string cause) =>
        new Place(_file.Name, record.Line).Error($"row {record.Line} {cause}");

    private ResultsTable Read()
    {
        CsvRecord? last = null;
        foreach (CsvRecord record in _header.RowsOf(_file))
        {
            Add(last = record);
        }

        RefuseMissingValues();
        if (_levels.Count == 0)
        {
            throw _header.Place.Error($"no row below this header has a number for {Spelling.Quote(NameOf(_value))}");
        }

        RefuseTotal(last!);
        List<string> notes = [.. Notes()];
        double[] values = _values.Read(_request.Decimal, _header.Delimiter, notes);
        ResultRow[] rows = [.. _levels.Select((levels, i) => new ResultRow(levels.Within, levels.By, values[i]))];
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_file.Text)));
        return new ResultsTable(
            _file.Name, hash, [.. _by.Select(NameOf)], NameOf(_value), [.. _within.Select(NameOf)], rows, notes);
    }

    private void Add(CsvRecord record)
    {
        _header.CheckShape(record);
        string text = record[_value];
        var number = CsvNumber.Of(text);
        if (_header.IsRepeatedBy(record))
        {
            _repeatedHeaders.Add(record.Line);
        }
        else if (!number.IsNumber)
        {
            _withoutValue.Add(record);
        }
        else
        {
            CheckLevels(record);
            _levels.Add((LevelsOf(record, _within), LevelsOf(record, _by)));
            _values.Add(record.Line, text, number);
            if (record.Cells.Length < _header.Record.Width)
            {
                _short.Add(record.Line);
            }

            if (IsTotal(LabelOf(record)))
            {
                _likeTotals.Add(record.Line);
            }
        }
    }

    // One of several --by columns may be empty, as runs.csv has it for a parameter that an algorithm does not read.
    private void CheckLevels(CsvRecord record)
    {
        bool IsEmpty(int column) => record[column].Length == 0;
        if (Array.FindAll(Array.TrueForAll(_by, IsEmpty) ? _by : _within, IsEmpty) is [int empty, ..])
        {
            throw Error(record, $"has nothing for {Spelling.Quote(NameOf(empty))}; every row must name its algorithm and group");
        }

        if (Array.Exists(_by, IsEmpty))
        {
            _partlyNamed.Add(record.Line);
        }
    }

    // Rows share their levels, which keeps a large file small in memory.
    private string[] LevelsOf(CsvRecord record, int[] columns)
    {
        string[] levels = Array.ConvertAll(columns, column => record[column]);
        string key = $"{levels.Length}\0{string.Join('\0', levels)}";
        return _known.GetValueOrDefault(key) ?? (_known[key] = levels);
    }

    private void RefuseMissingValues()
    {
        if (_request.SkipsMissing || _withoutValue is not [CsvRecord first, ..])
        {
            return;
        }

        (string text, string column) = (first[_value], Spelling.Quote(NameOf(_value)));
        string others =
            _withoutValue.Count > 1 ? $" (nor is there one in {Rows([.. _withoutValue.Skip(1).Select(r => r.Line)])})" : "";
        string found = text.Length == 0 ? "" : $", but {Spelling.Quote(text)}";
        throw Error(
            first, $"has no number for {column}{found}{others}; correct it, or add --skip-missing to leave such rows out");
    }

    // A spreadsheet's total would pass for one more algorithm or group.
    private void RefuseTotal(CsvRecord last)
    {
        string label = LabelOf(last);
        if (IsTotal(label) && CsvNumber.Of(last[_value]).IsNumber
            && _levels.Count(levels => levels.By.Contains(label) || levels.Within.Contains(label)) <= 1)
        {
            throw Error(last, $"starts with {Spelling.Quote(label)}, so it looks like a total and not a result; remove it");
        }
    }

    private IEnumerable<string> Notes()
    {
        if (_header.Record.Line > 1 && !_file.Text.AsSpan(0, _header.Offset).IsWhiteSpace())
        {
            yield return $"The header is in row {_header.Record.Line}; what stands above it is not read.";
        }

        if (_withoutValue.Count > 0)
        {
            string rows = Rows([.. _withoutValue.Select(record => record.Line)], MostSkippedRowsNamed);
            yield return $"Left out for want of a number for {Spelling.Quote(NameOf(_value))}: {rows}.";
        }

        if (_short.Count > 0)
        {
            yield return $"Read from the left, with fewer cells than the header: {Rows(_short)}.";
        }

        if (_likeTotals.Count > 0)
        {
            yield return $"Read as results, though labelled like totals: {Rows(_likeTotals)}.";
        }

        if (_repeatedHeaders.Count > 0)
        {
            yield return $"Left out as a repeat of the header: {Rows(_repeatedHeaders)}.";
        }

        if (_partlyNamed.Count > 0)
        {
            yield return $"An empty cell in a --by column counts as a level of its own: {Rows(_partlyNamed)}.";
        }

        IEnumerable<IEnumerable<string>> columns =
        [
            .. _by.Select((_, i) => _levels.Select(row => row.By[i])),
            .. _within.Select((_, i) => _levels.Select(row => row.Within[i])),
        ];
        foreach (IGrouping<string, string> alike in columns.SelectMany(levels => levels.Distinct().GroupBy(Meaning))
            .Where(spellings => spellings.Count() > 1).Take(MostRowsNamed))
        {
            yield return $"{string.Join(" and ", alike.Take(2).Select(Spelling.Quote))} look alike, but are kept apart.";
        }
    }
}
