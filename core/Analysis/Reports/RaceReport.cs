using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Selections;
using WindSweep.Analysis.Sweeps;
using WindSweep.Analysis.Typesetting;
using WindSweep.Sweeps.Racing;

namespace WindSweep.Analysis.Reports;

internal sealed class RaceReport(SweepDigest digest, RaceState race, double width)
    : SelectionReport(digest, race, width)
{
    private const int MostSentences = 12;

    public static Finding Caveat { get; } = new(
        "Only the confirmation's tests are on fresh runs.",
        "All others are on raced samples, and are marked so. The results decided how many runs those have, which "
        + "flatters the leaders and makes the p-values and intervals only a guide.",
        IsCaveat: true);

    public override string Scope =>
        $"a race of {Numbers.Count(Digest.Sweep.Cells.DistinctBy(cell => cell.Algorithm).Count(), "algorithm")} "
        + $"in {Numbers.Count(race.Groups.Length, "group")}";

    public IEnumerable<string> GroupNames => race.Groups.Select(group => group.Name);

    public override IEnumerable<Finding> Findings() =>
    [
        Saving(),
        .. Confirmations.OrderBy(each => !each.Tests.Any(test => test.IsLost)).Take(MostSentences).Select(FindingOf),
    ];

    public override IEnumerable<Section> Sections() =>
        [ConfirmationSection.Of(Confirmations, Width), new RaceSection(race, Digest, Width).Whole()];

    /// <summary>Of one group alone.</summary>
    public IEnumerable<Section> SectionsOf(string name)
    {
        var section = new RaceSection(race, Digest, Width);
        GroupStanding group = race.Groups.First(each => each.Name == name);
        return
        [
            new Section("race", $"{name}: {RaceSection.NoteOf(group)}",
                [section.Guarantee, .. section.BlocksOf(group)]),
            ConfirmationSection.Of([.. Confirmations.Where(each => each.Cells[0].Group == name)], Width),
        ];
    }

    private static Finding FindingOf(Confirmation confirmation) =>
        ConfirmationSection.FindingOf(confirmation, $"{confirmation.Cells[0].Group}: the winner is");

    private Finding Saving()
    {
        long factorial = (long)Digest.Sweep.Cells.Length * race.Rules.Repeats;
        long runs = race.Ranked.Sum(cell => (long)cell.Repeats);
        int dropped = race.Groups.Sum(group => group.Racers.Count(racer => racer.Exit is not null));
        string cut = Confirmations.Count > MostSentences
            ? $" The winners of {MostSentences} groups follow, and summary.csv has all."
            : "";
        return new Finding(
            $"The race {(race.IsFinal ? "takes" : "has so far asked for")} {runs:N0} of the factorial's {factorial:N0} "
            + $"runs ({Numbers.Percent((double)runs / factorial)}).",
            $"{dropped:N0} of {Digest.Sweep.Cells.Length:N0} entrants are out, and {race.Choices.Length:N0} of "
            + $"{Numbers.Count(race.Groups.Length, "group")} {(race.Choices.Length == 1 ? "has" : "have")} "
            + $"a winner.{cut}");
    }
}
