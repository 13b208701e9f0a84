using System.Runtime.CompilerServices;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Reading;

/// <summary>A sweep that was read from its files and checked.</summary>
/// <param name="Notes">For the user: what the files say to no effect, and what was assumed.</param>
internal sealed record LoadedSweep(SweepSource Source, Sweep Sweep, string[] Notes);

/// <summary>
/// Reads sweeps of the problems that this process knows: from their files, or from what a store kept.
/// </summary>
internal sealed class SweepReader(IProblemReader problems)
{
    // A client, its coordinator and its workers can share a process, and then lay a sweep out only once.
    private readonly ConditionalWeakTable<SweepSource, Sweep> _open = [];

    public string SolverVersion => problems.SolverVersion;

    /// <inheritdoc cref="IProblemReader.Abilities"/>
    public string[] Abilities { get; } = [.. problems.Abilities];

    /// <summary>Reads and checks a new sweep. The files that it names are found in the text's folder.</summary>
    public LoadedSweep Load(TextFile text)
    {
        var file = new SweepFile(text, problems, stored: null);
        Sweep sweep = LayOut(file, file.Definition.Name);
        RunPlan[] plans = [.. sweep.CellsAtMost.Select(cell => cell.Plan)];
        string[] notes =
            [.. sweep.Strategy.Check(sweep), .. IdleParts(sweep, file), .. sweep.Problem.Check(plans, file.Places)];
        string fileName = TextFile.FileNameOf(text.Name);
        var bare = new SweepSource(sweep.Name, fileName, text.Text, new Dictionary<string, string>());
        SweepSource source = sweep.Problem.Pack(bare) with { StrategyVersion = sweep.Strategy.Version };
        _open.Add(source, sweep);
        return new LoadedSweep(source, sweep, notes);
    }

    /// <summary>
    /// Lays out a sweep that has been checked before. It reads no file, starts no run and needs no plug-in.
    /// </summary>
    public Sweep Open(SweepSource source) => _open.GetValue(source, stored =>
    {
        var file = new SweepFile(new TextFile(stored.FileName, stored.Text), problems, stored);
        RequireSameVersion(file.Definition.Strategy, stored);
        return LayOut(file, SafeName.Read(new Field(stored.Name, "name", new Place(stored.FileName))));
    });

    public Task<Sweep> OpenAsync(SweepSource source) => Task.Run(() => Open(source));

    private static void RequireSameVersion(IStrategy strategy, SweepSource stored)
    {
        if (stored.StrategyVersion != strategy.Version)
        {
            throw new Place(stored.FileName).Error(
                $"version {stored.StrategyVersion ?? 0} of '{strategy.Name}' decided on this sweep's runs, and this "
                + $"release has version {strategy.Version ?? 0}. Read it with the release that ran it, or run its file "
                + "again, which decides anew and keeps the stored runs");
        }
    }

    // The early checks keep the laying out itself quick.
    private static Sweep LayOut(SweepFile file, string name)
    {
        SweepDefinition definition = file.Definition with { Name = name };
        void Check(double count, long limit, string what) => SweepLimits.Check(file.Places.Factors, count, limit, what);
        double combinations = definition.MainMatrices.Sum(matrix => matrix.Size);
        Check(combinations, SweepLimits.Cells, "combinations of levels");
        double exclusionTests = combinations * definition.Exclusions.Length;
        Check(exclusionTests, SweepLimits.ExclusionTests, "combinations times entries of exclude");

        var sweep = new Sweep(definition);
        if (sweep.Cells.IsEmpty)
        {
            throw file.Places.Factors.Error("exclude leaves no combination to run");
        }

        int groups = sweep.Cells.DistinctBy(cell => cell.Group).Count();
        double further = groups * sweep.Strategy.Matrices.Sum(matrix => matrix.Size);
        Check(sweep.Cells.Length + further, SweepLimits.Cells, "combinations of levels, finals included");

        Cell[] cells = [.. sweep.CellsAtMost];
        Check(cells.Sum(cell => (double)cell.Repeats), SweepLimits.Runs, "runs");
        double iterations = cells.Sum(cell => (double)cell.Repeats * (cell.Plan.Iterations ?? 0));
        Check(iterations, SweepLimits.IterationsInAll, "iterations in all");
        double pairs = cells.CountBy(cell => (cell.Stage, cell.Group))
            .Sum(group => group.Value * (group.Value - 1.0) / 2);
        Check(pairs, SweepLimits.Pairs, "pairs of algorithms to compare within its groups");
        return sweep;
    }

    private static IEnumerable<string> IdleParts(Sweep sweep, SweepFile file)
    {
        bool IsUnread(string factor) => sweep.CellsAtMost.All(cell => cell.Levels[factor] == "");
        foreach (string factor in sweep.Factors.Where(IsUnread))
        {
            yield return $"{file.Places.Of(factor)}: {factor} has no effect: no part of this sweep reads it.";
        }

        foreach (int index in sweep.IdleExclusions)
        {
            yield return $"{file.ExclusionPlaces[index]}: this entry of exclude matches no combination.";
        }
    }
}
