using System.Text.Json;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;
using WindSweep.Wind.Layouts;

namespace WindSweep.Wind.Sweeps;

/// <summary>
/// A layout and its costs as an outcome. The artefact holds "layout", and for a search also "heuristics".
/// </summary>
internal static class WindOutcome
{
    public const string Turbines = "turbines";
    public const string TurbineCost = "turbine_cost_eur";
    public const string CableCost = "cable_cost_eur";
    public const string NetPower = "net_power_mw";
    public const string Aep = "aep_gwh";
    public const string Delivered = "delivered_gwh";

    private const int UsualHeuristics = 18;

    private static readonly string[] Names = [Turbines, TurbineCost, CableCost, NetPower];
    private static readonly string[] NamesWithEnergy = [.. Names, Aep, Delivered];

    public static Outcome Of(SearchOutcome search)
    {
        JsonBytes json = Begin(search.Layout).Raw(",\"heuristics\":["u8);
        for (int index = 0; index < search.Heuristics.Length; index++)
        {
            HeuristicUse use = search.Heuristics[index];
            json.Raw(index == 0 ? "{\"number\":"u8 : ",{\"number\":"u8).Integer(use.Number);
            json.Raw(",\"tries\":"u8).Integer(use.Tries).Raw(",\"improvements\":"u8).Integer(use.Improvements);
            json.Raw(",\"gain\":"u8).Number(use.Gain).Raw("}"u8);
        }

        Trace trace = search.Trace;
        return new Outcome(ScoresOf(search.Best))
        {
            Initial = ScoresOf(search.Initial),
            Artefact = json.Raw("]}"u8).Finish(),
            Trace = new RunTrace(trace.Iteration, trace.Best, trace.Current, trace.ControlName, trace.Control),
        };
    }

    public static Outcome Of(Costs costs, SiteLayout layout) =>
        new(ScoresOf(costs)) { Artefact = Begin(layout).Raw("}"u8).Finish() };

    public static Costs CostsOf(Scores scores) => new(
        (int)(scores[Turbines] ?? 0),
        scores[TurbineCost] ?? 0,
        scores[CableCost] ?? 0,
        scores[NetPower] ?? 0,
        scores.Objective)
    {
        Energy = scores[Aep] is double aepGwh ? new YearsEnergy(aepGwh, scores[Delivered] ?? aepGwh) : null,
    };

    public static FarmLayout LayoutOf(Outcome outcome, Farm farm) =>
        SitesOf(outcome, farm).On(farm, CostsOf(outcome.Best));

    private static SiteLayout SitesOf(Outcome outcome, Farm farm)
    {
        try
        {
            JsonElement layout = JsonElement.Parse(outcome.Artefact).GetProperty("layout");
            if (layout.TryGetProperty("turbines", out _))
            {
                return SiteLayout.Of(LayoutFile.Read(new TextFile("a stored layout", layout.GetRawText()), farm));
            }

            int[] ListOf(string name) =>
                [.. layout.GetProperty(name).EnumerateArray().Select(number => number.GetInt32())];
            return new SiteLayout(ListOf("sites"), ListOf("to"), ListOf("cables"));
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error);
        }
    }

    /// <summary>
    /// Empty for a layout that no built-in search found. Every run is read with this, so it builds no tree.
    /// </summary>
    public static List<HeuristicUse> HeuristicsOf(Outcome outcome)
    {
        var uses = new List<HeuristicUse>(UsualHeuristics);
        ReadOnlySpan<byte> key = "\"heuristics\":["u8;
        int start = outcome.Artefact.AsSpan().IndexOf(key);
        if (start < 0)
        {
            return uses;
        }

        // An artefact has no white space, whichever reader took it from the store.
        var line = new LineCursor(outcome.Artefact.AsSpan(start + key.Length));
        while (!line.HasFailed && !line.Skip("]"u8))
        {
            uses.Add(new HeuristicUse(
                line.SmallInteger("{\"number\":"u8),
                line.Integer(",\"tries\":"u8),
                line.Integer(",\"improvements\":"u8),
                line.Real(",\"gain\":"u8)));
            line.Expect("}"u8);
            line.Skip(","u8);
        }

        return line.HasFailed ? throw Damaged(new FormatException("a heuristic's counts cannot be read")) : uses;
    }

    private static bool IsDamage(Exception error) =>
        error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException;

    private static InputException Damaged(Exception error) => new($"a stored run is damaged: {error.Message}");

    private static Scores ScoresOf(Costs costs)
    {
        double[] totals = [costs.Turbines, costs.TurbineCostEur, costs.CableCostEur, costs.NetPowerMw];
        return costs.Energy is YearsEnergy energy
            ? new Scores(NamesWithEnergy, [.. totals, energy.AepGwh, energy.DeliveredGwh, costs.Objective])
            : new Scores(Names, [.. totals, costs.Objective]);
    }

    /// <summary>A layout that indices cannot hold is stored as its file is, on one line.</summary>
    private static JsonBytes Begin(SiteLayout layout)
    {
        if (layout.Placed is not FarmLayout placed)
        {
            return BeginByIndex(layout);
        }

        JsonElement file = JsonElement.Parse(LayoutFile.ToText(placed with { Costs = null }));
        return new JsonBytes().Raw("{\"layout\":"u8).Raw(JsonSerializer.SerializeToUtf8Bytes(file));
    }

    private static JsonBytes BeginByIndex(SiteLayout layout) => new JsonBytes()
        .Raw("{\"layout\":{\"sites\":"u8).Integers(layout.Sites)
        .Raw(",\"to\":"u8).Integers(layout.To)
        .Raw(",\"cables\":"u8).Integers(layout.Cables)
        .Raw("}"u8);
}
