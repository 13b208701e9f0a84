using System.Runtime.CompilerServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Cabling;

/// <summary>Power on its way through one turbine, or into a substation, in whole units.</summary>
internal struct Flow
{
    /// <summary>What enters the turbine's cable, and the same at nameplate power.</summary>
    public double Load, Nameplate;

    public double Delivered, Cost;
    public int Target, Choice, Waiting;
}

/// <summary>
/// The catalogue as the search uses it. Costs and losses are rounded to whole tiny units, so that their sums
/// are exact and do not depend on the order of the terms.
/// </summary>
internal sealed class CableChoices
{
    private const double MostUnitsPerEur = 1 << 14, LargestExactSum = 1L << 52;

    private readonly Choice[] _choices;
    private readonly bool _sizesOnLoad;

    public CableChoices(Farm farm, int unitsPerRating)
    {
        _sizesOnLoad = farm.Electrical == ElectricalKind.Paper;
        UnitsPerMw = unitsPerRating / farm.Turbine.RatedMw;
        double longestMetres = 2 * farm.Sites.Concat(farm.Substations).Max(farm.Substations[0].DistanceTo);
        double mostEur = farm.TurbineCount.Max * longestMetres * farm.Cables.Max(cable => cable.EurPerMetre);
        UnitsPerEur = Math.Min(MostUnitsPerEur, LargestExactSum / mostEur);

        // A type that carries no more than a preferred one is never chosen; the rest rise in capacity.
        var choices = new List<Choice>();
        foreach (CableType cable in farm.CablesByPreference())
        {
            double capacity = cable.CapacityMw(farm.Electrical) * UnitsPerMw;
            double lossAtOneMw = cable.LossMwPerMetre(farm.Electrical, loadMw: 1);
            if (choices.Count == 0 || capacity > choices[^1].Capacity)
            {
                double loss = _sizesOnLoad ? lossAtOneMw * UnitsPerMw : lossAtOneMw / UnitsPerMw;
                choices.Add(new Choice(capacity, cable.EurPerMetre * UnitsPerEur, loss, farm.Cables.IndexOf(cable)));
            }
        }

        _choices = [.. choices, new Choice(double.PositiveInfinity, Price: 0, Loss: 0, CatalogueIndex: -1)];
    }

    public double UnitsPerMw { get; }

    public double UnitsPerEur { get; }

    public int CatalogueIndexOf(in Flow flow) => _choices[flow.Choice].CatalogueIndex;

    /// <summary>Whether no type carries this flow, which breaks C2.</summary>
    public bool IsOverloaded(in Flow flow) => flow.Choice == _choices.Length - 1;

    /// <summary>Chooses the flow's cable, and sets what that costs and delivers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Size(ref Flow flow, double lengthMetres)
    {
        Choice[] choices = _choices;
        double need = _sizesOnLoad ? flow.Load : flow.Nameplate;
        int index = 0;
        while (choices[index].Capacity < need)
        {
            index++;
        }

        ref Choice choice = ref choices[index];
        double lossPerMetre = _sizesOnLoad ? choice.Loss : choice.Loss * flow.Load * flow.Load;
        flow.Choice = index;
        flow.Cost = Math.Round(choice.Price * lengthMetres);
        flow.Delivered = flow.Load - Math.Round(lossPerMetre * lengthMetres);
    }

    // Price and loss are for one metre; a three-phase loss is also for one squared unit of load.
    private readonly record struct Choice(double Capacity, double Price, double Loss, int CatalogueIndex);
}
