using System.Text.Json.Serialization;
using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Studies;
using WindSweep.Analysis.Sweeps;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Results;

namespace WindSweep.Analysis.Reports;

/// <summary>A sweep's outcome, as --json and the HTTP API give it.</summary>
internal sealed record SweepSummary(
    string Name, long Runs, long Done, long Failed, bool Complete, IReadOnlyList<WinnerSummary> Winners)
{
    /// <summary>Sentences on the runs that the statistics leave out, and on means that the tests contradict.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>Further members of the JSON, such as those that the problem adds, by their keys.</summary>
    [JsonExtensionData]
    public Dictionary<string, object> Further { get; init; } = [];
}

internal static class SweepHeadline
{
    public static Headline<SweepSummary> Of(SweepDocument document)
    {
        SweepDigest digest = document.Digest;
        SweepProgress progress = digest.Progress;

        // Once a group has its choice, only fresh runs speak for it. Some are made before then, and name no winner yet.
        IEnumerable<Cell> chosen = digest.Ledger.Selection?.Choices.SelectMany(choice => choice.Chosen.Cells) ?? [];
        HashSet<string> confirmed = [.. digest.Groups.Where(group => group.Stage == Stage.Confirmation)
            .Select(group => group.Name).Intersect(chosen.Select(cell => cell.Group))];
        SweepGroup[] groups = [.. digest.ComparedGroups.Where(group =>
            confirmed.Contains(group.Name) ? !group.Contest.IsRaced : group.Stage != Stage.Confirmation)];
        Contest[] contests = [.. groups.Select(group => group.Contest)];
        WinnerSummary[] winners = [.. groups.Select(group => WinnerSummary.Of(group.Contest) with
        {
            Group = group.Stage == Stage.Confirmation ? group.Name : group.Contest.Name,
        })];
        IReadOnlyList<Finding> caveats = document.Caveats;
        var summary = new SweepSummary(
            digest.Sweep.Name, progress.Runs, progress.Done, progress.Failed, progress.IsComplete, winners)
        {
            Caveats = [.. caveats.Select(StudyCaveats.TextOf)],
            Further = document.Parts.Summary().Concat(document.Selection?.Summary() ?? []).ToDictionary(),
        };

        List<string> lines = document.Selection switch
        {
            SelectionReport selection => [.. LinesOf(selection, groups)],
            _ when contests.Length == 0 => ["No run has finished."],
            _ => [.. WinnerSummary.Lines(contests)],
        };
        string[] findings =
        [
            .. ResponsesSection.Findings(document.Responses)
                .SelectMany(finding => new[] { finding.Claim, $"  {finding.Evidence}" }),
            .. document.Parts.Headline(),
        ];
        string[] heading = document.IsRaced ? ["", "On raced samples:"] : [""];
        lines.AddRange(findings.Length > 0 ? [.. heading, .. findings] : []);
        lines.AddRange(StudyCaveats.Lines(caveats));
        if (contests.Length > 0 && !progress.IsComplete)
        {
            lines.Add($"These results are provisional: {progress.Done:N0} of {progress.Runs:N0} runs are done.");
        }

        return new Headline<SweepSummary>([.. lines.Select(Wording.OneLine)], summary);
    }

    private static IEnumerable<string> LinesOf(SelectionReport selection, SweepGroup[] groups)
    {
        Contest[] finals = [.. groups.Where(group => group.Stage == Stage.Finals).Select(group => group.Contest)];
        return finals.Length == 0 ? selection.Lines() : [.. selection.Lines(), "", .. WinnerSummary.Lines(finals)];
    }
}
