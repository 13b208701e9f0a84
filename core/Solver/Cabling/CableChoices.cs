using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>Power on its way through one turbine, or into a substation, in whole units.</summary>
internal struct Flow
{
    /// <summary>What enters the turbine's cable, and what leaves it.</summary>
    public double Load, Delivered;

    public double LengthMetres, Cost;

    /// <summary>
    /// How many turbines the cable carries, and about how many of them are too many for any type (C2).
    /// </summary>
    public int Turbines, Excess;

    public int Target;

    /// <summary>How many of the cables into the turbine are still to be sized.</summary>
    public int Waiting;
}

/// <summary>
/// The catalogue as the search uses it. Costs and losses are rounded to whole tiny units, so that their sums
/// are exact and do not depend on the order of the terms.
/// </summary>
internal sealed class CableChoices
{
    private const double MostUnitsPerEur = 1 << 14, LargestExactSum = 1L << 52;
    private const int LoadBands = 4096;

    private readonly Choice[] _choices;
    private readonly double _turbineLoad;

    // For cables sized on their load, the choice for a load just below each band. For the others, the choice and the
    // excess for each number of turbines.
    private readonly (int Choice, int Excess)[]? _byTurbines;
    private readonly byte[] _byLoadBand;
    private readonly double _bandsPerUnit;

    /// <param name="unitsPerRating">The units of load in one turbine's rated power.</param>
    public CableChoices(WindFarm farm, int unitsPerRating)
        : this(
            farm,
            OptionsOf(farm, unitsPerRating / farm.Turbine.RatedMw),
            turbineLoad: unitsPerRating,
            sizesOnLoad: farm.Electrical == ElectricalKind.Paper) =>
        UnitsPerMw = unitsPerRating / farm.Turbine.RatedMw;

    public CableChoices(RoutingFarm farm)
        : this(farm, OptionsOf(farm), turbineLoad: 1, sizesOnLoad: false)
    {
    }

    private CableChoices(Farm farm, IEnumerable<Option> byPreference, double turbineLoad, bool sizesOnLoad)
    {
        _turbineLoad = turbineLoad;
        double longestMetres = 2 * farm.Sites.Concat(farm.Substations).Max(farm.Substations[0].DistanceTo);
        double mostEur = farm.TurbineCount.Max * longestMetres * farm.Cables.Max(cable => cable.EurPerMetre);
        UnitsPerEur = Math.Min(MostUnitsPerEur, LargestExactSum / mostEur);

        // A type that carries no more than a preferred one is never chosen; the rest rise in capacity.
        var choices = new List<Choice>();
        foreach ((CableType cable, double capacity, double loss) in byPreference)
        {
            if (choices.Count == 0 || capacity > choices[^1].Capacity)
            {
                choices.Add(new Choice(capacity, cable.EurPerMetre * UnitsPerEur, loss, farm.Cables.IndexOf(cable)));
            }
        }

        _choices = [.. choices];
        _bandsPerUnit = LoadBands / Math.Max(1, _choices[^1].Capacity);
        _byLoadBand = new byte[sizesOnLoad ? LoadBands + 1 : 0];
        for (int band = 1, choice = 0; band < _byLoadBand.Length; band++)
        {
            choice = Fitting((band - 0.01) / _bandsPerUnit, choice);
            _byLoadBand[band] = (byte)Math.Min(choice, byte.MaxValue);
        }

        _byTurbines = sizesOnLoad ? null : [.. Enumerable.Range(0, farm.TurbineCount.Max + 1)
            .Select(turbines => (Fitting(turbines * turbineLoad), Excess(turbines * turbineLoad)))];
    }

    public double UnitsPerMw { get; } = 1;

    public double UnitsPerEur { get; }

    public int CatalogueIndexOf(in Flow flow) =>
        _choices[_byTurbines is null ? Fitting(flow.Load) : _byTurbines[flow.Turbines].Choice].CatalogueIndex;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sizer Read() => new(this);

