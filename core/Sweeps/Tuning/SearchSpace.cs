using System.Collections.Concurrent;
using System.Collections.Immutable;
using WindSweep.Statistics;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Tuning;

/// <summary>
/// The algorithms that a tuning may try, and the problems that it tries them on. Any thread may call it.
/// </summary>
internal sealed class SearchSpace(Sweep sweep, SpaceDefinition definition)
{
    private const int MostRemembered = 100_000, Probes = 200;

    // For each combination of the levels that can decide it, which dimensions are read. Null where there is no run.
    private readonly ConcurrentDictionary<Setting, bool[]?> _read = [];

    private readonly bool[] _decides = [.. definition.Dimensions.Select(dimension => dimension.Positions is null
        || definition.Exclusions.Concat(definition.Conditions.Values).Any(rule => rule.Names(dimension.Factor.Name)))];

    public ImmutableArray<Dimension> Dimensions => definition.Dimensions;

    public Embedding Embedding => field ??= new Embedding(Dimensions, AlwaysRead());

    /// <summary>The default algorithm on each of the problems.</summary>
    public ImmutableArray<Cell> Problems => sweep.Cells;

    /// <summary>Null if the default lies outside the space.</summary>
    public Setting? Default
    {
        get
        {
            int[] levels = [.. Dimensions.Select(dimension => IndexIn(definition.Default, dimension))];
            Setting? setting = SettingOf(Array.ConvertAll(levels, level => Math.Max(level, 0)));
            return setting is not null && CellFor(setting, 0).Id == Problems[0].Id ? setting : null;
        }
    }

    /// <summary>Null for levels that are excluded, or that make no run.</summary>
    /// <param name="levels">An index for every dimension.</param>
    public Setting? SettingOf(int[] levels)
    {
        var key = new Setting([.. levels.Select((level, index) => _decides[index] ? level : 0)], []);
        if (!_read.TryGetValue(key, out bool[]? isRead))
        {
            isRead = ReadBy(levels);
            if (_read.Count < MostRemembered)
            {
                _read[key] = isRead;
            }
        }

        if (isRead is null)
        {
            return null;
        }

        int[] inEffect = [.. levels.Select((level, index) => isRead[index] ? level : UnreadOf(index))];
        return new Setting(inEffect, Embedding.PointOf(inEffect));
    }

    /// <summary>
    /// The setting with one level changed. What it then newly reads is at its default, or in the middle.
    /// </summary>
    public Setting? With(Setting setting, int dimension, int level)
    {
        int Filled(int own, int index)
        {
            int usual = own == Setting.Unread ? IndexIn(definition.Default, Dimensions[index]) : own;
            return usual >= 0 ? usual : Dimensions[index].LevelAt(0.5);
        }

        int[] levels = [.. setting.Levels.Select(Filled)];
        levels[dimension] = level;
        return SettingOf(levels);
    }

    /// <summary>The cell of a setting on one of the <see cref="Problems"/>, with no repeats yet.</summary>
    public Cell CellFor(Setting setting, int problem) => CellFor(LevelsOf(setting.Levels, problem));

    public Cell DefaultOn(int problem) => CellFor(Problems[problem].NamedLevels);

    /// <summary>The levels of the algorithms' factors that the sweep names and the cell reads.</summary>
    public Dictionary<string, string> LevelsReadBy(Cell cell) => sweep.Factors.Select(sweep.FactorNamed)
        .Where(factor => !factor.SetsProblem && cell.NamedLevels.ContainsKey(factor.Name))
        .Where(factor => cell.LevelInEffect(factor) != "" && Reads(cell.NamedLevels, factor.Name))
        .ToDictionary(factor => factor.Name, cell.LevelInEffect);

    // As far as the sweep's own conditions say.
    private bool Reads(IReadOnlyDictionary<string, string> levels, string factor) =>
        !definition.Conditions.TryGetValue(factor, out Matrix? condition)
        || condition.LevelsByFactor.All(entry => entry.Value.Contains(levels[entry.Key]) && Reads(levels, entry.Key));

    private static int IndexIn(ImmutableDictionary<string, string> levels, Dimension dimension)
    {
        string level = levels[dimension.Factor.Name];
        return dimension.Member is string member
            ? Convert.ToInt32(dimension.Factor.Sets!.MembersOf(level).Contains(member))
            : Array.IndexOf(dimension.Levels, level);
    }

    // As far as some settings show. There can be too many to try them all.
    private bool[] AlwaysRead()
    {
        var random = new SplitMix(0);
        bool[][] reads = [.. Enumerable.Range(0, Probes)
            .Select(_ => ReadBy([.. Dimensions.Select(dimension => dimension.LevelAt(random.Uniform()))]))
            .OfType<bool[]>()];
        return [.. Dimensions.Select((_, index) => Array.TrueForAll(reads, isRead => isRead[index]))];
    }

    private int UnreadOf(int dimension) => Dimensions[dimension].Member is null ? Setting.Unread : 0;

    private Cell CellFor(IReadOnlyDictionary<string, string> levels) =>
        sweep.CellFor(levels, Stage.Tuning, sweep.BudgetVaries) with { Repeats = 0 };

    // What is not read keeps its default, since a program is given a level for it all the same.
    private Dictionary<string, string> LevelsOf(int[] indices, int problem)
    {
        var levels = new Dictionary<string, string>(Problems[problem].NamedLevels);
        Dictionary<Factor, List<string>> sets = [];
        foreach ((int index, Dimension dimension) in Dimensions.Index())
        {
            if (dimension.Member is string member)
            {
                sets.TryAdd(dimension.Factor, [.. definition.KeptMembers[dimension.Factor.Name]]);
                sets[dimension.Factor].AddRange(indices[index] == 1 ? [member] : []);
            }
            else if (indices[index] != Setting.Unread)
            {
                levels[dimension.Factor.Name] = dimension.Levels[indices[index]];
            }
        }

        foreach ((Factor factor, List<string> members) in sets)
        {
            levels[factor.Name] = members.Count == 0 ? "" : factor.Sets!.Join(members);
        }

        return levels;
    }

    private bool[]? ReadBy(int[] indices)
    {
        Dictionary<string, string> levels = LevelsOf(indices, problem: 0);
        if (definition.KeptMembers.Keys.Any(set => levels[set] == ""))
        {
            return null;
        }

        RunPlan plan = sweep.Problem.Plan(levels);
        if (!plan.CanRun || definition.Exclusions.Any(exclusion => Sweep.Matches(exclusion, plan)))
        {
            return null;
        }

        Dictionary<string, string> inEffect = Dimensions.Select(dimension => dimension.Factor.Name).Distinct()
            .ToDictionary(factor => factor, factor => Reads(levels, factor) ? plan.LevelOf(factor) : "");
        Dictionary<string, string[]> members = definition.KeptMembers.Keys.ToDictionary(
            set => set, set => inEffect[set] == "" ? [] : sweep.FactorNamed(set).Sets!.MembersOf(inEffect[set]));

        // A member that the run drops from its set is as good as off.
        bool IsRead(Dimension dimension, int index) => dimension.Member is string member
            ? indices[index] == 0 || members[dimension.Factor.Name].Contains(member)
            : inEffect[dimension.Factor.Name] != "" || dimension.Levels[indices[index]] == dimension.Factor.UnreadLevel;
        return [.. Dimensions.Select(IsRead)];
    }
}
