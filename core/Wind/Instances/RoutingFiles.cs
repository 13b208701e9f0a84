using System.Collections.Immutable;
using System.Text.RegularExpressions;
using WindSweep.Core.Farms;
using WindSweep.Formats.Text;
using WindSweep.Wind.Geography;

namespace WindSweep.Wind.Instances;

/// <summary>Reads the .turb and .cbl files of Fischetti and Pisinger (2018) as a <see cref="RoutingFarm"/>.</summary>
internal static partial class RoutingFiles
{
    private const string TurbineExtension = ".turb";
    private const string CableExtension = ".cbl";

    public static bool HoldsTurbines(string path) =>
        path.EndsWith(TurbineExtension, StringComparison.OrdinalIgnoreCase);

    public static bool HoldsCables(string path) => path.EndsWith(CableExtension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The .cbl file of the same name, which lets a .turb file stand for an instance.</summary>
    public static TextFile CablesBeside(TextFile turbines)
    {
        string name = Path.ChangeExtension(TextFile.FileNameOf(turbines.Name), CableExtension);
        return turbines.Folder.Find(new Field(name, "the cables", turbines.Place))
            ?? throw turbines.Place.Error($"its cables are read from {Spelling.Quote(name)}, which must be beside it");
    }

    /// <summary>
    /// The instance that a .turb file stands for. A stored sweep keeps that text under the file's name.
    /// </summary>
    public static TextFile AsInstance(TextFile turbines) => turbines.Text.StartsWith('{')
        ? turbines
        : turbines with { Text = InstanceWriter.ToText(Read(turbines, CablesBeside(turbines))) };

    public static RoutingFarm Read(TextFile turbineFile, TextFile cableFile)
    {
        if (HoldsCables(turbineFile.Name) || HoldsTurbines(cableFile.Name))
        {
            throw turbineFile.Place.Error(
                $"name the {TurbineExtension} file first, and the {CableExtension} file second");
        }

        return ReadTurbines(turbineFile, cables: []) with { Cables = ReadCables(cableFile) };
    }

    /// <summary>Whether a file of any name has rows of x, y and 1 or -1, with a substation among them.</summary>
    public static bool HasRowsOfKinds(TextFile file)
    {
        try
        {
            return RowsOf(file).ConvertAll(row => IsTurbine(row[2])).Contains(false);
        }
        catch (InputException)
        {
            return false;
        }
    }

    public static RoutingFarm ReadTurbines(TextFile turbineFile, ImmutableArray<RoutingCable> cables)
    {
        ILookup<bool, Position> byKind = RowsOf(turbineFile).ToLookup(row => IsTurbine(row[2]), PositionOf);
        Position[] Within(Position[] positions, int limit, string kind, int mark)
        {
            if (positions.Length == 0)
            {
                throw turbineFile.Place.Error($"there is no {kind}; its row is 'x y {mark}'");
            }

            if (positions.Length > limit)
            {
                throw positions[limit].Place.Error(
                    $"there are {positions.Length:N0} {kind}s, more than the limit of {limit:N0}");
            }

            return positions;
        }

        Position[] turbines = Within([.. byKind[true]], InstanceLimits.Turbines, "turbine", 1);
        RefuseOtherUnits(turbineFile, byKind.SelectMany(kind => kind).Min(position => position.Place.Line));
        Position[] substations = Within([.. byKind[false]], InstanceLimits.Substations, "substation", -1);
        RoutingFarm farm = RoutingFarm.Of(
            SafeName.FromFileName(turbineFile.Name, "farm"),
            [.. turbines.Select(turbine => turbine.Point)],
            [.. substations.Select(substation => substation.Point)],
            cables);
        PositionChecks.Check(farm, turbines, substations, turbineFile.Place);
        return farm;
    }

    public static ImmutableArray<RoutingCable> ReadCables(TextFile file)
    {
        List<Field[]> rows =
            NumberRows.Read(file, ["capacity", "price", "max-uses"], fewest: 2, InstanceLimits.CableTypes);
        foreach ((int index, string line) in FileTitle.LinesAbove(file, rows[0][0].Place.Line).Index())
        {
            if (OtherCableUnit().Match(line) is { Success: true } unit)
            {
                throw new Place(file.Name, index + 1).Error($"this line gives the unit {Spelling.Quote(unit.Value)}, "
                    + "but a capacity must be in turbines, and a price in EUR a metre");
            }
        }

        var cables = new List<RoutingCable>();
        foreach (Field[] row in rows)
        {
            int capacity = Capacity(row[0]);
            int alike = cables.Count(cable => cable.CapacityTurbines == capacity);
            string name = alike == 0 ? $"cap{capacity}" : $"cap{capacity}-{alike + 1}";
            int? uses = row.Length > 2 ? Uses(row[2]) : null;
            cables.Add(new RoutingCable(name, capacity, Price(row[1])) { MaxUses = uses });
        }

        return [.. cables];
    }

    public static int Capacity(Field turbines) => (int)turbines.Whole(1, 1_000_000);

    public static int Uses(Field count) => (int)Math.Min(count.Whole(0, long.MaxValue), int.MaxValue);

    public static double Price(Field eurPerMetre) => eurPerMetre.Positive(1e6);

    private static List<Field[]> RowsOf(TextFile file) =>
        NumberRows.Read(file, ["x", "y", "kind"], fewest: 3, InstanceLimits.Turbines + InstanceLimits.Substations);

    private static void RefuseOtherUnits(TextFile file, int firstRow)
    {
        string[] title = FileTitle.LinesAbove(file, firstRow);
        if (FileTitle.UnitIn(title) is not (null or 1)
            || FileTitle.SystemIn(title)?.IsInGroundMetresAt(default) == false)
        {
            throw file.Place.Error("the lines above the rows give another unit, but x and y must be in ground metres");
        }
    }

    private static Position PositionOf(Field[] row) => new(new Point(Metres(row[0]), Metres(row[1])), row[0].Place);

    private static double Metres(Field field) =>
        field.Number(-InstanceLimits.CoordinateMetres, InstanceLimits.CoordinateMetres);

    private static bool IsTurbine(Field kind) => kind.Number(double.MinValue, double.MaxValue) switch
    {
        1 => true,
        -1 => false,
        _ => throw kind.MustBe("1 for a turbine or -1 for a substation"),
    };

    // Only a unit that follows a column's name counts, since a title may well speak of 8 MW turbines.
    [GeneratedRegex(
        @"(?<=(?:price|cost|eur|€)[^,;\t]{0,12}(?:/|per[\s_]))(?:km|ft|foot)\b|(?<![a-z])[kM](?:EUR|€)"
        + @"|(?<=cap(?:acity)?[\s_(\[]+(?:in\s)?)(?:[kM]W|MVA|A)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherCableUnit();
}