    private static IEnumerable<Option> OptionsOf(WindFarm farm, double unitsPerMw)
    {
        foreach (ElectricalCable cable in farm.CablesByPreference())
        {
            double lossAtOneMw = cable.LossMwPerMetre(farm.Electrical, loadMw: 1);
            double loss = farm.Electrical == ElectricalKind.Paper ? lossAtOneMw * unitsPerMw : lossAtOneMw / unitsPerMw;
            yield return new Option(cable, cable.CapacityMw(farm.Electrical) * unitsPerMw, loss);
        }
    }

    private static IEnumerable<Option> OptionsOf(RoutingFarm farm) =>
        farm.CablesByPreference().Select(cable => new Option(cable, cable.CapacityTurbines, Loss: 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Fitting(double need, int leastChoice = 0)
    {
        int choice = leastChoice;
        while (choice < _choices.Length - 1 && _choices[choice].Capacity < need)
        {
            choice++;
        }

        return choice;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Excess(double need) =>
        double.ConvertToIntegerNative<int>(
            Math.Clamp(Math.Ceiling((need - _choices[^1].Capacity) / _turbineLoad), 0, 1e5));

    /// <summary>The choices in a form that a loop can keep in registers.</summary>
    public readonly ref struct Sizer(CableChoices choices)
    {
        private readonly CableChoices _all = choices;
        private readonly ref Choice _choices = ref MemoryMarshal.GetArrayDataReference(choices._choices);
        private readonly ref byte _byLoadBand = ref MemoryMarshal.GetArrayDataReference(choices._byLoadBand);

        /// <summary>Chooses the flow's cable, the largest if none fits, and sets what it costs and delivers.</summary>
        /// <param name="doubt">
        /// The most that the load may be off. The cost and the excess are then the least that they can be, and the
        /// doubt grows to cover what is delivered.
        /// </param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Size(ref Flow flow, ref double doubt)
        {
            if (_all._byTurbines is null)
            {
                SizeOnLoad(ref flow, ref doubt);
            }
            else
            {
                SizeOnTurbines(ref flow, ref doubt);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void SizeOnLoad(ref Flow flow, ref double doubt)
        {
            // Looked up, since loads follow no pattern by which a processor could predict a search.
            double load = flow.Load, least = load - doubt, most = load + doubt;
            double band = double.MinNative(double.MaxNative(least * _all._bandsPerUnit, 0), LoadBands);
            uint index = Unsafe.Add(ref _byLoadBand, (nint)double.ConvertToIntegerNative<long>(band));
            ref Choice choice = ref Unsafe.Add(ref _choices, index);
            flow.Excess = 0;
            if (most > choice.Capacity)
            {
                index = (uint)_all.Fitting(least, (int)index);
                choice = ref Unsafe.Add(ref _choices, index);
                flow.Excess = _all.Excess(least);

                // A larger type costs no less, but it may lose more or less.
                for (Choice[] all = _all._choices; index + 1 < all.Length && all[index].Capacity < most; index++)
                {
                    doubt += Math.Abs(all[index + 1].Loss - all[index].Loss) * flow.LengthMetres;
                }
            }

            flow.Cost = Math.Round(choice.Price * flow.LengthMetres);
            flow.Delivered = load - Math.Round(choice.Loss * flow.LengthMetres);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void SizeOnTurbines(ref Flow flow, ref double doubt)
        {
            (int index, flow.Excess) = _all._byTurbines![flow.Turbines];
            ref Choice choice = ref Unsafe.Add(ref _choices, index);
            double loss = Math.Round(choice.Loss * flow.Load * flow.Load * flow.LengthMetres);
            flow.Cost = Math.Round(choice.Price * flow.LengthMetres);
            flow.Delivered = flow.Load - loss;

            // More load delivers more, and no more than was added, unless the cable loses much of what it carries.
            if (flow.Load - 4 * loss < doubt)
            {
                doubt = double.PositiveInfinity;
            }
        }
    }

    private readonly record struct Option(CableType Cable, double Capacity, double Loss);

    // Price and loss are for one metre; a three-phase loss is also for one squared unit of load.
    private readonly record struct Choice(double Capacity, double Price, double Loss, int CatalogueIndex);
}
