using System.Collections.Immutable;
using WindSweep.Analysis.Figures;
using WindSweep.Statistics;
using WindSweep.Sweeps.Tuning;

namespace WindSweep.Analysis.Selections;

/// <summary>The figures of a tuning.</summary>
internal static class TuningCharts
{
    private const int MostDots = 1500, MostRows = 30, CurveTicks = 5;

    public static Figure Progress(TuningExplanation tuning, double width)
    {
        ImmutableList<Trial> trials = tuning.State.Trials;
        int stride = 1 + trials.Count / MostDots;
        ChartPoint[] dots = [.. trials.Index()
            .Where(trial => trial.Index % stride == 0 && double.IsFinite(trial.Item.Cost))
            .Select(trial => new ChartPoint(trial.Index + 1, tuning.ObjectiveOf(trial.Item)))];
        ChartPoint[] steps =
            [.. tuning.State.Leads.Select(lead => new ChartPoint(lead.Runs, tuning.EstimateOf(lead.Leader).Value))];
        return ProgressChart.Draw(
            steps, dots, tuning.State.Budget.SearchRuns, tuning.Title, tuning.Measure.Maximise, width);
    }

    public static Figure Importance(TuningExplanation tuning, double width)
    {
        const string Title = "Share of the differences (%)";
        DimensionEffect[] shown = [.. tuning.Effects.Take(MostRows)];
        var axis = new Axis(Title, 0, Math.Max(1, 104 * shown.Max(effect => effect.Share)));
        var plot = Plot.OfRows(Title, [.. shown.Select(effect => effect.Dimension.Name)], axis, width, _ => false);
        foreach ((int row, DimensionEffect effect) in shown.Index())
        {
            plot.Canvas.Rectangle(plot.Left, plot.Y(row) - 5, plot.X(100 * effect.Share) - plot.Left, 10, Palette.Blue);
        }

        return plot.Canvas.ToFigure();
    }

    /// <summary>The estimates of some alternatives, each in a row. The first one is bold.</summary>
    public static Figure Alternatives(IEnumerable<ForestRow> alternatives, string title, double width)
    {
        ForestRow[] rows = [.. alternatives.Take(MostRows)];
        Axis axis = AxisFor(title, [.. rows.Select(row => row.Estimate!)]);
        var plot = Plot.OfRows(title, [.. rows.Select(row => row.Label)], axis, width, row => row == 0);
        double X(double value) => plot.X(Math.Clamp(value, axis.Min, axis.Max));
        plot.Canvas.Line(X(rows[0].Estimate!.Value), plot.Top, X(rows[0].Estimate!.Value), plot.Bottom, Palette.Orange);
        foreach ((int row, Estimate estimate) in rows.Select(each => each.Estimate!).Index())
        {
            double y = plot.Y(row);
            plot.Canvas.Line(X(estimate.Extent()[0]), y, X(estimate.Extent()[1]), y, Palette.Blue, 1.6);
            plot.Canvas.Circle(X(estimate.Value), y, 3.4, row == 0 ? Palette.Orange : Palette.Blue);
        }

        return plot.Canvas.ToFigure();
    }

    public static Figure Curve(DimensionEffect effect, string title, double width)
    {
        const double Height = 200;
        Dimension dimension = effect.Dimension;
        double[] xs = Array.ConvertAll(effect.Response, level => dimension.Positions![level.Level]);
        Estimate[] estimates = Array.ConvertAll(effect.Response, level => level.Objective);
        Axis vertical = AxisFor(Canvas.WidthOf(title) > Height ? "Objective" : title, estimates);
        string name = Canvas.Shorten(dimension.Name) + (dimension.Range?.IsLog == true ? " (logarithmic)" : "");
        var horizontal = new Axis(name, -0.02, 1.02) { GivenTicks = TicksOf(dimension) };
        double left = Plot.MarginFor(vertical);
        var canvas = new Canvas(width, 10 + Height + Plot.BottomMargin, $"{title} by {dimension.Name}");
        var plot = new Plot(canvas, left, 10, width - left - Plot.RightMargin, Height, horizontal, vertical);
        plot.DrawVerticalAxis();
        plot.DrawHorizontalAxis(grid: false);
        IEnumerable<double> edge = estimates.Select(each => each.Extent()[0])
            .Concat(Enumerable.Reverse(estimates).Select(each => each.Extent()[1]))
            .Select(value => Math.Clamp(value, vertical.Min, vertical.Max));
        canvas.Fill(plot.PathThrough([.. xs, .. Enumerable.Reverse(xs)], [.. edge]), Palette.Blue, opacity: 0.13);
        canvas.Stroke(plot.PathThrough(xs, Array.ConvertAll(estimates, each => each.Value)), Palette.Blue, 1.8);
        int own = Array.FindIndex(effect.Response, level => level.Level == effect.BaseLevel);
        canvas.Circle(plot.X(xs[own]), plot.Y(estimates[own].Value), 4, Palette.Orange);
        return canvas.ToFigure();
    }

    // Intervals far from the runs are very wide, and would flatten the estimates. Only the narrowest sets the scale.
    private static Axis AxisFor(string title, Estimate[] estimates) => Axis.Around(
        title,
        estimates.Select(each => each.Value)
            .Concat(estimates.MinBy(each => each.Extent()[1] - each.Extent()[0])!.Extent()));

    // Listed numbers are evenly spaced whatever their values, so some of them are their own ticks.
    private static Tick[] TicksOf(Dimension dimension)
    {
        if (dimension.Range is null)
        {
            return [.. Enumerable.Range(0, CurveTicks).Select(tick => dimension.LevelAt(tick / (CurveTicks - 1.0)))
                .Distinct()
                .Select(level => new Tick(dimension.Positions![level], Canvas.Shorten(dimension.Levels[level])))];
        }

        double[] values = Array.ConvertAll(dimension.Levels, Dimension.NumberIn);
        var axis = new Axis("", values[0], values[^1]) { SmallestStep = values.All(double.IsInteger) ? 1 : 0 };
        IEnumerable<Tick> ticks =
            dimension.Range.IsLog && axis.Max >= 5 * axis.Min ? RatioTicks(axis.Min, axis.Max) : axis.Ticks(CurveTicks);
        double PlaceOf(double value) =>
            dimension.Positions![values.Index().MinBy(each => Math.Abs(each.Item - value)).Index];
        return [.. ticks.Select(tick => tick with { Value = PlaceOf(tick.Value) })];
    }

    private static IEnumerable<Tick> RatioTicks(double min, double max)
    {
        double decades = Math.Log10(max / min);
        int[] multiples = decades < 2.5 ? [1, 2, 5] : [1];
        int first = (int)Math.Floor(Math.Log10(min));
        return from power in Enumerable.Range(first, (int)decades + 2)
               where power % (int)Math.Ceiling(decades / (CurveTicks + 1)) == 0
               from multiple in multiples
               let value = double.Parse($"{multiple}e{power}")
               where value >= min && value <= max
               select new Tick(value, $"{value}");
    }
}
