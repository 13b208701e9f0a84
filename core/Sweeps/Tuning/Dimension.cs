using System.Globalization;
using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Tuning;

/// <summary>One thing that a tuning decides: a factor's level, or whether a set has a member.</summary>
/// <param name="Positions">For levels that are numbers, where each lies from 0 to 1. Null for other choices.</param>
internal sealed record Dimension(Factor Factor, string[] Levels, double[]? Positions)
{
    public const string Off = "off", On = "on";

    /// <summary>The member of the factor's set that it switches, if it is a switch.</summary>
    public string? Member { get; private init; }

    /// <summary>The range that it stands for, if it is one.</summary>
    public OpenRange? Range { get; private init; }

    public string Name => Member ?? Factor.Name;

    public static Dimension OfSwitch(Factor factor, string member) => new(factor, [Off, On], null) { Member = member };

    /// <summary>Listed numbers count as evenly spaced, since the user has chosen their scale.</summary>
    public static Dimension OfList(Factor factor, IReadOnlyList<string> levels)
    {
        bool areNumbers = levels.Select(NumberIn).Where(double.IsFinite).Distinct().Count() == levels.Count;
        return areNumbers && levels.Count > 2
            ? new(factor, [.. levels.OrderBy(NumberIn)], [.. levels.Select((_, index) => index / (levels.Count - 1.0))])
            : new(factor, [.. levels], null);
    }

    /// <param name="usual">A level that takes the place of its nearest step, so that the default can be tried.</param>
    public static Dimension OfRange(Factor factor, OpenRange range, string? usual)
    {
        IGrouping<string, double>[] steps =
            [.. range.Steps.Index().GroupBy(step => step.Item, step => step.Index / (range.Steps.Length - 1.0))];
        string[] levels = Array.ConvertAll(steps, step => step.Key);
        if (usual is not null && NumberIn(usual) >= NumberIn(levels[0]) && NumberIn(usual) <= NumberIn(levels[^1]))
        {
            levels[levels.Index().MinBy(level => Math.Abs(NumberIn(level.Item) - NumberIn(usual))).Index] = usual;
        }

        return new Dimension(factor, levels, Array.ConvertAll(steps, step => step.Average())) { Range = range };
    }

    public static double NumberIn(string level) =>
        double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>The level at a share of the way from the first to the last.</summary>
    public int LevelAt(double share)
    {
        if (Range is null || Positions is null)
        {
            return Math.Clamp((int)(share * Levels.Length), 0, Levels.Length - 1);
        }

        int found = Array.BinarySearch(Positions, share);
        int above = Math.Clamp(found < 0 ? ~found : found, 1, Positions.Length - 1);
        return share - Positions[above - 1] < Positions[above] - share ? above - 1 : above;
    }
}
