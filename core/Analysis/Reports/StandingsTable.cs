using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Statistics;
using WindSweep.Analysis.Studies;
using WindSweep.Analysis.Typesetting;

namespace WindSweep.Analysis.Reports;

/// <summary>The paper's Tables 3 to 5: a row for each algorithm, and seven columns for each of up to three groups.</summary>
internal static class StandingsTable
{
    private const int GroupsAcross = 3, MostRows = 250;

    public static Paragraph Key { get; } = new(
        "The four counts say how many other algorithms of the group an algorithm's mean is better than (>) or worse than (<) "
        + "with an unadjusted p ≤ 0.05, and better than or equal to (≥) or worse than (≤) without. The winner has the most >, "
        + "and then the best mean. The best value of a column is bold.");

    /// <param name="subject">What the groups share, such as "Model M2".</param>
    /// <param name="headingOf">What tells a group from the others of the subject.</param>
    public static IEnumerable<Block> Of(string subject, IEnumerable<Contest> contests, Func<Contest, string> headingOf) =>
        contests.Chunk(GroupsAcross).Select(across => Of(subject, across, headingOf));

    private static TableExhibit Of(string subject, Contest[] contests, Func<Contest, string> headingOf)
    {
        Measure measure = contests[0].Measure;
        string[] all = [.. contests.SelectMany(contest => contest.Entrants).Select(entrant => entrant.Name).Distinct()];
        HashSet<string> kept = [.. contests.SelectMany(contest => all.Length > MostRows
            ? contest.Ranked.Take(MostRows / contests.Length)
            : contest.Entrants).Select(entrant => entrant.Name)];
        string[] headings = ["avg", "std", measure.Maximise ? "max" : "min", ">", "<", "≥", "≤"];
        Column[] columns =
        [
            Column.Text("Algorithm"),
            .. contests.SelectMany(contest => headings.Select(heading => new Column(heading, Span: headingOf(contest)))),
        ];
        Dictionary<string, Entry[]>[] parts = Array.ConvertAll(contests, EntriesOf);
        Entry[] missing = Array.ConvertAll(headings, _ => Entry.Missing);
        Entry[] RowOf(string name) => [name, .. parts.SelectMany(part => part.GetValueOrDefault(name, missing))];

        IEnumerable<Entrant> entrants = contests.SelectMany(contest => contest.Entrants);
        string runs = Wording.Range(entrants.Min(entrant => entrant.Sample.Count), entrants.Max(entrant => entrant.Sample.Count));
        string cut =
            kept.Count < all.Length ? $" These are the leading {kept.Count} of {all.Length:N0}; summary.csv has all." : "";
        return new TableExhibit(
            $"standings {subject}",
            $"{subject}: {measure.Title} of each algorithm over {runs} {(runs == "1" ? "run" : "runs")}; "
            + $"{measure.Direction}.{cut}",
            new Table(columns, [.. all.Where(kept.Contains).Select(RowOf)]));
    }

    private static Dictionary<string, Entry[]> EntriesOf(Contest contest)
    {
        Measure measure = contest.Measure;
        double bestMean = contest.Entrants.Min(entrant => measure.Cost(entrant.Sample.Mean));
        double bestRun = contest.Entrants.Min(entrant => measure.Cost(measure.Best(entrant.Sample)));
        int mostWins = contest.Comparison.Standings[contest.Comparison.Winner].Better;
        var entries = new Dictionary<string, Entry[]>();
        for (int i = 0; i < contest.Entrants.Count; i++)
        {
            (Sample sample, Standing standing) = (contest.Entrants[i].Sample, contest.Comparison.Standings[i]);
            entries[contest.Entrants[i].Name] =
            [
                Entry.Fixed(sample.Mean, contest.Decimals).BoldIf(measure.Cost(sample.Mean) == bestMean),
                Entry.Fixed(sample.StandardDeviation, contest.Decimals),
                Entry.Fixed(measure.Best(sample), contest.Decimals).BoldIf(measure.Cost(measure.Best(sample)) == bestRun),
                ((Entry)standing.Better).BoldIf(mostWins > 0 && standing.Better == mostWins),
                standing.Worse, standing.SlightlyBetter, standing.SlightlyWorse,
            ];
        }

        return entries;
    }
}
