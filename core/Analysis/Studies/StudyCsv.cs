using WindSweep.Analysis.Typesetting;
using WindSweep.Formats.Csv;
using WindSweep.Statistics;

namespace WindSweep.Analysis.Studies;

/// <summary>Writes summary.csv and comparisons.csv.</summary>
internal static class StudyCsv
{
    private const string Algorithm = "algorithm", Samples = "samples";

    private static readonly string[] SummaryColumns =
        ["runs", "avg", "std", "min", "median", "max", "better", "worse", "slightly_better", "slightly_worse", "rank",
            "winner"];

    private static readonly string[] PairColumns =
        ["a", "b", "u", "p", "p_holm", "a12", "method", "a12_low", "a12_high", "shift", "shift_low", "shift_high"];

    public static void WriteSummary(Study study, TextWriter writer)
    {
        string[] levels = [.. study.GroupColumns, .. study.AlgorithmColumns];
        bool addsName = study.AlgorithmColumns is not [Algorithm];
        var csv = new CsvOutput(writer);
        WriteHeadings(csv, levels, addsName ? [Algorithm, .. SummaryColumns] : SummaryColumns);
        foreach (Contest contest in study.Contests)
        {
            var ranks = new int[contest.Entrants.Count];
            for (int place = 0; place < ranks.Length; place++)
            {
                ranks[contest.Comparison.Ranking[place]] = place + 1;
            }

            for (int i = 0; i < ranks.Length; i++)
            {
                Entrant entrant = contest.Entrants[i];
                Standing standing = contest.Comparison.Standings[i];
                Sample sample = entrant.Sample;
                csv.Texts(levels.Select(column => Study.LevelOf(contest, entrant, column)))
                    .Texts(addsName ? [entrant.Name] : [])
                    .Integer(sample.Count).Number(sample.Mean).Number(sample.StandardDeviation)
                    .Number(sample.Min).Number(sample.Median).Number(sample.Max)
                    .Integer(standing.Better).Integer(standing.Worse)
                    .Integer(standing.SlightlyBetter).Integer(standing.SlightlyWorse)
                    .Integer(ranks[i]).Text(ranks[i] == 1 ? "true" : "false").EndRow();
            }
        }
    }

    public static void WriteComparisons(Study study, TextWriter writer)
    {
        string[] ours = study.HasRacedSamples ? [.. PairColumns, Samples] : PairColumns;
        WriteHeadings(new CsvOutput(writer), study.GroupColumns, ours);
        CsvParts.Write(
            writer,
            from contest in study.Contests
            from a in Enumerable.Range(0, contest.Entrants.Count - 1)
            select (Action<CsvOutput>)(csv => WritePairsOf(csv, study, contest, a)));
    }

    /// <summary>The rows of one entrant against all later ones.</summary>
    private static void WritePairsOf(CsvOutput csv, Study study, Contest contest, int a)
    {
        string[] levels = [.. study.GroupColumns.Select(column => contest.Levels.GetValueOrDefault(column, ""))];
        string[] samples = study.HasRacedSamples ? [contest.IsRaced ? "raced" : "fixed"] : [];
        for (int b = a + 1; b < contest.Entrants.Count; b++)
        {
            csv.Texts(levels).Text(contest.Entrants[a].Name).Text(contest.Entrants[b].Name);
            WritePair(csv, contest.Comparison.Pair(a, b));
            csv.Texts(samples).EndRow();
        }
    }

    private static void WritePair(CsvOutput csv, PairComparison pair)
    {
        Interval a12 = pair.A12Interval();
        Estimate shift = pair.Shift();
        csv.Number(pair.Test.U).Number(pair.Test.P).Number(pair.HolmP).Number(pair.A12).Text(pair.Test.Method)
            .Number(a12.Low).Number(a12.High).Number(shift.Value).Number(shift.Interval?.Low)
            .Number(shift.Interval?.High);
    }

    // Scripts rely on our names, so a user's column of the same name gives way.
    private static void WriteHeadings(CsvOutput csv, IReadOnlyList<string> levels, string[] ours)
    {
        foreach (string column in levels)
        {
            string name = column;
            while (ours.Contains(name) || (name != column && levels.Contains(name)))
            {
                name = "input_" + name;
            }

            csv.Text(name);
        }

        csv.Texts(ours).EndRow();
    }
}
