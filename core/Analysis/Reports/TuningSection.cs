using System.Collections.Immutable;
using WindSweep.Analysis.Documents;
using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Selections;
using WindSweep.Analysis.Typesetting;
using WindSweep.Sweeps.Tuning;

namespace WindSweep.Analysis.Reports;

/// <summary>How a tuning went, and what its model says of each parameter.</summary>
internal sealed class TuningSection(TuningExplanation tuning, double width)
{
    private const int MostResponses = 16, MostLevelRows = 200, MostNamed = 3;

    public Finding Importance()
    {
        string[] most = [.. tuning.Effects.Take(MostNamed)
            .Where((effect, index) => index == 0 || effect.Share >= 0.05)
            .Select(effect => $"{effect.Dimension.Name} ({effect.Share * 100:0}%)")];
        DimensionEffect? local = tuning.Effects.Where(IsReadByLeader).MaxBy(effect => effect.Swing);
        return new Finding(
            $"Over the whole space, most of the differences come from {Wording.List(most)}.",
            (local is null ? "" : $"At the best setting, a change of {local.Dimension.Name} alone can cost most: about "
                + $"{tuning.Measure.Amount(Numbers.Text(local.Swing))}. ")
            + "These are the estimates of the tuner's model, not tests.");
    }

    public Section Search() => new("tuning", "The search",
    [
        new FigureExhibit(
            "tuning progress",
            $"The best against the runs spent; {tuning.Measure.Direction}. The line is what the model now expects of "
            + "the setting that led at each time. The dots are single runs, without the worst quarter.",
            TuningCharts.Progress(tuning, width)),
        new FigureExhibit(
            "importance",
            "Which parameters matter: how much the result moves when each alone is drawn anew, over the whole space.",
            TuningCharts.Importance(tuning, width)),
        Parameters(),
        .. Levels(),
    ]);

    public Section Responses() => new("parameters", "Each parameter's response",
    [
        new Paragraph(
            "Each figure varies one parameter, and keeps the others as in the best setting, which is orange. Bands and "
            + $"bars are the model's 95% intervals, cut at the frame; {tuning.Measure.Direction}. They rest on the "
            + "runs that picked that setting, so they flatter it. They show the usual run, while the choice also "
            + "weighs the risk of a very bad one."),
        .. Switches(),
        .. tuning.Effects.Where(effect => effect.Dimension.Member is null)
            .OrderByDescending(IsReadByLeader).Take(MostResponses).Select(Response),
    ]);

    private bool IsReadByLeader(DimensionEffect effect) => effect.Base == tuning.Leader;

    private FigureExhibit Response(DimensionEffect effect)
    {
        Dimension dimension = effect.Dimension;
        IEnumerable<ForestRow> rows = effect.Response
            .OrderBy(level => level.Level != effect.BaseLevel)
            .ThenBy(level => tuning.Measure.Cost(level.Objective.Value))
            .Select(level => new ForestRow(dimension.Levels[level.Level], level.Objective));
        return new FigureExhibit(
            $"response {dimension.Name}",
            $"The response to {dimension.Name}"
            + (IsReadByLeader(effect) ? "." : ", which the best setting does not read, in the best one that does."),
            dimension.Positions is null
                ? TuningCharts.Alternatives(rows, tuning.Title, width)
                : TuningCharts.Curve(effect, tuning.Title, width));
    }

    private IEnumerable<FigureExhibit> Switches() =>
        from effect in tuning.Effects
        where effect.Dimension.Member is not null
        from level in effect.Response
        where level.Level != effect.BaseLevel
        orderby tuning.Measure.Cost(level.Objective.Value)
        group new ForestRow($"{effect.Dimension.Name} {effect.Dimension.Levels[level.Level]}", level.Objective)
            by effect.Dimension.Factor.Name into set
        select new FigureExhibit(
            $"response {set.Key}",
            $"The response to switching each of the {set.Key}.",
            TuningCharts.Alternatives(
                set.Prepend(new("as it is", tuning.EstimateOf(tuning.Leader))), tuning.Title, width));

    private TableExhibit Parameters()
    {
        Entry[] RowOf(DimensionEffect effect) =>
        [
            effect.Dimension.Name,
            IsReadByLeader(effect) ? effect.Dimension.Levels[effect.BaseLevel] : "not read",
            Entry.Fixed(100 * effect.Share, 1),
            IsReadByLeader(effect) ? Entry.Number(effect.Swing) : Entry.Missing,
        ];
        return new TableExhibit(
            "parameters",
            "Each parameter's level in the best setting, its share of the differences over the whole space, and how "
            + "far it alone can move that setting's objective. They are the model's estimates.",
            new Table(
                [Column.Text("Parameter"), Column.Text("Best"), new("Share (%)"),
                    new(tuning.Measure.WithUnit("Swing"))],
                [.. tuning.Effects.Select(RowOf)]));
    }

    private IEnumerable<Block> Levels()
    {
        ImmutableList<Trial> trials = tuning.State.Trials;
        double best = tuning.Measure.Cost(tuning.EstimateOf(tuning.Leader).Value);
        Entry[][] rows =
        [
            .. from effect in tuning.Effects
               where effect.Dimension is { Positions: null, Member: null }
               from runs in trials.Index().GroupBy(trial => trial.Item.Setting.Levels[effect.Index])
                   .OrderBy(runs => -runs.Last().Index)
               where runs.Key != Setting.Unread
               let estimate = Array.Find(effect.Response, level => level.Level == runs.Key)?.Objective.Value
               select new Entry[]
               {
                   effect.Dimension.Name,
                   new(effect.Dimension.Levels[runs.Key], IsBold: tuning.Leader.Levels[effect.Index] == runs.Key),
                   runs.Count(),
                   runs.Count(trial => double.IsInfinity(trial.Item.Cost)),
                   runs.Last().Index + 1,
                   Entry.Number(estimate is double value ? tuning.Measure.Cost(value) - best : null),
               },
        ];
        Column[] columns =
        [
            Column.Text("Parameter"), Column.Text("Level"), new("Runs"), new("Failed"), new("Last tried at run"),
            new(tuning.Measure.WithUnit("Behind the best")),
        ];
        var table = new TableExhibit(
            "levels",
            "A level is tried for as long as the model gives it a chance to be the best. The last column is what the "
            + $"model expects it to cost.{Wording.Cut(rows.Length, MostLevelRows, "levels")}",
            new Table(columns, [.. rows.Take(MostLevelRows)]));
        return rows.Length == 0 ? [] : [new Fold("Which levels left when, and why", "", IsOpen: false, [table])];
    }
}
