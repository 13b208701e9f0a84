using WindSweep.Analysis.Typesetting;
using WindSweep.Formats.Csv;
using WindSweep.Sweeps.Definitions;

namespace WindSweep.Analysis.Sweeps;

/// <summary>Writes runs.csv.</summary>
internal static class RunsCsv
{
    private const int RunsPerPart = 500;

    public static void Write(SweepDigest digest, TextWriter writer)
    {
        var columns = new RunColumns(digest);
        new CsvOutput(writer).Texts(columns.Headings).EndRow();
        CsvParts.Write(
            writer,
            from cell in digest.Ledger.Cells
            from part in Enumerable.Range(0, (cell.Repeats + RunsPerPart - 1) / RunsPerPart)
            select (Action<CsvOutput>)(csv => WriteRuns(csv, digest, columns, PartOf(cell, part))));
    }

    private static Cell PartOf(Cell cell, int part) => cell with
    {
        SkippedRepeats = cell.SkippedRepeats + part * RunsPerPart,
        Repeats = Math.Min(RunsPerPart, cell.Repeats - part * RunsPerPart),
    };

    private static void WriteRuns(CsvOutput csv, SweepDigest digest, RunColumns columns, Cell cell)
    {
        string levels = CsvOutput.Join(columns.LevelsOf(cell));
        var numbers = new double?[columns.Numbers.Length];
        foreach (RunRow run in digest.RunsOf(cell))
        {
            csv.Joined(levels).Integer(run.Repeat).Integer(run.Seed).Text(RunColumns.StatusOf(run));
            columns.ReadNumbers(run, numbers);
            foreach (double? number in numbers)
            {
                csv.Number(number);
            }

            csv.Text(run.Facts.Error).Text(run.Id.ToString()).Number(run.Facts.Seconds).Text(run.Facts.Silo);
            csv.EndRow();
        }
    }
}
