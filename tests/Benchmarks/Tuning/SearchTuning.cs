using WindSweep.Formats.Text;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using static WindSweep.Benchmarks.Tuning.TunedParameter;

namespace WindSweep.Benchmarks.Tuning;

/// <summary>The built-in search on one instance, starting from the default of <c>solve</c>.</summary>
/// <param name="setting">The factors that are not tuned.</param>
/// <param name="kept">Where the space has switches, the heuristic that has none, so that no set is empty.</param>
internal sealed class SearchTuning(string name, string setting, TunedParameter[] space, int? kept = null)
    : TuningProblem(name, space)
{
    private const string Switch = "llh";

    private readonly Lazy<Sweep> _fixed = new(() => Load($"factors: {{{setting}}}"));

    public static SearchTuning LargeFarm => new(
        "borssele-4",
        "instance: borssele-4, model: M2, turbine_count: 40, iterations: 20000",
        [
            .. Rules(firstTemperature: 0.5, lastTemperature: 0.05),
            Choice("heuristics", "LLH1-16", "LLH1-10 LLH1-16 LLH1-18"),
            Real("move_range", 2.5, 1, 10, log: true),
        ])
    { FreshRuns = 200 };

    public static SearchTuning SmallFarm => new(
        "borssele-2",
        "instance: borssele-2, model: M2, turbine_count: 20, iterations: 3000",
        [
            .. Rules(firstTemperature: 0.5, lastTemperature: 0.05),
            .. Enumerable.Range(2, 15).Select(number => Choice($"{Switch}{number}", "on", "off on")),
            Real("move_range", 2.5, 1, 10, log: true),
        ],
        kept: 1)
    { FreshRuns = 400 };

    public static SearchTuning Routing => new(
        "routing",
        $"instance: '{Repository.DataFolder}/cable-routing/data_01.turb', model: M1, iterations: 2000",
        [
            .. Rules(firstTemperature: 1, lastTemperature: 0.02),
            .. Enumerable.Range(5, 11).Where(number => number != 11)
                .Select(number => Choice($"{Switch}{number}", number > 11 ? "on" : "off", "off on")),
            Real("leniency", 0.7, 0, 0.95).OnlyIf("ma", "AN LA RR"),
        ],
        kept: 11)
    { FreshRuns = 400 };

    public override Sweep SweepFor(string budget, int seed)
    {
        List<string> factors =
            [setting, .. Space.Where(each => !IsSwitch(each.Name)).Select(each => $"{each.Name}: {each.ToYaml()}")];
        if (kept is not null)
        {
            string all = SetOf(Space.Select(each => each.Name).Where(IsSwitch));
            factors.Add($"heuristics: {{subset_of: {all}, keep: LLH{kept}}}");
        }

        return Load($"seed: {seed}\ntune: {{{budget}}}\nfactors: {{{string.Join(", ", factors)}}}");
    }

    public override double Run(IReadOnlyDictionary<string, string> levels, long seed)
    {
        var named = new Dictionary<string, string>(_fixed.Value.Cells[0].NamedLevels);
        foreach ((string factor, string level) in levels.Where(level => !IsSwitch(level.Key)))
        {
            named[factor] = level;
        }

        named.TryAdd("heuristics", SetOf(levels.Keys.Where(key => IsSwitch(key) && levels[key] == "on")));
        return TestProblems.Solve(_fixed.Value.CellFor(named), seed).Best.Objective;
    }

    private static bool IsSwitch(string name) => name.StartsWith(Switch, StringComparison.Ordinal);

    private static Sweep Load(string text) => TestProblems.BuiltIn.Reader
        .Load(new TextFile("tuning.yaml", text) { Folder = new DiskFolder(Repository.Root) }).Sweep;

    private static TunedParameter[] Rules(double firstTemperature, double lastTemperature) =>
    [
        Choice("sm", "AR", "SR SS BC1 BC2 BC3 BC4 AR CF"),
        Choice("ma", "AN", "OI IE GD SA AN LA RR"),
        Whole("window", 5, 2, 100, log: true).OnlyIf("sm", "BC3 BC4"),
        Real("final_level", 0.75, 0.75, 1).OnlyIf("ma", "GD"),
        Real("first_temperature", firstTemperature, 0.01, 10, log: true).OnlyIf("ma", "AN"),
        Real("last_temperature", lastTemperature, 0.001, 1, log: true).OnlyIf("ma", "AN"),
        Whole("history", 1000, 1, 10_000, log: true).OnlyIf("ma", "LA"),
        Real("margin", 3, 0.1, 30, log: true).OnlyIf("ma", "RR"),
    ];

    private string SetOf(IEnumerable<string> switches) =>
        $"LLH{kept}" + string.Concat(switches.Select(name => $"+{name[Switch.Length..]}"));
}
