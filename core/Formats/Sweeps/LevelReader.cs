using WindSweep.Core.Search;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Sweeps;

/// <summary>Turns a level, as typed in a sweep file or an option of <c>solve</c>, into its one spelling.</summary>
internal static class LevelReader
{
    private const string HeuristicPrefix = "LLH";

    /// <summary>For any factor but the instance, which names a file.</summary>
    public static string Read(string factor, Field field) => factor switch
    {
        Factor.Model => Named(field, Registry.Models.Select(part => part.Name)),
        Factor.Selection => Named(field, Registry.SelectionMethods.Select(part => part.Name)),
        Factor.Acceptance => Named(field, Registry.AcceptanceRules.Select(part => part.Name)),
        Factor.Iterations => $"{field.Whole(1, SweepLimits.IterationsPerRun)}",
        Factor.TurbineCount => $"{TurbineCountReader.Read(field)}",
        Factor.Wake => Named(field, Levels.Wakes),
        Factor.Electrical => Named(field, Levels.Electricals),
        Factor.Heuristics => HeuristicSet([field], field.Place),
        _ => Setting(Registry.Parameters.First(parameter => parameter.Name == factor), field),
    };

    public static string Read(string factor, YamlValue level) => (factor, level) switch
    {
        (Factor.TurbineCount, _) => $"{TurbineCountReader.Read(level)}",
        (Factor.Heuristics, YamlList) =>
            HeuristicSet(level.List(1, SweepLimits.LevelsPerFactor).Select(item => item.Field), level.Place),
        _ => Read(factor, level.Field),
    };

    /// <summary>The levels in a factor's value. A flat list of heuristics' numbers is one level: a set.</summary>
    public static IReadOnlyList<YamlValue> Split(string factor, YamlValue value) =>
        value is not YamlList list || (factor == Factor.Heuristics && list.Items.All(IsBareNumber))
            ? [value]
            : list.List(1, SweepLimits.LevelsPerFactor);

    /// <summary>Why a run cannot be made, where its model may use none of the heuristics named.</summary>
    public static string EmptyPool(Model model) =>
        $"{model.Name} never moves turbines{(model.PlacesFirst ? " once there are cables" : "")}, so it is left without a "
        + "heuristic; it needs one of "
        + Levels.OfHeuristics(Registry.Heuristics.Where(part => !part.MovesTurbines).Select(part => part.Number));

    private static bool IsBareNumber(YamlValue item) =>
        item is YamlScalar scalar && !scalar.Text.StartsWith(HeuristicPrefix, StringComparison.OrdinalIgnoreCase);

    private static string Named(Field field, IEnumerable<string> names) => names.ElementAt(field.Choice(names));

    private static string Setting(Parameter parameter, Field field) => parameter.IsWhole
        ? $"{field.Whole((long)parameter.Min, (long)parameter.Max)}"
        : $"{field.Number(parameter.Min, parameter.Max)}";

    // Whoever writes [1-10, 5-10] means two sets, and their union would run without a word.
    private static string HeuristicSet(IEnumerable<Field> parts, Place place)
    {
        var numbers = new HashSet<int>();
        foreach (int number in parts.SelectMany(HeuristicNumbers))
        {
            if (!numbers.Add(number))
            {
                throw place.Error($"this is one set, and has LLH{number} twice; a sweep lists several as [LLH1-10, LLH5-10]");
            }
        }

        return Levels.OfHeuristics(numbers);
    }

    private static List<int> HeuristicNumbers(Field field)
    {
        int Known(string text) => int.TryParse(text, out int number) && Registry.Heuristics.Any(part => part.Number == number)
            ? number
            : throw field.MustBe($"a set such as LLH1+5-10, of numbers up to {Registry.Heuristics.Max(part => part.Number)}");

        var numbers = new List<int>();
        foreach (string stretch in field.Text.Replace(HeuristicPrefix, "", StringComparison.OrdinalIgnoreCase).Split('+', ','))
        {
            string[] ends = stretch.Split('-', 2);
            int first = Known(ends[0]), last = Known(ends[^1]);
            numbers.AddRange(first <= last ? Enumerable.Range(first, last - first + 1) : throw field.MustBe("in rising order"));
        }

        return numbers;
    }
}
