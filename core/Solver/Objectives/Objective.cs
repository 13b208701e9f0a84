using System.Collections.Immutable;

namespace WindSweep.Core.Objectives;

/// <summary>What layouts are judged by. Its values may be zero or negative, and higher ones may be better.</summary>
internal abstract class Objective
{
    /// <summary>Every objective, in the order of reports. The first is an instance's default.</summary>
    public static ImmutableArray<Objective> All { get; } =
    [
        CostPerPower.Instance,
        CableCost.Instance,
        CableLength.Instance,
        AnnualEnergy.Instance,
        CostOfEnergy.Instance,
        NetPresentValue.Instance,
    ];

    /// <summary>The values that an instance's <c>objective</c> may have.</summary>
    public static ImmutableArray<string> Keys { get; } = [.. All.Select(objective => objective.Key).Distinct()];

    /// <summary>As an instance's <c>objective</c> spells it.</summary>
    public abstract string Key { get; }

    /// <summary>As reports head a column with it.</summary>
    public abstract string Name { get; }

    public abstract string Unit { get; }

    /// <summary>Whether higher values are better.</summary>
    public abstract bool Maximise { get; }

    /// <summary>A phrase for reports, such as "the cost of the cables of a fixed layout".</summary>
    public abstract string Meaning { get; }

    /// <summary>True for an objective of wind farms, and false for one of routing farms, which have no power.</summary>
    public virtual bool NeedsPower => true;

    /// <summary>False where the cables' prices are no amounts of money, so that no cost in EUR may be shown.</summary>
    public virtual bool IsPriced => true;

    /// <summary>Whether it reads the energies of a layout's totals, which the flow model then gives.</summary>
    public virtual bool UsesEnergy => false;

    /// <summary>False where nothing's price counts, so that an instance needs no prices and no cables.</summary>
    public virtual bool CountsCosts => true;

    /// <summary>
    /// The keys of an instance's <c>economics</c> that it needs beyond the costs; none if it needs none.
    /// </summary>
    public virtual ImmutableArray<string> NeededFigures => [];

    /// <summary>How many decimals the commands print.</summary>
    public virtual int Decimals => 1;

    /// <summary>What this objective becomes on a farm whose cables all cost 1 a metre.</summary>
    public virtual Objective AtUnitPrices => this;

    /// <summary>What the objective adds to a farm's hash, and so to seeds. It must cover any settings it has.</summary>
    public virtual string HashText => Key;

    public static Objective WithKey(string key) => All.First(objective => objective.Key == key);

    /// <summary>This objective with an instance's figures.</summary>
    public virtual Objective With(Economics figures) => this;

    /// <summary>
    /// The search calls this for every move that it prices, so it should not allocate. It refuses moves by bounds, so
    /// more power or energy must never make the value worse, nor dearer cables better.
    /// </summary>
    public abstract double ValueOf(in LayoutTotals totals);

    /// <summary>
    /// About how much one short cable changes the value, as a positive number. Temperatures, margins and penalties
    /// are multiples of it.
    /// </summary>
    /// <param name="unwaked">The fewest turbines allowed, with no wakes and no cables.</param>
    public abstract double WorthOfCable(double cableEur, in LayoutTotals unwaked);

    /// <summary>The number that the search minimises for a value of this objective.</summary>
    public double ToCost(double value) => Maximise ? -value : value;

    public double FromCost(double cost) => Maximise ? -cost : cost;

    /// <summary>A value with its unit, as the commands print it.</summary>
    public string Amount(double value) => $"{value.ToString($"N{Decimals}")} {Unit}";

    public override string ToString() => Name;
}
