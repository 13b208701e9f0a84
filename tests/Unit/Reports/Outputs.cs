using System.Net;
using System.Text.RegularExpressions;
using CsvHelper;

namespace WindSweep.Tests.Unit.Reports;

/// <summary>Reads back what a report wrote.</summary>
internal static partial class Outputs
{
    public static List<Dictionary<string, string>> Rows(string csv)
    {
        using var reader = CsvReader.FromText(csv, new CsvReaderOptions
        {
            Separator = ',',
            MalformedData = CsvMalformedDataHandling.Throw,
            FieldCountMismatch = CsvFieldCountHandling.Throw,
        });
        var rows = new List<Dictionary<string, string>>();
        while (reader.Read())
        {
            rows.Add(new Dictionary<string, string>(reader.Current.ToDictionary()));
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column]);

    /// <summary>What a reader sees of a page.</summary>
    public static string TextOf(string html) => WebUtility.HtmlDecode(Tag().Replace(html, ""));

    /// <summary>Every file under the folder, by its relative path.</summary>
    public static SortedDictionary<string, string> Files(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText),
        StringComparer.Ordinal);

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
