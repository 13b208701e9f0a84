using System.Collections.Immutable;
using WindSweep.Core.Farms;
using WindSweep.Formats.Text;
using WindSweep.Wind.Instances;

namespace WindSweep.Wind.WindIo;

/// <summary>A windIO plant as a <see cref="RoutingFarm"/>, with its site's boundary and exclusions.</summary>
/// <param name="IsPriced">If not, every cable costs 1 a metre, so that the cost is the length.</param>
/// <param name="PublishedMetres">The length of the file's own network, where it has one.</param>
internal sealed record PlantRouting(RoutingFarm Farm, bool IsPriced, double? PublishedMetres, FarmLayout? Published)
{
    // About what the largest common array cables carry at 66 kV.
    private const double DefaultCableMw = 80;

    /// <summary>The substations and cables given, unless empty, take the place of the file's.</summary>
    public static PlantRouting Read(
        WindIoFile file, Field? layout, ImmutableArray<Point> substations, ImmutableArray<RoutingCable> cables)
    {
        Plant plant = cables.IsEmpty ? Plant.Read(file, layout) : Plant.ReadPlaces(file, layout);
        ImmutableArray<Point> chosen = substations.IsEmpty ? plant.Substations : substations;
        if (chosen.IsEmpty)
        {
            chosen = [Centre(plant, file.Remarks)];
        }

        cables = cables.IsEmpty ? CablesOf(plant, file) : cables;
        RoutingFarm farm = RoutingFarm.Of(plant.Name, plant.Turbines, chosen, cables) with { Crs = plant.Crs };
        Position[] Placed(ImmutableArray<Point> points) => [.. points.Select(point => new Position(point, file.Place))];
        PositionChecks.Check(farm, Placed(farm.Sites), Placed(farm.Substations), file.Place);

        Point At(int node) => node < 0 ? plant.Substations[-1 - node] : plant.Turbines[node];
        double MetresOf(PlantEdge edge) => CablePath.LengthOf([At(edge.From), .. edge.Via ?? [], At(edge.To)]);
        double? publishedMetres = plant.Edges.IsEmpty || !substations.IsEmpty ? null : plant.Edges.Sum(MetresOf);
        return new PlantRouting(
            PlantGround.Read(farm, file),
            cables.Any(cable => cable.EurPerMetre != 1),
            publishedMetres,
            publishedMetres is null ? null : NetworkOf(plant));
    }

    private static ImmutableArray<RoutingCable> CablesOf(Plant plant, WindIoFile file)
    {
        if (plant.Cables.IsEmpty)
        {
            int capacity = Math.Max(1, (int)(DefaultCableMw / plant.RatedMw));
            file.Remarks.Default("capacity", $"cables that carry {capacity} turbines; see --capacity");
            return [new RoutingCable($"cap{capacity}", capacity, EurPerMetre: 1)];
        }

        // At equal prices the first type that fits is chosen, which is the smallest.
        PlantCable[] usable = [.. plant.Cables.Where(cable => cable.Turbines > 0).OrderBy(cable => cable.Turbines)];
        if (usable.Length == 0)
        {
            throw file.Place.Error($"no cable can carry one turbine of {plant.RatedMw:0.###} MW; see --capacity");
        }

        bool isPriced = usable.All(cable => cable.IsPriced && cable.Type.EurPerMetre > 0);
        return [.. usable.Select(cable =>
            new RoutingCable(cable.Type.Name, cable.Turbines, isPriced ? cable.Type.EurPerMetre : 1))];
    }

    // Each turbine's cable is the first edge that reaches it from a substation. Any other edge closes a ring.
    private static FarmLayout NetworkOf(Plant plant)
    {
        var turbines = new PlacedTurbine?[plant.Turbines.Length];
        ILookup<int, PlantEdge> edgesTo =
            plant.Edges.SelectMany(edge => new[] { edge.Reversed, edge }).ToLookup(edge => edge.To);
        var reached = new Queue<int>(Enumerable.Range(-plant.Substations.Length, plant.Substations.Length));
        while (reached.TryDequeue(out int node))
        {
            foreach ((int next, _, _, Point[]? via) in edgesTo[node].Where(edge => edge.From >= 0))
            {
                if (turbines[next] is not PlacedTurbine known)
                {
                    turbines[next] = new PlacedTurbine(plant.Turbines[next], node) { Via = [.. via ?? []] };
                    reached.Enqueue(next);
                }
                else if (node < next && known.To != node && (node < 0 || turbines[node]!.To != next))
                {
                    turbines[next] = known with { Link = new RingLink(node, Cable: null, [.. via ?? []]) };
                }
            }
        }

        // A turbine that no edge reaches is left cabled to itself, which the router takes as no cable.
        return new FarmLayout(
            [.. turbines.Select((turbine, at) => turbine ?? new PlacedTurbine(plant.Turbines[at], at))]);
    }

    private static Point Centre(Plant plant, Remarks remarks)
    {
        Point centre = BarePositions.CentreOf(plant.Turbines);
        remarks.Default(
            "substations", $"one substation at [{centre.X}, {centre.Y}], amid the turbines; see --substation");
        return centre;
    }
}
